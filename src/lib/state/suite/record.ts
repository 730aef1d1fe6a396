import type { RunRow } from '$lib/storage/rows.ts';
import type { WorkspaceFile } from '../../../core/records/bundle.ts';
import { digestOf } from '../../../core/records/digest.ts';
import {
  isKnownEvent,
  type EndEvent,
  type Run,
  type RunEvent,
  type RunHeader,
  type Stamp,
} from '../../../core/records/run.ts';
import {
  plannedCasesOf,
  plannedTrialsOf,
  planOf,
  summarizeSuite,
  tallyOf,
  trialKey,
  trialsOf,
  type Plan,
  type Trial,
} from '../../../core/records/suite.ts';
import { startOf } from '../../../core/records/summary.ts';

/** After the start and the plan. Each time that the run is taken up again, its end is replaced. */
const endSeq = 2;

/** A run of cases, whose events go to a journal as it grows. */
export class SuiteRecord {
  /** Settles when the trials that were put are stored, or could not be. */
  saved: Promise<unknown> = Promise.resolve();
  readonly header: RunHeader;
  readonly plan: Plan;
  readonly sources: WorkspaceFile[];
  /** What lists show of it. */
  readonly labels: Pick<RunRow, 'summary' | 'digest'> = {};
  /** Why something is not stored, if anything is not. */
  failure?: unknown;
  /** Given by `begin`. */
  #store!: (event: RunEvent) => Promise<unknown>;
  #opening: RunEvent[];
  /** One for every place in the plan. */
  #trials: Map<string, Trial>;
  /** Of the trials that have begun, and so are stored. */
  readonly #seqs: Map<string, number>;
  #nextSeq: number;
  /** A redraw may sum it up again while this waits to be stored. */
  #end?: Stamp & EndEvent;

  constructor({ events, ...header }: Run) {
    this.header = header;
    this.plan = planOf(events) ?? { columns: [], repeats: 1 };
    this.sources = startOf(events)?.sources ?? [];
    this.#opening = events.filter(isKnownEvent).filter(({ seq }) => seq < endSeq);
    this.#trials = byKey(plannedTrialsOf(events));
    this.#seqs = new Map(trialsOf(events).map((trial) => [trialKey(trial), trial.seq]));
    this.#nextSeq = events.reduce((most, { seq }) => Math.max(most, seq), endSeq) + 1;
  }

  get trials(): Trial[] {
    return [...this.#trials.values()];
  }

  /** Takes all the trials that the run is to have, none of them begun. Those that it has begun already stay. */
  expect(planned: readonly Trial[]): void {
    const cases = plannedCasesOf(planned, this.plan);
    this.#opening = this.#opening.map((event) => (event.type === 'plan' ? { ...event, cases } : event));
    this.#trials = byKey([...planned, ...this.trials.filter((trial) => this.#seqs.has(trialKey(trial)))]);
  }

  begin(journal: (event: RunEvent) => Promise<unknown>): void {
    this.#store = journal;
    this.#end = undefined;
    this.sumUp();
    for (const event of this.#opening) void this.#store(event);
  }

  /** Takes a trial in place of any earlier one of its slot. */
  put(trial: Trial): void {
    const key = trialKey(trial);
    if (!this.#seqs.has(key)) this.#seqs.set(key, this.#nextSeq++);
    this.#trials.set(key, trial);
    this.saved = this.#store(this.#eventOf(trial));
  }

  /** Brings the summary for lists up to date. It goes over every trial, so it is not done for each. */
  sumUp(): void {
    this.labels.summary = summarizeSuite(this.plan, this.trials, this.#end);
  }

  async end(wasCut: boolean): Promise<void> {
    const { failed, error, unfinished } = tallyOf(this.trials);
    const status: EndEvent['status'] = wasCut || unfinished ? 'stopped' : failed || error ? 'failed' : 'ok';
    this.#end = { ...this.#stamp(endSeq), type: 'end', status };
    this.sumUp();
    const events = [...this.#opening, ...this.trials.map((trial) => this.#eventOf(trial))];
    this.labels.digest = digestOf({ ...this.header, events });
    await this.#store(this.#end);
  }

  #eventOf(trial: Trial): RunEvent {
    return { ...trial, ...this.#stamp(this.#seqs.get(trialKey(trial)) ?? 0), type: 'trial' };
  }

  #stamp(seq: number): Stamp {
    return { seq, ms: Date.now() - this.header.startedAt, scope: [] };
  }
}

function byKey(trials: readonly Trial[]): Map<string, Trial> {
  return new Map(trials.map((trial) => [trialKey(trial), trial]));
}
