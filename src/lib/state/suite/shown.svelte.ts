import { readLocal, writeLocal } from '$lib/storage/local.ts';
import { latest } from '$lib/ui/latest.ts';
import { untrack } from 'svelte';
import { extendBaseline } from '../../../core/records/baseline.ts';
import { gridAgainst, gridOf, type Baseline, type Results } from '../../../core/records/grid.ts';
import { joinRuns } from '../../../core/records/joined.ts';
import { trialKey, type Trial } from '../../../core/records/suite.ts';
import { cases } from '../cases.svelte.ts';
import { compilation } from '../compilation.svelte.ts';
import { notices } from '../notices.svelte.ts';
import type { LiveRun, Wait } from '../runs/live.svelte.ts';
import { lockedRuns, untilUnlocked } from '../runs/locks.ts';
import { session } from '../workspace/session.svelte.ts';
import { loadRecord, pastRuns, runsBefore, suppliedId, type PastRun } from './past-runs.ts';
import type { SuiteRecord } from './record.ts';

/** A new case is in no earlier run, so the search for its last verdict needs bounds. */
const mostRunsCompared = 100;
const mostTrialsCompared = 20_000;

/** For a case that now asks something else, so that its old verdict counts for nothing. */
const noVerdict = {
  status: 'unfinished' as const,
  problems: [],
  expectations: [],
  checks: undefined,
  value: undefined,
};

/** Of a run of cases that is going in this tab. */
export interface SuiteProgress {
  done: number;
  total: number;
  wait?: Wait;
}

/** A column's index, an earlier run's id, or `''` for none. */
export type BaselineChoice = number | string;

/** The run of cases that the grid shows, and what it is compared with. */
class ShownSuite {
  record = $state.raw<SuiteRecord>();
  /** The record's, as of the last redraw. */
  trials = $state.raw<Trial[]>([]);
  going = $state.raw<SuiteProgress>();
  live = $state.raw<LiveRun>();
  isElsewhere = $state(false);
  past = $state.raw<PastRun[]>([]);

  #lastVerdicts = $state.raw<Baseline>();
  #chosen = $state<BaselineChoice>();
  #earlier = $state.raw<SuiteRecord>();
  /** By the events of a recorded trial, what its reply comes to now that its case has been edited. */
  #rescored = $state.raw(new Map<Trial['events'], Trial>());
  /** The prompt whose runs these are. */
  #of?: string;
  /** Counts requests, so that a slow read does not win over a later one. */
  #reads = 0;

  readonly isGoing = $derived(this.going !== undefined);
  readonly isSupplied = $derived(this.record?.header.id === suppliedId);
  /** It is of the prompt as that is now. */
  readonly isCurrent = $derived(this.record?.header.specHash === compilation.result?.specHash);
  readonly others = $derived(this.past.filter(({ id }) => id !== this.record?.header.id));

  /** Unless the person chooses, it is an older version among the columns, or else the latest version with a name. */
  readonly choice = $derived.by((): BaselineChoice => {
    const { columns = [], baseline } = this.record?.plan ?? {};
    const chosen = this.#chosen;
    if (chosen === '' || this.others.some(({ id }) => id === chosen)) return chosen!;
    if (columns.length < 2) return this.others.find(({ isNamed }) => isNamed)?.id ?? '';
    const wanted = [chosen, baseline, columns.findIndex(({ version }) => version)];
    return wanted.find((index) => typeof index === 'number' && columns[index]) ?? 0;
  });

  readonly #recorded = $derived.by(() => {
    const { record, trials } = this;
    const earlier = this.#earlier?.header.id === this.choice ? this.#earlier : undefined;
    const pastOf = ({ header }: SuiteRecord): PastRun | undefined => this.past.find(({ id }) => id === header.id);
    const own = record && pastOf(record);
    return (
      record &&
      joinRuns(
        { plan: record.plan, sources: record.sources, trials, name: own?.isNamed ? own.name : undefined },
        earlier && { ...earlier, trials: earlier.trials, name: pastOf(earlier)?.name },
      )
    );
  });

  readonly #hashes = $derived(new Map(cases.results?.map(({ id, hash }) => [id, hash])));

  /** Every column names its version, and the verdicts are by the cases as they are now, where that takes no call. */
  readonly results = $derived.by((): Results | undefined => {
    const recorded = this.#recorded;
    if (!recorded) return undefined;
    const trials = recorded.trials.map((trial) =>
      trial.hash === this.#hashes.get(trial.id) ? trial : (this.#rescoredOf(trial) ?? trial),
    );
    const { choice } = this;
    const hasEarlier = recorded.plan.columns.length > this.record!.plan.columns.length;
    const baseline = typeof choice === 'number' ? choice : hasEarlier ? recorded.plan.columns.length - 1 : undefined;
    return { plan: { ...recorded.plan, baseline }, trials };
  });

  readonly grid = $derived.by(() => {
    const { results } = this;
    const baseline = results?.plan.baseline;
    return results && (baseline === undefined ? gridOf(results, this.#lastVerdicts) : gridAgainst(results, baseline));
  });

  /** To be called by each component that shows it. */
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
    $effect(() => {
      const id = this.choice;
      if (typeof id === 'number' || !id || id === untrack(() => this.#earlier?.header.id)) return;
      latest(
        () => untrack(() => loadRecord(id, compilation.job?.path)),
        (record) => (this.#earlier = record),
        { onError: (error) => notices.fail('The baseline could not be read.', error) },
      );
    });
    $effect(() => {
      const [recorded, hashes] = [this.#recorded, this.#hashes];
      if (recorded && !this.isGoing) untrack(() => this.#rescore(recorded, hashes));
    });
  }

  /** Shows a record that is about to run. */
  adopt(record: SuiteRecord): void {
    this.#reads++;
    if (record !== this.record) cases.suiteId = undefined;
    const prompt = `${session.workspace.id} ${record.header.path}`;
    if (prompt !== this.#of) this.#clear(prompt);
    this.#show(record);
  }

  choose(choice: BaselineChoice): void {
    this.#chosen = choice;
    writeLocal('sessionStorage', `baseline.${this.#of}`, choice);
  }

  #rescoredOf({ events, column }: Trial): Trial | undefined {
    const rescored = this.#rescored.get(events);
    return rescored && { ...rescored, column };
  }

  #rescore({ plan, trials }: Results, hashes: Map<string, string>): void {
    const isStale = ({ id, hash }: Trial): boolean => hash !== (hashes.get(id) ?? hash);
    const stale = trials.filter(
      (trial) => trial.status !== 'unfinished' && isStale(trial) && isStale(this.#rescoredOf(trial) ?? trial),
    );
    if (stale.length === 0) return;
    const notRun = (trial: Trial): Trial => ({ ...trial, hash: hashes.get(trial.id)!, ...noVerdict });
    // With an error in the prompt, the rows stay marked as changed until it is mended.
    latest(
      async (signal) => (await import('./checking.ts')).rescoreNow(plan, stale, signal),
      (made) => {
        const known = new Map(made.map((trial) => [trialKey(trial), trial]));
        const added = stale.map((trial) => [trial.events, known.get(trialKey(trial)) ?? notRun(trial)] as const);
        this.#rescored = new Map([...this.#rescored, ...added]);
      },
    );
  }

  #clear(prompt: string): void {
    this.#of = prompt;
    this.past = [];
    this.#earlier = undefined;
    this.#chosen = readLocal('sessionStorage', `baseline.${prompt}`) as BaselineChoice | undefined;
    this.#show(undefined);
  }

  #show(record: SuiteRecord | undefined): void {
    if (record?.header.id !== this.record?.header.id) [this.#lastVerdicts, this.#rescored] = [undefined, new Map()];
    this.record = record;
    this.trials = record?.trials ?? [];
    if (record) this.#compare(record).catch((error) => notices.fail('The earlier runs could not be read.', error));
  }

  /** Goes back through the earlier runs until each case has a verdict to be compared with. */
  async #compare(record: SuiteRecord): Promise<void> {
    const { header, plan, trials } = record;
    let verdicts: Baseline = new Map();
    let read = 0;
    for (const { id, summary } of await runsBefore(header.path, header.startedAt, mostRunsCompared)) {
      if (!summary?.cases?.passed && !summary?.cases?.failed) continue;
      const earlier = await loadRecord(id, header.path);
      if (record !== this.record) return;
      if (!earlier) continue;
      this.#lastVerdicts = verdicts = extendBaseline(verdicts, { plan, trials }, earlier);
      read += earlier.trials.length;
      if (read > mostTrialsCompared + trials.length || [...verdicts.values()].flat().every(Boolean)) return;
    }
  }

  async #read(): Promise<void> {
    const read = ++this.#reads;
    const path = compilation.job?.path;
    const past = await pastRuns(path);
    const id = cases.suiteId ?? past[0]?.id;
    const isElsewhere = id !== undefined && (await lockedRuns()).includes(id);
    if (read !== this.#reads) return;
    this.past = past;
    const isKnown = id === this.record?.header.id && !this.isElsewhere;
    // What could not be stored is still here to be exported.
    if (isKnown || this.record?.failure) return;
    const record = id === undefined ? undefined : await loadRecord(id, path);
    if (read !== this.#reads) return;
    this.#show(record);
    this.isElsewhere = isElsewhere;
    if (isElsewhere) void untilUnlocked(id).then(() => this.#read());
  }
}

export const shownSuite = new ShownSuite();
