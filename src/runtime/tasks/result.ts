import type { Json } from '../../core/base/json.ts';
import type { Problem } from '../../core/base/problem.ts';
import { Reporter } from '../../core/base/reporter.ts';
import type { Program } from '../../core/compiler/program.ts';
import type { Prepared, CompileEnvironment } from '../../core/compiler/render.ts';
import { bindOutput } from '../../core/compiler/rendering/focus.ts';
import { Evaluator, unknown, type Values } from '../../core/expression/evaluate.ts';
import { Names } from '../../core/expression/scope.ts';
import { taskError } from '../problems.ts';
import { outputOf, type Settled } from './schedule.ts';

/** What a file's tasks come to: its `@result`, or else the output of the last task that ran. */
export function resultOfTasks(
  program: Program,
  whole: Prepared,
  results: ReadonlyMap<string, Settled>,
  { regex }: CompileEnvironment,
): { value: Json } | { error: Problem } {
  const { tasks, result } = program.flow!;
  const last = [...tasks.keys()].findLast((id) => id !== 'END' && results.get(id)?.status === 'ok') ?? 'END';
  if (!result) return { value: outputOf(results.get(last)) };
  const values: Values = new Names(whole.contract?.values);
  for (const [id, settled] of results) bindOutput(values, id, outputOf(settled));
  const reporter = new Reporter();
  const value = reporter.attempt(() => new Evaluator(program.source, regex).evaluate(result, values));
  return value === undefined || value === unknown
    ? { error: taskError(`\`@result\` has no value. ${reporter.errorAt(0)?.message ?? ''}`) }
    : { value };
}
