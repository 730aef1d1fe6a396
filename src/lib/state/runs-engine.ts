// All that starting a run takes. It is loaded with the first run, as it brings the runtime with it.

import type { RunRow } from '$lib/storage/rows.ts';
import { findRun, listRuns, loadRun } from '$lib/storage/runs.ts';
import { compiler, type Source } from '$lib/worker/client.ts';
import { filesOf, withLibrary, type Files } from '../../core/base/files.ts';
import { compileProgram } from '../../core/compiler/compile.ts';
import type { Compiled } from '../../core/compiler/compiled.ts';
import { engines } from '../../core/compiler/engines.ts';
import { declaredAmong, type Program } from '../../core/compiler/program.ts';
import { originOf, sourcesOf, type Origin } from '../../core/records/conversation.ts';
import type { Run } from '../../core/records/run.ts';
import { programOf } from '../../core/records/version.ts';
import { chooseModel, type ModelOptions } from '../../runtime/choice.ts';
import { systemClock } from '../../runtime/clock.ts';
import { newHeader } from '../../runtime/header.ts';
import { findTarget, isProblem } from '../../runtime/providers/target.ts';
import { Replay, unfinishedPartOf } from '../../runtime/replay.ts';
import { exactRequest, firstCall, printRequest } from '../../runtime/request.ts';
import { runProgram, type RunOptions } from '../../runtime/run.ts';
import type { Job } from './compilation.svelte.ts';
import { pageHost } from './models-host.ts';
import { models } from './models.svelte.ts';
import { RunKeeper } from './runs-keeper.ts';
import { LiveRun } from './runs-live.svelte.ts';
import { whileLocked } from './runs-locks.ts';
import type { Variation } from './runs.svelte.ts';
import { tools } from './tools.svelte.ts';
import type { Workspace } from './workspace.svelte.ts';

export { waitingRun } from './runs-keeper.ts';

/** Asks for whatever the person has yet to supply or agree to, and says whether the run may start. */
export async function agreeOnRun(workspace: Workspace, { tasks }: Pick<Compiled, 'tasks'>): Promise<boolean> {
  await models.load();
  const needsModel = tasks.length === 0 || tasks.some(({ kind }) => kind !== 'call');
  const lacks = models.chain.map((name) => [findTarget(name, pageHost().connections)].find(isProblem)?.code);
  // A fallback would otherwise stand in for a local server that was never tried.
  const isReady = lacks[0] !== 'not-chosen' && (!needsModel || lacks.includes(undefined));
  if (!isReady && !(await models.pick({ beforeRun: true }))) return false;
  if (!workspace.stranger) return true;
  if (!(await models.askConsent())) return false;
  workspace.trust();
  return true;
}

/** A run by Copy and paste goes on so, whichever model has been chosen since. */
function pasteOptions({ settings }: Compiled): ModelOptions {
  return { [settings.model ? 'model' : 'defaultModel']: 'paste', profile: models.profile };
}

async function lastRun({ id }: Workspace, path: string, isWanted: (row: RunRow) => boolean): Promise<Run | undefined> {
  const [row] = await listRuns(id, 1, (each) => each.kind === 'prompt' && each.path === path);
  return row && isWanted(row) ? loadRun(row.id) : undefined;
}

/** The last run of a file's tasks, while its results may still stand for those of the next. */
export function previousRun(workspace: Workspace, path: string): Promise<Run | undefined> {
  return lastRun(workspace, path, ({ startedAt }) => Date.now() - startedAt < models.cacheHours * 3_600_000);
}

/** Runs a job as far as it gets on the results of `previous`, with no call. */
export async function rehearse(job: Job, previous: Run): Promise<Run> {
  const program = await compiler.ask('check', job);
  const options = {
    ...models.options,
    inputs: declaredAmong(job.inputs, program.inputs),
    files: filesAround(job),
    allowance: { maxCalls: Infinity },
  };
  return runProgram(program, { ...options, previous, dry: true }, pageHost());
}

/** A job with the inputs that a run had, whatever the form holds now. */
export async function withInputsOf(run: Run, open: Job): Promise<{ job: Job; compiled: Compiled }> {
  const program = await compiler.ask('check', open);
  const inputs = declaredAmong(originOf(run)?.inputs ?? {}, program.inputs);
  const compiled = compileProgram(program, inputs, { ...engines, files: filesAround(open) });
  return { job: { ...open, inputs }, compiled };
}

export function filesAround({ files, library }: Source): Files {
  return withLibrary(filesOf(files), filesOf(library));
}

export interface Order extends Variation {
  workspace: Workspace;
  job: Job;
  compiled: Compiled;
  signal: AbortSignal;
  onStart(live: LiveRun): void;
}

interface Subject {
  program: Program;
  files: Files;
  compiled: Compiled;
  origin: Origin;
}

/** A conversation keeps the prompt that it began with, whatever has become of the file. */
async function subjectOf({ job, compiled, after, waiting }: Order): Promise<Subject> {
  const left = waiting && originOf(waiting);
  const origin = after?.origin ?? (left?.turns?.length || waiting?.specHash !== compiled.specHash ? left : undefined);
  if (origin) {
    const { program, files } = programOf(origin.sources, job.tools);
    return { program, files, compiled: compileProgram(program, origin.inputs, { ...engines, files }), origin };
  }
  const files = filesAround(job);
  const program = await compiler.ask('check', job);
  const sources = sourcesOf(program, job.source, compiled.documents, files);
  return { program, files, compiled, origin: { sources, inputs: declaredAmong(job.inputs, program.inputs) } };
}

/** Runs the job under a lock, storing each event and checkpoint as it comes. */
export async function execute(order: Order): Promise<Run> {
  const { workspace, signal, fresh, after, waiting, steps, onStart } = order;
  const resume = order.resume ?? waiting;
  const [{ program, files, compiled, origin }] = await Promise.all([subjectOf(order), workspace.keep()]);
  const unfinished = unfinishedPartOf(waiting?.events ?? []);
  const replay = waiting && new Replay(unfinished);
  // A run whose finished tasks are only kept has replies that the new one will not hold.
  const replaces = replay && unfinished.length === waiting.events.length ? { id: waiting.id, replay } : undefined;
  const parent = replaces ? waiting?.parent : (after?.parent ?? resume?.id);
  const header = {
    ...newHeader({ ...program, path: after?.path ?? waiting?.path ?? program.path }, systemClock),
    ...(parent && { parent }),
  };
  const previous = resume ?? (program.flow && !fresh ? await previousRun(workspace, header.path) : undefined);
  const latest = await lastRun(
    workspace,
    header.path,
    ({ id, summary }) => id !== previous?.id && summary?.status !== 'ok',
  );
  const live = new LiveRun(header, compiled);
  const title = parent && (await findRun(parent))?.title;
  const keeper = new RunKeeper(header, { workspaceId: workspace.id, signal, title, place: 'reply', replaces });
  const host = {
    ...pageHost(live.questionsIn(workspace, steps)),
    tools: compiled.tools.length ? await tools.outside() : [],
    store: tools.storeOf(workspace.id),
  };

  await whileLocked(header.id, async () => {
    onStart(live);
    const options: RunOptions = {
      ...{
        ...origin,
        ...(waiting ? pasteOptions(compiled) : models.options),
        // A conversation goes to the model that is shown.
        ...(after && { model: models.choice?.model }),
        header,
        files,
        signal,
        fresh,
        previous,
        latest,
        replay,
      },
      resume: !!resume,
      allowance: { cap: models.cap },
      onEvent(event) {
        keeper.add(event);
        // The verdict shows once it is stored, so that a reload at the sight of it cannot lose it.
        if (event.type !== 'end' || event.scope.length > 0) live.add(event);
      },
      onProgress: (progress) => (progress.type === 'checkpoint' ? keeper.add(progress.event) : live.follow(progress)),
      persist(call) {
        keeper.add(call);
        return keeper.saved;
      },
    };
    const run = await runProgram(program, options, host);
    await keeper.saved;
    live.end(run);
  });
  return live.run;
}

/** The request as it would leave, or what keeps it from being made. */
export async function describeRequest(compiled: Compiled, model: string): Promise<string> {
  if (compiled.tasks.length > 0 && compiled.messages.length === 0) return 'This task sends nothing to a model.';
  const named = chooseModel(models.options, compiled.focus?.settings)?.model ?? model;
  const request = await exactRequest(firstCall(compiled, named, { profile: models.profile }), pageHost());
  return isProblem(request) ? request.message : printRequest(request);
}
