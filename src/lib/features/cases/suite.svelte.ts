import { cases } from '$lib/state/cases.svelte.ts';
import { compilation } from '$lib/state/compilation.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import type { Question, Wait } from '$lib/state/runs-live.svelte.ts';
import { lockedRuns, untilUnlocked } from '$lib/state/runs-locks.ts';
import { session } from '$lib/state/session.svelte.ts';
import { storage } from '$lib/storage/load.ts';
import { untrack } from 'svelte';
import { gridOf, type Grid } from '../../../core/records/grid.ts';
import { planOf, trialsOf, type Plan, type Trial } from '../../../core/records/suite.ts';
import { SuiteRecord } from './suite-record.ts';

/** Of a run of cases that is going in this tab. */
export interface Going {
  done: number;
  total: number;
  wait?: Wait;
}

/** The run of cases that the grid shows. */
class Suite {
  record = $state.raw<SuiteRecord>();
  /** The record's, as of the last redraw. */
  trials = $state.raw<Trial[]>([]);
  going = $state.raw<Going>();
  question = $state.raw<Extract<Question, { about: 'cap' }>>();
  isElsewhere = $state(false);

  #before = $state.raw<{ plan: Plan; grid: Grid }>();
  /** The prompt whose runs these are. */
  #of?: string;
  /** Counts requests, so that a slow read does not win over a later one. */
  #reads = 0;

  readonly grid = $derived(this.record && gridOf({ plan: this.record.plan, trials: this.trials }, this.#before));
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

  /** Shows a record that is about to run, beside the run before it. */
  async adopt(record: SuiteRecord): Promise<void> {
    this.#reads++;
    if (record === this.record) return;
    const before = await baselineOf(record);
    this.#of = `${session.workspace.id} ${record.header.path}`;
    cases.suiteId = undefined;
    this.#show(record, before);
  }

  #clear(prompt: string): void {
    this.#of = prompt;
    this.#show(undefined);
  }

  #show(record: SuiteRecord | undefined, before?: { plan: Plan; grid: Grid }): void {
    this.record = record;
    this.trials = record?.trials ?? [];
    this.#before = before;
  }

  async #read(): Promise<void> {
    const read = ++this.#reads;
    const id = cases.suiteId ?? (await latestBefore(compilation.job?.path, Infinity));
    const isElsewhere = id !== undefined && (await lockedRuns()).includes(id);
    const isKnown = id === this.record?.header.id && !this.isElsewhere;
    // What could not be stored is still here to be exported.
    if (isKnown || this.record?.failure) return;
    const run = id === undefined ? undefined : await (await storage()).loadRun(id);
    const record = run && new SuiteRecord(run, session.workspace.id);
    const before = record && (await baselineOf(record));
    if (read !== this.#reads) return;
    this.#show(record, before);
    this.isElsewhere = isElsewhere;
    if (isElsewhere) void untilUnlocked(id).then(() => this.#read());
  }
}

async function latestBefore(path: string | undefined, time: number, withVerdicts = false): Promise<string | undefined> {
  const { listRuns } = await storage();
  const [row] = await listRuns(
    session.workspace.id,
    1,
    ({ kind, summary, ...row }) =>
      kind === 'cases' &&
      row.path === path &&
      row.startedAt < time &&
      (!withVerdicts || !!(summary?.cases?.passed || summary?.cases?.failed)),
  );
  return row?.id;
}

async function baselineOf({ header }: SuiteRecord): Promise<{ plan: Plan; grid: Grid } | undefined> {
  const id = await latestBefore(header.path, header.startedAt, true);
  const { events = [] } = (id && (await (await storage()).loadRun(id))) || {};
  const plan = planOf(events);
  return plan && { plan, grid: gridOf({ plan, trials: trialsOf(events) }) };
}

export const suite = new Suite();
