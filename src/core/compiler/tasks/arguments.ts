import { nearest } from '../../base/suggest.ts';
import { excerpt } from '../../base/source.ts';
import { checkExpression } from '../../expression/check.ts';
import { suggest } from '../../expression/context.ts';
import type { Scope } from '../../expression/scope.ts';
import type { Arguments, Binding, Expression } from '../../syntax/ast.ts';
import { isContent } from '../../syntax/lines.ts';
import { misfit } from '../../types/fit.ts';
import { itemType, kindsOf, withoutNull } from '../../types/kinds.ts';
import { describeType } from '../../types/print.ts';
import { alternatives, type Type, type TypeTable } from '../../types/type.ts';
import type { Checker } from '../checks/checker.ts';
import { suggestChoice } from '../checks/inputs.ts';
import type { FlowTask } from '../program.ts';

type Argument = Arguments['call']['args'][number];

const deepestCompared = 6;

/** Checks the arguments of a task's `@call` or `@agent`, on its line and in its block, against what that takes. */
export function checkArguments(task: FlowTask, scope: Scope, checker: Checker): void {
  const call = checker.calls.get(task);
  if (!call) return;
  const { reporter, types } = checker;
  const { node, name: callee, takes } = call;
  const inBlock = node.block.filter(isContent).flatMap((item) => {
    if (item.kind === 'binding') return argumentOf(item, checker) ?? [];
    reporter.report('unexpected-text', item, `@${node.name}`);
    return [];
  });
  const fields = alternatives(takes, types).find((option) => option.kind === 'object')?.fields;
  const given = new Set<string>();
  for (const { name, value } of [...call.args, ...inBlock]) {
    const field = fields?.find((each) => each.name === name.text);
    const isSound = checker.passes(() => {
      const type = checkExpression(value, scope, checker);
      if (given.has(name.text)) reporter.report('duplicate-binding', name, name.text);
      else if (field) checkFit(value, type, field.type, name.text, checker);
      else if (fields) {
        const near = nearest(
          name.text,
          fields.map((each) => each.name),
        );
        suggest(reporter.report('unknown-argument', name, callee.text, name.text, near), near);
        if (near) given.add(near);
      }
    });
    const [, read = ''] = (value.kind === 'literal' && /\{\{\s*(\w+)/.exec(String(value.value))) || [];
    if (scope.get(read)) reporter.report('placeholder-in-argument', value);
    given.add(name.text);
    if (isSound) task.action?.args.push({ name: name.text, value });
  }
  const missing = fields?.flatMap(({ name, optional }) => (optional || given.has(name) ? [] : name)) ?? [];
  if (missing.length) reporter.report('missing-argument', callee, callee.text, missing);
}

function argumentOf(binding: Binding, checker: Checker): Argument | undefined {
  const { from, to, name: text, value, literal } = binding;
  if (value.from < value.to) return checker.read('var', { from, to: value.to }, 'name = value');
  if (literal === undefined) return void checker.reporter.report('missing-value', binding, text);
  return { name: { from, to, text }, value: { kind: 'literal', value: literal, from, to } };
}

function checkFit(value: Expression, type: Type, wanted: Type, name: string, checker: Checker): void {
  const { reporter, types } = checker;
  if (value.kind === 'literal' && value.value !== null) {
    const problem = misfit(value.value, wanted, types);
    if (problem) suggestChoice(reporter.report('bad-input', value, name, problem), value.value, wanted, checker);
  } else if (clashes(type, wanted, types, 0)) {
    const [due, found] = [wanted, type].map((each) => describeType(each, types));
    reporter.report(
      'wrong-type',
      value,
      `\`${excerpt(checker.text(value))}\``,
      due!,
      due === found ? 'of another shape' : found!,
    );
  }
}

/** Whether no value of one type could be of the other. Whether a value is `null` shows only when it is known. */
function clashes(given: Type, wanted: Type, types: TypeTable, depth: number): boolean {
  const [ours, theirs] = [withoutNull(given, types), wanted].map((type) => kindsOf(type, types));
  if (!ours || !theirs || depth > deepestCompared) return false;
  const shared = [...ours].filter((kind) => theirs.has(kind));
  if (shared.length !== 1) return shared.length === 0;
  if (shared[0] === 'list') return clashes(itemType(given, types), itemType(wanted, types), types, depth + 1);
  const [[from, otherFrom], [to, otherTo]] = [
    alternatives(withoutNull(given, types), types),
    alternatives(wanted, types),
  ];
  if (from?.kind !== 'object' || to?.kind !== 'object' || otherFrom || otherTo) return false;
  return to.fields.some((field) => {
    const own = from.fields.find(({ name }) => name === field.name);
    return own ? clashes(own.type, field.type, types, depth + 1) : !field.optional;
  });
}
