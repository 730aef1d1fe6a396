// All that starting a run takes. It is loaded with the first run, as it brings the runtime with it.

import { findRun } from '$lib/storage/runs.ts';
import { compiler, type Source } from '$lib/worker/client.ts';
import { filesOf, withLibrary } from '../../../core/base/files.ts';
import type { Compiled } from '../../../core/compiler/compiled.ts';
import { declaredAmong, type Program } from '../../../core/compiler/program.ts';
import { originOf, sourcesOf, type Origin } from '../../../core/records/conversation.ts';
import type { Run } from '../../../core/records/run.ts';
import { programOf } from '../../../core/records/version.ts';
import { workspaceOf } from '../../../core/workspace/eager.ts';
import type { Workspace } from '../../../core/workspace/workspace.ts';
import { chooseModel, type ModelOptions } from '../../../runtime/call/choose-model.ts';
import { exactRequest, firstCall, printRequest } from '../../../runtime/call/exact-request.ts';
import { Replay, unfinishedPartOf } from '../../../runtime/call/replay.ts';
import { systemClock } from '../../../runtime/clock.ts';
import { newHeader } from '../../../runtime/header.ts';
import { findTarget, isProblem } from '../../../runtime/providers/target.ts';
import { runProgram, type RunOptions } from '../../../runtime/run.ts';
import { cases } from '../cases.svelte.ts';
import { compilation, type CompileJob } from '../compilation.svelte.ts';
import { pageHost } from '../models/host.ts';
import { models } from '../models/models.svelte.ts';
import { tools } from '../models/tools.svelte.ts';
import type { OpenWorkspace } from '../workspace/workspace.svelte.ts';
import { LivePrompt } from './live.svelte.ts';
import { whileResuming } from './locks.ts';
import { previousRuns } from './previous.ts';
import { recordRun } from './record.ts';
import type { Variation } from './runs.svelte.ts';

export { waitingRun } from './record.ts';

/** Asks for whatever the person has yet to supply or agree to, and says whether the run may start. */
export async function agreeOnRun(
  workspace: OpenWorkspace,
  { tasks, cases: written = [] }: Pick<Compiled, 'tasks'> & Partial<Compiled>,
): Promise<boolean> {
  await models.load();
  const needsModel = tasks.length === 0 || tasks.some(({ kind }) => kind !== 'call');
  const lacks = models.chain.map((name) => [findTarget(name, pageHost().connections)].find(isProblem)?.code);
  // A fallback would otherwise stand in for a local server that was never tried.
  const isReady = lacks[0] !== 'not-chosen' && (!needsModel || lacks.includes(undefined));
  const sample = [compilation.caseIndex, ...written.keys()].find((index) => written[index]?.reply !== undefined);
  const showSample = sample === undefined ? undefined : () => cases.showSample(sample);
  if (!isReady && !(await models.pick({ beforeRun: true, showSample }))) return false;
  if (!workspace.stranger) return true;
  if (!(await models.askConsent())) return false;
  workspace.trust();
  return true;
}

/** A run by Copy and paste goes on so, whichever model has been chosen since. */
function pasteOptions({ settings }: Compiled): ModelOptions {
  return { [settings.model ? 'model' : 'defaultModel']: 'paste', profile: models.profile };
}

/** Runs a job as far as it gets on earlier results, with no call. Undefined if there are none. */
export async function dryRun(workspace: OpenWorkspace, job: CompileJob): Promise<Run | undefined> {
  const { earlier } = await previousRuns(workspace.id, job.path, { reuses: true });
  if (!earlier?.length) return undefined;
  const program = await compiler.ask('check', job);
  const options = {
    ...models.options,
    inputs: declaredAmong(job.inputs, program.inputs),
    workspace: workspaceAround(job),
    allowance: { maxCalls: Infinity },
  };
  return runProgram(program, { ...options, earlier, dry: true }, pageHost());
}

/** A job with the inputs that a run had, whatever the form holds now. */
export async function withInputsOf(run: Run, open: CompileJob): Promise<{ job: CompileJob; compiled: Compiled }> {
  const program = await compiler.ask('check', open);
  const inputs = declaredAmong(originOf(run)?.inputs ?? {}, program.inputs);
  const compiled = workspaceAround(open).compile(program, inputs);
  return { job: { ...open, inputs }, compiled };
}

/** The files as they were when the source was taken. */
export function workspaceAround({ files, library, tools, isTemplate }: Omit<Source, 'source' | 'path'>): Workspace {
  return workspaceOf({ files: withLibrary(filesOf(files), filesOf(library)), tools, isTemplate });
}

export interface Order extends Variation {
  workspace: OpenWorkspace;
  job: CompileJob;
  compiled: Compiled;
  signal: AbortSignal;
  onStart(live: LivePrompt): void;
}

interface RunSource {
  program: Program;
  around: Workspace;
  compiled: Compiled;
  origin: Origin;
}

/** A conversation keeps the prompt that it began with, whatever has become of the file. */
async function sourceOfRun({ job, compiled, after, waiting }: Order): Promise<RunSource> {
  const left = waiting && originOf(waiting);
  const origin = after?.origin ?? (left?.turns?.length || waiting?.specHash !== compiled.specHash ? left : undefined);
  if (origin) {
    const { visitTable } = await import('../../../documents/sheets/read.ts');
    const { program, workspace: around } = programOf(origin.sources, { tools: job.tools, visitTable });
    return { program, around, compiled: around.compile(program, origin.inputs), origin };
  }
  const around = workspaceAround(job);
  const program = await compiler.ask('check', job);
  const sources = sourcesOf(program, job.source, compiled.documents, around.files);
  return { program, around, compiled, origin: { sources, inputs: declaredAmong(job.inputs, program.inputs) } };
}

/** Runs the job, storing each event as it comes. */
export function startRun(order: Order): Promise<Run> {
  const { workspace, resume } = order;
  return resume ? whileResuming(`${workspace.id}.${resume.path}`, () => runRecorded(order)) : runRecorded(order);
}

async function runRecorded(order: Order): Promise<Run> {
  const { workspace, signal, fresh, after, waiting, steps, onStart } = order;
  const resume = order.resume ?? waiting;
  const [{ program, around, compiled, origin }] = await Promise.all([sourceOfRun(order), workspace.keep()]);
  const unfinished = unfinishedPartOf(waiting?.events ?? []);
  const replay = waiting && new Replay(unfinished);
  // A run whose finished tasks are only kept has replies that the new one will not hold.
  const replaces = replay && unfinished.length === waiting.events.length ? waiting.id : undefined;
  const parent = replaces ? waiting?.parent : (after?.parent ?? resume?.id);
  const header = {
    ...newHeader({ ...program, path: after?.path ?? waiting?.path ?? program.path }, systemClock),
    ...(parent && { parent }),
  };
  const previous = await previousRuns(workspace.id, header.path, { reuses: !!program.flow && !fresh, resume });
  const live = new LivePrompt(header, compiled);
  const title = parent && (await findRun(parent))?.title;
  const host = {
    ...pageHost(live.questionsIn(workspace, steps)),
    tools: compiled.tools.length ? await tools.outside() : [],
    store: tools.storeOf(workspace.id),
  };

  const run = await recordRun(
    live,
    { workspaceId: workspace.id, signal, title, place: 'reply', replay, replaces },
    (recording) => {
      onStart(live);
      const options: RunOptions = {
        ...{ ...origin, ...previous, ...recording, workspace: around, fresh },
        ...(waiting ? pasteOptions(compiled) : models.options),
        // A conversation goes to the model that is shown.
        ...(after && { model: models.choice?.model }),
        allowance: { cap: models.cap },
      };
      return runProgram(program, options, host);
    },
  );
  live.end(run);
  return live.run;
}

/** The request as it would leave, or what keeps it from being made. */
export async function describeRequest(compiled: Compiled, model: string): Promise<string> {
  if (compiled.tasks.length > 0 && compiled.messages.length === 0) return 'This task sends nothing to a model.';
  const named = chooseModel(models.options, compiled.focus?.settings)?.model ?? model;
  const request = await exactRequest(firstCall(compiled, named, { profile: models.profile }), pageHost());
  return isProblem(request) ? request.message : printRequest(request);
}
