// The tuning that the dialog shows. It goes on when the dialog is closed.

import { compilation } from '$lib/state/compilation.svelte.ts';
import { pageHost } from '$lib/state/models/host.ts';
import { tools } from '$lib/state/models/tools.svelte.ts';
import { isGranted, LiveRun } from '$lib/state/runs/live.svelte.ts';
import { lockedRuns } from '$lib/state/runs/locks.ts';
import { recordRun } from '$lib/state/runs/record.ts';
import { runs } from '$lib/state/runs/runs.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { suiteSourceAt } from '$lib/state/suite/source.ts';
import { view } from '$lib/state/view.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { listRuns, loadRun } from '$lib/storage/runs.ts';
import { openTask, type TuningTask } from '../../../../assist/tune/task.ts';
import { runTuning, type TuningPlan } from '../../../../assist/tune/tune.ts';
import { checkSuppliedTuning } from '../../../../assist/tune/versions.ts';
import { Refusal } from '../../../../core/base/refusal.ts';
import { digestOf } from '../../../../core/records/digest.ts';
import type { Run, RunEvent } from '../../../../core/records/run.ts';
import { startOf } from '../../../../core/records/summary.ts';
import { candidatesOf, reportOf, summarizeTuning, usesOf, type TuningReport } from '../../../../core/records/tuning.ts';
import { systemClock } from '../../../../runtime/clock.ts';
import { newHeader } from '../../../../runtime/header.ts';

const redrawMs = 250;
const mostSearched = 500;

/** Throws a `Refusal`. */
export async function taskAt(path: string): Promise<TuningTask> {
  const { workspace } = await suiteSourceAt(path);
  const { source } = session.workspace.sourceAt(path);
  return openTask(path, source, workspace, { isAllowed: (spec) => tools.isAllowed(session.workspace.id, spec) });
}

const tuningsOf = (path: string): ReturnType<typeof listRuns> =>
  listRuns(session.workspace.id, mostSearched, (row) => row.kind === 'tune' && row.path === path);

class Tuning {
  run = $state.raw<Run>();
  live = $state.raw<LiveRun>();
  /** Of a tuning that came in a link, as it was checked here. */
  supplied = $state.raw<TuningReport>();
  #goingIn?: string;

  /** Unless one is going: this one, or the latest if it is of the prompt as it is, or else any that came with the workspace. */
  async open(runId?: string): Promise<void> {
    if (this.live && this.#goingIn === session.workspace.id) return;
    this.run = this.supplied = undefined;
    await compilation.settled();
    const path = compilation.job?.path ?? '';
    const id = runId ?? (await tuningsOf(path))[0]?.id;
    const run = id === undefined ? undefined : await loadRun(id);
    if (runId && !run) throw new Refusal('That tuning can no longer be read.');
    if (runId || (run && candidatesOf(run.events)[0]?.source === compilation.job?.source)) this.run = run;
    const given = id ? undefined : (await session.workspace.suppliedRuns('tune')).find((each) => each.path === path);
    if (!given) return;
    const { program, workspace } = await suiteSourceAt(path);
    this.supplied = await checkSuppliedTuning(given, program, workspace);
    if (this.supplied) this.run = given;
  }

  start(task: TuningTask, plan: TuningPlan): Promise<void> {
    return runs.runExclusive(async (begin) => {
      const uses = usesOf(
        task.split.hash,
        (await tuningsOf(task.program.path)).map(({ summary }) => summary),
      );
      await this.#go(
        { ...newHeader(task.program, systemClock), kind: 'tune', events: [] },
        task,
        { ...plan, uses },
        begin(),
      );
    });
  }

  resume({ id, path }: Run): Promise<void> {
    return runs.runExclusive(async (begin) => {
      if ((await lockedRuns()).includes(id)) throw new Refusal('This tuning is going in another tab.');
      // Another tab may have taken it further.
      const run = (await loadRun(id)) ?? this.run!;
      if (reportOf(run.events)?.heldOut) return void (this.run = run);
      const task = await taskAt(path);
      const plan = startOf(run.events)?.inputs as unknown as TuningPlan & { split: string };
      if (plan.split !== task.split.hash || task.source !== candidatesOf(run.events)[0]?.source)
        throw new Refusal('The prompt or its cases have changed since this tuning began. Start a new one.');
      await this.#go(run, task, plan, begin());
    });
  }

  async #go(
    { events: earlier, ...header }: Run,
    task: TuningTask,
    plan: TuningPlan,
    signal: AbortSignal,
  ): Promise<void> {
    const { workspace } = session;
    const live = new LiveRun(header, () => view.ask('tune'));
    const events = [...earlier];
    const redraw = (): void =>
      void (workspace === session.workspace && (this.run = { ...header, events: [...events] }));
    const { reply } = live.questionsIn(workspace);
    const host = {
      ...pageHost({ reply, approve: async (use) => isGranted(use, workspace.id) }),
      tools: await tools.outside(),
    };
    const digest = digestOf({ ...header, events: [] });
    const own = {
      labels: () => ({ summary: summarizeTuning(events), digest }),
      onUnsaved: (error: unknown) => notices.fail('This tuning is not all saved.', error),
    };
    await workspace.keep();
    [this.live, this.supplied, this.#goingIn] = [live, undefined, workspace.id];
    redraw();
    const timer = setInterval(redraw, redrawMs);
    try {
      await recordRun(live, { workspaceId: workspace.id, signal, own }, ({ journal: store }) => {
        const journal = (event: RunEvent): Promise<unknown> => (events.push(event), store(event));
        return runTuning(task, { ...plan, earlier, signal, journal }, host);
      });
    } finally {
      clearInterval(timer);
      redraw();
      this.live = undefined;
    }
    if (view.dialog !== 'tune' && workspace === session.workspace)
      notices.show('The tuning has ended.', {
        action: { label: 'Show', run: () => view.ask('tune', { runId: header.id }) },
      });
  }
}

export const tuning = new Tuning();
