import type { Json } from '../base/json.ts';
import type { Problem } from '../base/problem.ts';
import { Reporter } from '../base/reporter.ts';
import { excerpt } from '../base/source.ts';
import type { Expectation } from '../compiler/program.ts';
import type { Renderer } from '../compiler/rendering/renderer.ts';
import { unknown, type Values } from '../expression/evaluate.ts';
import { explainCondition } from '../expression/explain.ts';
import type { Expression } from '../syntax/ast.ts';
import type { Comparison } from './comparison.ts';

const longestShown = 200;

const shown = (value: unknown): string => excerpt(JSON.stringify(value) ?? 'nothing', longestShown);

/** Undefined if it has none. */
export function valueIn(node: Expression, { evaluator }: Renderer, values: Values): Json | undefined {
  const value = new Reporter().attempt(() => evaluator.evaluate(node, values));
  return value === unknown ? undefined : value;
}

/** Tries an `@expect`. `problems` are those for which the inputs or the reply were refused. */
export function testExpectation(
  { test, code }: Expectation,
  problems: Problem[],
  { evaluator, source }: Renderer,
  values: Values,
  comparison?: Comparison,
): { met: boolean; detail?: string } {
  if (!test) {
    if (problems.some((problem) => code === undefined || problem.code === code)) return { met: true };
    return { met: false, detail: problems[0] ? `It failed for another reason. ${problems[0].message}` : 'It passed.' };
  }
  const reporter = new Reporter();
  const valueOf = (node: Expression): unknown => reporter.attempt(() => evaluator.evaluate(node, values));

  const result = valueOf(test);
  if (result === undefined) return { met: false, detail: reporter.errorAt(0).message };
  if (result === unknown)
    return {
      met: false,
      detail: problems.length ? 'There is no value, as the checks failed.' : 'A name in it has no value.',
    };
  if (result) return { met: true };
  const detail = comparison
    ? `It expected ${shown(valueOf(comparison.wanted))}, and the reply gave ${shown(valueOf(comparison.given))}.`
    : explainCondition(test, source, valueOf);
  return { met: false, detail: detail || undefined };
}
