import { nearest } from '../base/suggest.ts';
import type { Expression, ExpressionOf } from '../syntax/ast.ts';
import { kindsOf, withoutNull } from '../types/kinds.ts';
import { describeType } from '../types/print.ts';
import { alternatives, type Type } from '../types/type.ts';
import { suggest, type CheckContext } from './context.ts';

/** Finds comparisons that can never hold: with a value that is not among the choices, or with another kind of value. */
export function checkEquality(node: ExpressionOf<'binary'>, left: Type, right: Type, context: CheckContext): void {
  if (reportNotAChoice(node.right, left, context) || reportNotAChoice(node.left, right, context)) return;
  const { types } = context;
  const [a, b] = [withoutNull(left, types), withoutNull(right, types)];
  const [leftKinds, rightKinds] = [kindsOf(a, types), kindsOf(b, types)];
  if (leftKinds && rightKinds && ![...leftKinds].some((kind) => rightKinds.has(kind))) {
    context.reporter.report('never-equal', node, describeType(a, types), describeType(b, types));
  }
}

export function reportNotAChoice(node: Expression, type: Type, { reporter, types }: CheckContext): boolean {
  if (node.kind !== 'literal' || node.value === null) return false;
  const choices: string[] = [];
  for (const option of alternatives(type, types)) {
    if (option.kind === 'null') continue;
    if (option.kind !== 'literal' || option.value === node.value) return false;
    choices.push(JSON.stringify(option.value));
  }
  if (!choices.length) return false;
  const written = JSON.stringify(node.value);
  suggest(reporter.report('not-a-choice', node, written, choices), nearest(written, choices));
  return true;
}
