// All that running cases takes. It is loaded when they are first run, as it brings the runtime with it.

import { compilation } from '$lib/state/compilation.svelte.ts';
import { pageHost } from '$lib/state/models/host.ts';
import { models } from '$lib/state/models/models.svelte.ts';
import { tools } from '$lib/state/models/tools.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { isGranted, LiveRun } from '$lib/state/runs/live.svelte.ts';
import { lockedRuns } from '$lib/state/runs/locks.ts';
import { recordRun } from '$lib/state/runs/record.ts';
import { runs } from '$lib/state/runs/runs.svelte.ts';
import { suiteSourceAt, type SuiteSource } from '$lib/state/suite/source.ts';
import { view } from '$lib/state/view.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { loadRun } from '$lib/storage/runs.ts';
import { Refusal } from '../../../core/base/refusal.ts';
import { stamped, type EventBody } from '../../../core/records/run.ts';
import type { Plan, TrialStatus } from '../../../core/records/suite.ts';
import { systemClock } from '../../../runtime/clock.ts';
import { newHeader } from '../../../runtime/header.ts';
import type { Host } from '../../../runtime/host.ts';
import { redact, secretsOf } from '../../../runtime/secrets.ts';
import { rescore } from '../../../runtime/suite/rescore.ts';
import { runSuite, type SuiteOptions } from '../../../runtime/suite/run-suite.ts';
import { Suite, unbegunTrialOf, type TrialSlot } from '../../../runtime/suite/suite.ts';
import { SuiteRecord } from '$lib/state/suite/record.ts';
import { shownSuite } from '$lib/state/suite/shown.svelte.ts';

/** A redraw goes over every trial. */
const redrawMs = 250;

type Work = (options: SuiteOptions, host: Host) => Promise<unknown>;

/** Begins a new record, whose trials `work` brings about. */
export function launch(
  { program, sources }: SuiteSource,
  plan: Plan,
  slots: readonly TrialSlot[],
  work: Work,
): Promise<void> {
  const opening: EventBody[] = [
    { type: 'start', inputs: {}, sources },
    { type: 'plan', ...plan },
  ];
  const events = stamped(redact(opening, secretsOf(pageHost().connections)));
  const record = new SuiteRecord({ ...newHeader(program, systemClock), kind: 'cases', events });
  expectAll(record, slots);
  return runs.runExclusive((begin) => runRecorded(record, slots.length, begin(), work));
}

function expectAll(record: SuiteRecord, slots: readonly TrialSlot[]): void {
  record.expect(redact(slots.map(unbegunTrialOf), secretsOf(pageHost().connections)));
}

/** Runs those slots of the record in sight whose trials have this status. One that was never begun is `unfinished`. */
export function resumeSuite(status: TrialStatus): Promise<void> {
  return runs.runExclusive(async (begin) => {
    const { record: shown } = shownSuite;
    const { program, workspace } = await suiteSourceAt();
    if (shown?.header.specHash !== program.specHash) return;
    if ((await lockedRuns()).includes(shown.header.id)) throw new Refusal('This run is going in another tab.');
    // Another tab may have taken it further.
    const stored = shown.failure ? undefined : await loadRun(shown.header.id);
    const record = stored ? new SuiteRecord(stored) : shown;
    const suite = new Suite(program, workspace, record.plan);
    const isDue = ({ earlier }: TrialSlot): boolean => (earlier?.status ?? 'unfinished') === status;
    // A case that was only labelled has its verdict, and is not asked again.
    const rescored = await rescore(suite, record.trials);
    const all = await suite.slots([...record.trials, ...rescored]);
    const slots = all.filter(isDue);
    expectAll(record, all);
    await runRecorded(record, slots.length, begin(), (options, host) => runSuite(suite, slots, options, host));
  });
}

async function runRecorded(record: SuiteRecord, total: number, signal: AbortSignal, work: Work): Promise<void> {
  const { workspace } = session;
  const live = new LiveRun(record.header, () => void showCases(record.header.path));
  let done = 0;
  const redraw = (): void => {
    record.sumUp();
    shownSuite.trials = record.trials;
    shownSuite.going = { done, total, wait: live.wait && live.wait.until > Date.now() ? live.wait : undefined };
  };
  const options: SuiteOptions = {
    signal,
    allowance: { cap: record.plan.cap ?? models.cap },
    onTrial(trial, hasEnded) {
      record.put(trial);
      if (hasEnded) done++;
    },
    persist: () => record.saved,
  };
  // Nobody is there to approve each call of a thousand cases, so only what the workspace is allowed runs.
  const { goOn, reply } = live.questionsIn(workspace);
  const host = pageHost({
    goOn,
    reply,
    approve: async (use) => isGranted(use, workspace.id),
  });
  const own = { labels: () => record.labels, onUnsaved: (error: unknown) => (record.failure = error) };

  await workspace.keep();
  [shownSuite.going, shownSuite.live] = [{ done, total }, live];
  let timer: ReturnType<typeof setInterval> | undefined;
  try {
    await recordRun(live, { workspaceId: workspace.id, signal, own }, async ({ journal, onProgress }) => {
      shownSuite.adopt(record);
      record.begin(journal);
      view.show('cases');
      timer = setInterval(redraw, redrawMs);
      await work({ ...options, onProgress }, { ...host, tools: await tools.outside() });
      await record.end(done < total);
    });
  } finally {
    clearInterval(timer);
    shownSuite.trials = record.trials;
    shownSuite.going = shownSuite.live = undefined;
  }
  if (record.failure) notices.fail('These results are not all saved. Export them to keep them.', record.failure);
  await runs.refresh();
}

async function showCases(path: string): Promise<void> {
  await compilation.open(path);
  await compilation.settled();
  view.show('cases');
}
