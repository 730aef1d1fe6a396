import type { Files } from '../../core/base/files.ts';
import type { Json } from '../../core/base/json.ts';
import type { Problem } from '../../core/base/problem.ts';
import { groundedBy, summaryOf } from '../../core/compiler/ground/outcome.ts';
import type { Action } from '../../core/compiler/program.ts';
import { prepare, type Prepared, type Surroundings } from '../../core/compiler/render.ts';
import { chooseModel } from '../choice.ts';
import type { RunContext } from '../context.ts';
import { missingInputs, taskError } from '../problems.ts';
import { transcribeInputs } from '../speech/inputs.ts';
import { Turns } from '../turns.ts';
import { Earlier, type EarlierOptions } from './earlier.ts';
import { TaskPerformer, type Job, type Piece } from './performer.ts';
import { resultOfTasks } from './result.ts';
import { outputOf, schedule, type Settled } from './schedule.ts';
import { Unit, type Done, type Shared } from './unit.ts';

/** With each task's output, and the checks that the result failed, if that is why. */
export type FlowAnswer = Done & { from?: 'earlier'; outputs: Map<string, Json>; problems?: Problem[] };

export function sharedBy(
  { program, inputs }: Job,
  options: Omit<Shared, 'earlier' | 'pasting'> & EarlierOptions,
): Shared {
  const { model, defaultModel, settings, profile, system, dry, previous, resume } = options;
  const earlier = new Earlier({ previous, resume }, program.specHash, inputs);
  return { model, defaultModel, settings, profile, system, dry, earlier, pasting: new Turns() };
}

/** Runs the tasks of a file, and holds its result to the file's own contract. */
export async function runFlow(job: Job, whole: Prepared, shared: Shared, context: RunContext): Promise<FlowAnswer> {
  const { program, surroundings } = job;
  const { tasks } = program.flow!;
  const here = { ...context, where: { ...context.where, path: program.path } };
  const performer = new TaskPerformer(job, shared, here, (action, piece, inner) =>
    runAgent(action, piece, job, shared, inner),
  );
  const results = await schedule(program.flow!, performer);
  const outputs = new Map(Array.from(results, ([id, settled]) => [id, outputOf(settled)]));
  const inOrder = Array.from(tasks.keys(), (id): Settled => results.get(id) ?? { status: 'held' });
  const failure = inOrder.find((settled) => settled.status === 'failed');
  if (failure && !context.signal.aborted) return { ...failure, outputs };
  if (failure || inOrder.some(({ status }) => status === 'held')) return { status: 'stopped', outputs };

  const from = performer.hasWorked ? undefined : 'earlier';
  // The last pass was held to the file's contract.
  const grounded = groundedBy(outputs, program, job.inputs, surroundings);
  if (grounded) {
    const [value, claims] = [outputs.get('answer') ?? null, summaryOf(grounded)];
    return { status: 'ok', value, outputs, from, grounded: { claims, warnings: grounded.doubts } };
  }

  const result = resultOfTasks(program, whole, results, surroundings);
  if ('error' in result) return { status: 'failed', error: result.error, outputs };
  const { value } = result;
  if (shared.dry) return { status: 'ok', value, outputs, from };
  return { ...(await new Unit(whole, job.place, { program }, shared, context).hold(value, context)), outputs, from };
}

async function runAgent(
  { program, args }: Action,
  { unit, prepared, place }: Piece,
  { surroundings }: Job,
  outer: Shared,
  context: RunContext,
): Promise<Done> {
  const error = prepared.rendering.diagnostics.find(({ severity }) => severity === 'error');
  if (error) return { status: 'failed', error: taskError(`Line ${error.line}: ${error.message}`) };
  // A path is written out. Any other value is the document's text already.
  const documentsAsText = args.flatMap(({ name, value }) =>
    value.kind === 'literal' || (value.kind === 'list' && value.items.every(({ kind }) => kind === 'literal'))
      ? []
      : name,
  );
  const within = (files?: Files): Surroundings => ({
    ...surroundings,
    files,
    documentsAsText,
    outerDocuments: prepared.documents,
  });
  const refill = (files?: Files): Prepared => prepare(program!, prepared.args, within(files));
  const manner = { model: chooseModel(outer, prepared.rendering.settings)?.model };
  const {
    filled: whole,
    files,
    uses,
    unanswered,
  } = await transcribeInputs(
    refill(surroundings.files),
    {
      awaited: ({ rendering }) => (isSendable(rendering) ? rendering.untranscribed : []),
      refill,
      manner,
      dry: outer.dry,
    },
    { ...context, where: { ...context.where, files: surroundings.files ?? context.where.files } },
  );
  for (const use of uses) context.recorder.record(context.scope, use);
  if (unanswered) return unanswered;
  const job = { program: program!, inputs: prepared.args, surroundings: within(files), place };
  const { missing } = whole.rendering;
  if (missing.length) return { status: 'failed', error: missingInputs(missing) };
  // The calling task's settings count where the agent has none.
  const shared = { ...outer, profile: { ...outer.profile, ...prepared.rendering.settings } };
  const here = { ...context, where: { ...context.where, path: job.program.path } };
  const done: Done =
    job.program.flow && isSendable(whole.rendering)
      ? withoutOutputs(await runFlow(job, whole, shared, here))
      : await new Unit(whole, [...place, 'agent'], { program: job.program }, shared, here).run(here);
  if (done.status !== 'ok' || outer.dry) return done;
  const held = await unit.hold(done.value, context);
  return held.status === 'ok' ? { ...done, value: held.value } : withoutOutputs(held);
}

function isSendable({ missing, diagnostics }: Prepared['rendering']): boolean {
  return !missing.length && diagnostics.every(({ severity }) => severity !== 'error');
}

export function withoutOutputs(answer: Done): Done {
  const { from, grounded } = answer;
  if (answer.status === 'ok')
    return { status: 'ok', value: answer.value, ...(from && { from }), ...(grounded && { grounded }) };
  return answer.status === 'failed' ? { status: 'failed', error: answer.error } : { status: 'stopped' };
}
