// All that starting a run takes. It is loaded with the first run, as it brings the runtime with it.

import { findRun, saveRun } from '$lib/storage/runs.ts';
import { compiler, type Source } from '$lib/worker/client.ts';
import { filesOf, withLibrary, type Files } from '../../core/base/files.ts';
import { compileProgram } from '../../core/compiler/compile.ts';
import type { Compiled } from '../../core/compiler/compiled.ts';
import { engines } from '../../core/compiler/engines.ts';
import type { Program } from '../../core/compiler/program.ts';
import { sourcesOf, type Origin } from '../../core/records/conversation.ts';
import { digestOf } from '../../core/records/history.ts';
import type { Run, RunEvent } from '../../core/records/run.ts';
import { summarize } from '../../core/records/summary.ts';
import { programOf } from '../../core/records/version.ts';
import { systemClock } from '../../runtime/clock.ts';
import { newHeader } from '../../runtime/header.ts';
import { findTarget, isProblem } from '../../runtime/providers/target.ts';
import { exactRequest, firstCall, printRequest } from '../../runtime/request.ts';
import { runProgram } from '../../runtime/run.ts';
import type { Job } from './compilation.svelte.ts';
import { pageHost } from './models-host.ts';
import { models } from './models.svelte.ts';
import { notices } from './notices.svelte.ts';
import { LiveRun } from './runs-live.svelte.ts';
import { whileLocked } from './runs-locks.ts';
import type { Variation } from './runs.svelte.ts';
import type { Workspace } from './workspace.svelte.ts';

/** Asks for whatever the person has yet to supply or agree to, and gives the model to run on. */
export async function agreeOnModel(workspace: Workspace): Promise<string | undefined> {
  await models.load();
  const usable = models.chain.some((name) => !isProblem(findTarget(name, pageHost().connections)));
  if (!usable && !(await models.pick({ beforeRun: true }))) return undefined;
  if (workspace.stranger) {
    if (!(await models.askConsent())) return undefined;
    workspace.trust();
  }
  return models.choice?.model;
}

export function filesAround({ files, library }: Source): Files {
  return withLibrary(filesOf(files), filesOf(library));
}

export interface Order extends Variation {
  workspace: Workspace;
  job: Job;
  compiled: Compiled;
  model: string;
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
async function subjectOf({ job, compiled, after }: Order): Promise<Subject> {
  if (after) {
    const { program, files } = programOf(after.origin.sources);
    const { origin } = after;
    return { program, files, compiled: compileProgram(program, origin.inputs, { ...engines, files }), origin };
  }
  const files = filesAround(job);
  const program = await compiler.ask('check', job);
  const sources = sourcesOf(program, job.source, compiled.documents, files);
  return { program, files, compiled, origin: { sources, inputs: job.inputs } };
}

/** Runs the job under a lock, storing each event and checkpoint as it comes. */
export async function execute(order: Order): Promise<Run> {
  const { workspace, model, signal, fresh, after, onStart } = order;
  const [{ program, files, compiled, origin }] = await Promise.all([subjectOf(order), workspace.keep()]);
  const header = { ...newHeader(program, systemClock), ...(after && { parent: after.parent }) };
  const title = after && (await findRun(after.parent))?.title;
  const live = new LiveRun(header, compiled);
  let saving = Promise.resolve();
  let warned = false;

  function save(event: RunEvent, events = live.run.events): void {
    const row = {
      ...header,
      workspaceId: workspace.id,
      summary: summarize(events),
      ...(event.type === 'start' && title && { title }),
      ...(event.type === 'end' && { digest: digestOf({ ...header, events }) }),
    };
    saving = saving
      .then(() => saveRun(row, [event]))
      .catch((error) => {
        if (!warned) notices.fail('This run is not saved. Copy its reply to keep it.', error);
        warned = true;
      });
  }

  await whileLocked(header.id, async () => {
    onStart(live);
    const options = { ...origin, header, files, model, signal, fresh, profile: models.profile };
    const run = await runProgram(
      program,
      {
        ...options,
        allowance: { cap: models.cap },
        onEvent(event) {
          if (event.type === 'end' && event.scope.length === 0) {
            // The verdict shows once it is stored, so that a reload at the sight of it cannot lose it.
            save(event, [...live.run.events, event]);
            saving = saving.then(() => live.add(event));
          } else {
            live.add(event);
            save(event);
          }
        },
        onProgress: (progress) => (progress.type === 'checkpoint' ? save(progress.event) : live.follow(progress)),
      },
      pageHost(live.questions),
    );
    await saving;
    live.run = run;
  });
  return live.run;
}

/** The request as it would leave, or what keeps it from being made. */
export async function describeRequest(compiled: Compiled, model: string): Promise<string> {
  const request = await exactRequest(firstCall(compiled, model, { profile: models.profile }), pageHost());
  return isProblem(request) ? request.message : printRequest(request);
}
