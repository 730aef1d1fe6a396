import { checkExpression } from '../../expression/check.ts';
import type { CheckContext } from '../../expression/context.ts';
import { foreignName } from '../../expression/origin.ts';
import type { Item } from '../../syntax/ast.ts';
import { anyType } from '../../types/type.ts';
import type { Body } from '../program.ts';
import type { Site } from './checker.ts';

/** Declares a block's variables. Text anywhere in the block may read them, and each may read those before it. */
export function checkVariables(items: readonly Item[], { checker, scope }: Site): Body['variables'] {
  const pending = [];
  const seen = new Set<number>();
  for (const item of items) {
    if (item.kind !== 'directive' || item.name !== 'var' || checker.reporter.full) continue;
    // It may have come twice, in a file that is included twice.
    if (seen.has(item.from)) continue;
    seen.add(item.from);
    const read = checker.argumentsOf('var', item);
    const name = read?.name ?? checker.salvageName(item.args);
    const declared =
      name && checker.declare(name, scope, { kind: 'var', type: anyType, foreign: false, pending: true });
    pending.push({ declared, value: read?.value });
  }

  const variables: Body['variables'] = [];
  for (const { declared, value } of pending) {
    const onUnknownName: CheckContext['onUnknownName'] = (found, name) => {
      checker.offerQuotes(found, name, value!);
      checker.onUnknownName(found, name);
    };
    const context = { ...checker.context(), onUnknownName };
    let type = anyType;
    const sound = value && checker.passes(() => (type = checkExpression(value, scope, context)));
    if (!declared) continue;
    Object.assign(declared, { type, pending: false, foreign: !!sound && foreignName(value, scope) !== undefined });
    variables.push({ name: declared.name, value: sound ? value : undefined });
  }
  return variables;
}
