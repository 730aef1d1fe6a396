import { cases } from '$lib/state/cases.svelte.ts';
import { compilation } from '$lib/state/compilation.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import type { LiveRun, Wait } from '$lib/state/runs/live.svelte.ts';
import { lockedRuns, untilUnlocked } from '$lib/state/runs/locks.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { storage } from '$lib/storage/load.ts';
import type { RunRow } from '$lib/storage/rows.ts';
import { untrack } from 'svelte';
import { extendBaseline } from '../../../core/records/baseline.ts';
import { gridOf, type Baseline } from '../../../core/records/grid.ts';
import { planOf, trialsOf, type Trial } from '../../../core/records/suite.ts';
import { SuiteRecord } from './suite-record.ts';

/** A new case is in no earlier run, so the search for its last verdict needs bounds. */
const mostRunsCompared = 100;
const mostTrialsCompared = 20_000;

/** Of a run of cases that is going in this tab. */
export interface SuiteProgress {
  done: number;
  total: number;
  wait?: Wait;
}

/** The run of cases that the grid shows. */
class ShownSuite {
  record = $state.raw<SuiteRecord>();
  /** The record's, as of the last redraw. */
  trials = $state.raw<Trial[]>([]);
  going = $state.raw<SuiteProgress>();
  live = $state.raw<LiveRun>();
  isElsewhere = $state(false);

  #baseline = $state.raw<Baseline>();
  /** The prompt whose runs these are. */
  #of?: string;
  /** Counts requests, so that a slow read does not win over a later one. */
  #reads = 0;

  readonly grid = $derived(this.record && gridOf({ plan: this.record.plan, trials: this.trials }, this.#baseline));
  readonly isGoing = $derived(this.going !== undefined);
  /** It is of the prompt as that is now. */
  readonly isCurrent = $derived(this.record?.header.specHash === compilation.result?.specHash);

  /** To be called by the component that shows it. */
  watch(): void {
    const prompt = $derived(`${session.workspace.id} ${compilation.job?.path}`);
    $effect(() => {
      void [prompt, cases.suiteId, cases.revision, session.renames];
      if (this.isGoing) return;
      untrack(() => {
        if (prompt !== this.#of) this.#clear(prompt);
        this.#read().catch((error) => notices.fail('The last run of these cases could not be read.', error));
      });
    });
  }

  /** Shows a record that is about to run. */
  adopt(record: SuiteRecord): void {
    this.#reads++;
    if (record !== this.record) cases.suiteId = undefined;
    this.#of = `${session.workspace.id} ${record.header.path}`;
    this.#show(record);
  }

  #clear(prompt: string): void {
    this.#of = prompt;
    this.#show(undefined);
  }

  #show(record: SuiteRecord | undefined): void {
    if (record?.header.id !== this.record?.header.id) this.#baseline = undefined;
    this.record = record;
    this.trials = record?.trials ?? [];
    if (record) this.#compare(record).catch((error) => notices.fail('The earlier runs could not be read.', error));
  }

  /** Goes back through the earlier runs until each case has a verdict to be compared with. */
  async #compare(record: SuiteRecord): Promise<void> {
    const { header, plan, trials } = record;
    const { loadRun } = await storage();
    let baseline: Baseline = new Map();
    let read = 0;
    for (const { id, summary } of await runsBefore(header.path, header.startedAt, mostRunsCompared)) {
      if (!summary?.cases?.passed && !summary?.cases?.failed) continue;
      const { events = [] } = (await loadRun(id)) ?? {};
      if (record !== this.record) return;
      const earlier = { plan: planOf(events) ?? plan, trials: trialsOf(events) };
      this.#baseline = baseline = extendBaseline(baseline, { plan, trials }, earlier);
      read += earlier.trials.length;
      if (read > mostTrialsCompared + trials.length || [...baseline.values()].flat().every(Boolean)) return;
    }
  }

  async #read(): Promise<void> {
    const read = ++this.#reads;
    const id = cases.suiteId ?? (await runsBefore(compilation.job?.path, Infinity, 1))[0]?.id;
    const isElsewhere = id !== undefined && (await lockedRuns()).includes(id);
    const isKnown = id === this.record?.header.id && !this.isElsewhere;
    // What could not be stored is still here to be exported.
    if (isKnown || this.record?.failure) return;
    const run = id === undefined ? undefined : await (await storage()).loadRun(id);
    const record = run && new SuiteRecord(run);
    if (read !== this.#reads) return;
    this.#show(record);
    this.isElsewhere = isElsewhere;
    if (isElsewhere) void untilUnlocked(id).then(() => this.#read());
  }
}

/** The runs of a prompt's cases, newest first. */
async function runsBefore(path: string | undefined, time: number, most: number): Promise<RunRow[]> {
  const { listRuns } = await storage();
  return listRuns(
    session.workspace.id,
    most,
    (row) => row.kind === 'cases' && row.path === path && row.startedAt < time,
  );
}

export const shownSuite = new ShownSuite();
