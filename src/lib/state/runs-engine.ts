// All that starting a run takes. It is loaded with the first run, as it brings the runtime with it.

import { saveRun } from '$lib/storage/runs.ts';
import { compiler } from '$lib/worker/client.ts';
import { filesOf, withLibrary } from '../../core/base/files.ts';
import type { Compiled } from '../../core/compiler/compiled.ts';
import type { Run, RunEvent } from '../../core/records/run.ts';
import { summarize } from '../../core/records/summary.ts';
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

export interface Order {
  workspace: Workspace;
  job: Job;
  compiled: Compiled;
  model: string;
  signal: AbortSignal;
  onStart(live: LiveRun): void;
}

/** Runs the job under a lock, storing each event and checkpoint as it comes. */
export async function execute({ workspace, job, compiled, model, signal, onStart }: Order): Promise<Run> {
  const files = withLibrary(filesOf(job.files), filesOf(job.library));
  const others = [...compiled.uses, ...compiled.documents].map((path) => ({ path, text: String(files.read(path)) }));
  const sources = [{ path: job.path, text: job.source }, ...new Map(others.map((file) => [file.path, file])).values()];
  const [program] = await Promise.all([compiler.ask('check', job), workspace.keep()]);
  const header = newHeader(program, systemClock);
  const live = new LiveRun(header, compiled);
  let saving = Promise.resolve();
  let warned = false;

  function save(event: RunEvent, events = live.run.events): void {
    const row = { ...header, workspaceId: workspace.id, summary: summarize(events) };
    saving = saving
      .then(() => saveRun(row, [event]))
      .catch((error) => {
        if (!warned) notices.fail('This run is not saved. Copy its reply to keep it.', error);
        warned = true;
      });
  }

  await whileLocked(header.id, async () => {
    onStart(live);
    const options = { header, sources, files, model, signal, inputs: job.inputs, allowance: { cap: models.cap } };
    const run = await runProgram(
      program,
      {
        ...options,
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
  const request = await exactRequest(firstCall(compiled, model), pageHost());
  return isProblem(request) ? request.message : printRequest(request);
}
