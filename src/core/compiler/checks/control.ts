import { fixTitles } from '../../base/catalogue.ts';
import { addFix, insertAt } from '../../base/reporter.ts';
import { checkExpression } from '../../expression/check.ts';
import { expectKind } from '../../expression/context.ts';
import { foreignName } from '../../expression/origin.ts';
import { Names, type Scope } from '../../expression/scope.ts';
import type { DirectiveNode, Expression } from '../../syntax/ast.ts';
import { itemType } from '../../types/kinds.ts';
import { anyType, intType, listOf } from '../../types/type.ts';
import type { Arm, Body } from '../program.ts';
import type { BlockChecker, Site, Visitor } from './checker.ts';
import { checkCondition, scopeWith } from './contract.ts';

function checkControlled(node: DirectiveNode, site: Site, scope: Scope, checkBlock: BlockChecker): Body {
  const { reporter, source } = site.checker;
  if (!node.block.length) {
    const found = reporter.report('missing-block', node, `@${node.name}`);
    if (/^\n[ \t]*[^\s@]/.test(source.slice(node.end, node.end + 200))) {
      addFix(found, fixTitles.indent, insertAt(node.end + 1, '  '));
    }
  }
  return checkBlock(node.block, { ...site, scope, conditional: true });
}

/** The scope in which a task chooses what follows it. */
export function scopeAfterCall({ scope, task }: Site): Scope {
  if (!task) return scope;
  return scopeWith(scope, 'output', task.each ? listOf(task.output.type) : task.output.type, "This task's output.");
}

function checkArm(node: DirectiveNode, site: Site, checkBlock: BlockChecker): { arm: Arm; afterCall?: boolean } {
  const { checker, scope, task } = site;
  const isElse = node.name === 'else';
  const condition = isElse ? undefined : checker.argumentsOf('expression', node);
  const later = scopeAfterCall(site);
  const reads = condition && checkCondition(condition, later, checker);
  // Also after a mistake, so that the block's own uses of `output` get no message.
  const afterCall = site.afterCall || (task && later.get('output')!.used);
  const body = checkControlled(node, { ...site, afterCall }, new Names(afterCall ? later : scope), checkBlock);
  return { arm: { test: reads ? condition : isElse, body, at: { from: node.from, to: node.to } }, afterCall };
}

export const visitIf: Visitor = (node, site, checkBlock) => {
  const { arm, afterCall } = checkArm(node, site, checkBlock);
  return { kind: 'if', arms: [arm], afterCall };
};

/** Adds an `@elif` or an `@else` to the `@if` before it. The blank lines between them belong to neither. */
export const visitElse: Visitor = (node, site, checkBlock) => {
  const { previous, steps, checker } = site;
  const before = steps.findLast(({ kind }) => kind !== 'blank' && kind !== 'gap');
  const wasAfterCall = site.afterCall || (before?.kind === 'if' && before.afterCall);
  const { arm, afterCall } = checkArm(node, { ...site, afterCall: wasAfterCall }, checkBlock);
  const isElseIf = (other: DirectiveNode): boolean => other.name === 'else' && other.args.to > other.args.from;
  if (previous?.kind !== 'directive' || !(previous.name === 'if' || previous.name === 'elif' || isElseIf(previous))) {
    checker.reporter.report('missing-if', node, `@${node.name}`);
    return undefined;
  }
  while (steps.at(-1)?.kind === 'blank' || steps.at(-1)?.kind === 'gap') steps.pop();
  const chain = steps.at(-1);
  if (chain?.kind !== 'if') return undefined;
  chain.arms.push(arm);
  chain.afterCall = afterCall;
  return undefined;
};

export const visitOptional: Visitor = (node, site, checkBlock) => ({
  kind: 'optional',
  line: node.line,
  body: checkControlled(node, { ...site, optional: true }, new Names(site.scope), checkBlock),
});

/** Checks `item, index in list`, and declares the names in `scope`. */
export function checkLoop(
  node: DirectiveNode,
  site: Site,
  scope: Scope,
): { item: string; index?: string; list?: Expression } {
  const { checker } = site;
  const loop = checker.argumentsOf('loop', node);
  let listType = anyType;
  const sound =
    loop &&
    checker.passes(() =>
      expectKind(loop.list, (listType = checkExpression(loop.list, site.scope, checker)), ['list'], checker),
    );

  const item = loop?.item ?? checker.salvageName(node.args);
  const foreign = !loop || foreignName(loop.list, site.scope) !== undefined;
  if (item) checker.declare(item, scope, { kind: 'item', type: itemType(listType, checker.types), foreign });
  if (loop?.index) checker.declare(loop.index, scope, { kind: 'item', type: intType, foreign: false });
  return { item: item?.text ?? '', index: loop?.index?.text, list: sound ? loop.list : undefined };
}

export const visitFor: Visitor = (node, site, checkBlock) => {
  const scope: Scope = new Names(site.scope);
  return { kind: 'for', ...checkLoop(node, site, scope), body: checkControlled(node, site, scope, checkBlock) };
};
