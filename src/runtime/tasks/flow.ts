import type { Json } from '../../core/base/json.ts';
import type { Problem } from '../../core/base/problem.ts';
import { Reporter } from '../../core/base/reporter.ts';
import { groundedBy, summaryOf } from '../../core/compiler/ground/outcome.ts';
import type { Program } from '../../core/compiler/program.ts';
import type { Prepared } from '../../core/compiler/render.ts';
import { bindOutput } from '../../core/compiler/rendering/focus.ts';
import { Evaluator, unknown, type Values } from '../../core/expression/evaluate.ts';
import { Names } from '../../core/expression/scope.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import type { RunContext } from '../context.ts';
import type { Job, TaskShared } from '../job.ts';
import { taskError } from '../problems.ts';
import { TaskItem, type Done } from './item.ts';
import { FlowRunner, type RunAgent } from './runner.ts';
import { outputOf, schedule, type Settled } from './schedule.ts';

/** Runs the tasks of a file, and holds its result to the file's own contract. */
export async function runFlow(
  job: Job,
  whole: Prepared,
  shared: TaskShared,
  context: RunContext,
  runAgent: RunAgent,
): Promise<Done & { outputs: Map<string, Json> }> {
  const { program, workspace } = job;
  const { tasks } = program.flow!;
  const runner = new FlowRunner(job, shared, context, runAgent);
  const results = await schedule(program.flow!, runner);
  const outputs = new Map(Array.from(results, ([id, settled]) => [id, outputOf(settled)]));
  const inOrder = Array.from(tasks.keys(), (id): Settled => results.get(id) ?? { status: 'held' });
  const failure = inOrder.find((settled) => settled.status === 'failed');
  if (failure && !context.signal.aborted) return { ...failure, outputs };
  if (failure || inOrder.some(({ status }) => status === 'held')) return { status: 'stopped', outputs };

  const from = runner.hasWorked ? undefined : 'earlier';
  // The last pass was held to the file's contract.
  const grounded = groundedBy(outputs, program, job.inputs, workspace.parts);
  if (grounded) {
    const [value, claims] = [outputs.get('answer') ?? null, summaryOf(grounded)];
    return { status: 'ok', value, outputs, from, grounded: { claims, warnings: grounded.doubts } };
  }

  const result = resultOfTasks(program, whole, results, workspace);
  if ('error' in result) return { status: 'failed', error: result.error, outputs };
  const { value } = result;
  if (shared.dry) return { status: 'ok', value, outputs, from };
  return {
    ...(await new TaskItem(whole, job.place, { program }, shared, context).hold(value, context)),
    outputs,
    from,
  };
}

/** What a file's tasks come to: its `@result`, or else the output of the last task that ran. */
function resultOfTasks(
  program: Program,
  whole: Prepared,
  results: ReadonlyMap<string, Settled>,
  { parts: { regex } }: Workspace,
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
