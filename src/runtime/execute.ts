import type { Json } from '../core/base/json.ts';
import type { Problem } from '../core/base/problem.ts';
import type { Compiled } from '../core/compiler/compiled.ts';
import type { Action } from '../core/compiler/program.ts';
import type { Prepared } from '../core/compiler/render.ts';
import type { Workspace } from '../core/workspace/workspace.ts';
import { withOverrides } from './call/overrides.ts';
import { modelsOf } from './call/choose-model.ts';
import type { RunContext } from './context.ts';
import type { Job, TaskShared } from './job.ts';
import { failed } from './outcome.ts';
import { taskError } from './problems.ts';
import { refusalOf } from './not-sendable.ts';
import { transcribeInputs, type Transcribed } from './speech/inputs.ts';
import { TaskItem, type Done, type PreparedItem } from './tasks/item.ts';

/** With each task's output, if it has tasks. */
export type Executed = Done & { outputs?: Map<string, Json> };

/**
 * The one way to run a prompt, whether for a run, a case, a lesson's check or an agent. A failure is an outcome, not a
 * throw. `onReady` is called before anything is recorded, with the workspace and any transcripts that the prompt was filled from.
 */
export async function execute(
  job: Job,
  shared: TaskShared,
  outer: RunContext,
  onReady?: (prepared: Prepared, workspace: Workspace) => void,
): Promise<Executed> {
  const { program, place, turns, why } = job;
  const at = (workspace: Workspace): RunContext => ({ ...outer, where: { path: program.path, workspace } });
  const { filled, workspace, uses, unanswered } = await getReady(job, shared, at(job.workspace));
  onReady?.(filled, workspace);
  for (const use of uses) outer.recorder.record(outer.scope, use);
  if (unanswered) return unanswered;

  const context = at(workspace);
  if (program.flow) {
    const { runFlow } = await import('./tasks/flow.ts');
    const ready = { ...job, workspace };
    return runFlow(ready, filled, shared, context, (action, piece, inner) =>
      runAgent(action, piece, ready, shared, inner),
    );
  }
  const prepared = { ...filled, rendering: withOverrides(filled.rendering, { turns }) };
  // An agent is a part of a run, which a later run may keep as it keeps a task.
  return place.length > 0
    ? new TaskItem(prepared, [...place, 'agent'], { program }, shared, context).run(context)
    : new TaskItem(prepared, place, { program }, shared, context).ask(context, why);
}

/** Fills the program with its inputs, and transcribes the recordings among them unless it would be refused anyway. */
async function getReady(job: Job, shared: TaskShared, context: RunContext): Promise<Transcribed<Prepared>> {
  const { program, inputs } = job;
  if (job.prepared) return { filled: job.prepared, workspace: job.workspace, uses: [] };
  const refill = async (workspace: Workspace): Promise<{ prepared: Prepared; compiled: Compiled; error?: Problem }> =>
    workspace.settle(() => {
      const prepared = workspace.prepare(program, inputs);
      const compiled = workspace.compile(program, inputs, prepared);
      return { prepared, compiled, error: refusalOf(compiled) };
    });
  const first = await refill(job.workspace);
  const callSettings = {
    ...withOverrides(first.compiled, shared).settings,
    model: modelsOf(shared, first.compiled)[0],
  };
  const heard = await transcribeInputs(
    first,
    { awaited: ({ compiled, error }) => (error ? [] : compiled.untranscribed), refill, callSettings, dry: shared.dry },
    context,
  );
  const { prepared, error } = heard.filled;
  return { ...heard, filled: prepared, unanswered: heard.unanswered ?? (error && failed(error)) };
}

async function runAgent(
  { program, args }: Action,
  { item, prepared, place }: PreparedItem,
  caller: Job,
  outer: TaskShared,
  context: RunContext,
): Promise<Done> {
  if (item.refusal) return failed(item.refusal);
  // A path is written out. Any other value is the document's text already.
  const documentsAsText = args.flatMap(({ name, value }) =>
    value.kind === 'literal' || (value.kind === 'list' && value.items.every(({ kind }) => kind === 'literal'))
      ? []
      : name,
  );
  const workspace = caller.workspace.with({ documentsAsText, outerDocuments: prepared.documents });
  // The calling task's settings count where the agent has none.
  const shared = { ...outer, profile: { ...outer.profile, ...prepared.rendering.settings } };
  const done = await execute({ program: program!, inputs: prepared.args, workspace, place }, shared, context);
  // The agent's file was sound, so what it cannot be filled with came from the tasks before it.
  if (done.status === 'failed')
    return failed(done.error.code === 'compile-error' ? taskError(done.error.message) : done.error);
  if (done.status !== 'ok' || outer.dry) return done;
  const held = await item.hold(done.value, context);
  return held.status === 'ok' ? { ...done, value: held.value } : held;
}
