import type { Json } from '../base/json.ts';
import { sum } from '../base/numbers.ts';
import type { Events } from './event-schemas.ts';
import type { EndEvent, Stamp, StoredEvent } from './run.ts';
import { summarize, totalOf, type RunSummary } from './summary.ts';

// A run of cases is one record: a plan, and a trial for each case, column and repeat.

export type PlanEvent = Events['plan'];
export type Plan = Omit<PlanEvent, 'type' | 'cases'>;

/** One way to run the cases: a column of the grid. */
export type Column = Plan['columns'][number];

/** A case that a run is to try. */
export type PlannedCase = NonNullable<PlanEvent['cases']>[number];

export type TrialEvent = Events['trial'];
export type Trial = Omit<TrialEvent, 'type'>;
export type TrialStatus = Trial['status'];
export type Tally = Record<TrialStatus, number>;

export function trialKey({ id, column, repeat }: Pick<Trial, 'id' | 'column' | 'repeat'>): string {
  return `${id} ${column} ${repeat}`;
}

export function planOf(events: readonly StoredEvent[]): PlanEvent | undefined {
  return events.find((event): event is Stamp & PlanEvent => event.type === 'plan');
}

export function trialsOf(events: readonly StoredEvent[]): (Stamp & TrialEvent)[] {
  return events.filter((event): event is Stamp & TrialEvent => event.type === 'trial');
}

export function trialsIn(trials: readonly Trial[], column: number): Trial[] {
  return trials.filter((trial) => trial.column === column);
}

/** Where a trial was recorded more than once, as it went on, only its last state. */
export function latestTrials(trials: readonly Trial[]): Trial[] {
  return [...new Map(trials.map((trial) => [trialKey(trial), trial])).values()];
}

type TrialPlace = Pick<Trial, 'id' | 'hash' | 'title' | 'column' | 'repeat'>;

/** The trial of a place in the plan that was not reached. */
export function notBegun({ id, hash, title, column, repeat }: TrialPlace, inputs?: Json): Trial {
  const events = inputs ? [{ seq: 0, ms: 0, scope: [], type: 'start', inputs }] : [];
  const outcome = { status: 'unfinished' as const, problems: [], expectations: [], summary: nothingSpent };
  return { id, hash, title, column, repeat, ...outcome, events };
}

const nothingSpent = summarize([]);

/** The cases that these trials are of. */
export function plannedCasesOf(trials: readonly Trial[], { columns }: Plan): PlannedCase[] {
  const cases = new Map<string, PlannedCase>();
  for (const { id, hash, title, column } of trials) {
    if (!cases.has(id)) cases.set(id, { id, hash, title, trials: columns.map(() => 0) });
    cases.get(id)!.trials[column]!++;
  }
  return [...cases.values()];
}

/** A trial for every place in the plan and in its order, and then those of cases that have left it. */
export function plannedTrialsOf(events: readonly StoredEvent[]): Trial[] {
  const all = new Map<string, Trial>();
  for (const each of planOf(events)?.cases ?? []) {
    each.trials.forEach((repeats, column) => {
      for (let repeat = 0; repeat < repeats; repeat++) {
        const trial = notBegun({ ...each, column, repeat });
        all.set(trialKey(trial), trial);
      }
    });
  }
  for (const trial of trialsOf(events)) all.set(trialKey(trial), trial);
  return [...all.values()];
}

export function tallyOf(trials: readonly { status: TrialStatus }[]): Tally {
  const tally = { passed: 0, failed: 0, unchecked: 0, error: 0, unfinished: 0 };
  for (const { status } of trials) tally[status]++;
  return tally;
}

export function worstOf(tally: Tally): TrialStatus {
  return (['failed', 'error', 'unfinished', 'unchecked'] as const).find((status) => tally[status]) ?? 'passed';
}

/** "17 passed, 2 failed, 1 error". */
export function describeTally({ passed, failed, unchecked, error, unfinished }: Tally): string {
  const counts = Object.entries({
    passed,
    failed,
    'not checked': unchecked,
    [error === 1 ? 'error' : 'errors']: error,
    'not run': unfinished,
  });
  return counts.flatMap(([word, number]) => (number ? `${number.toLocaleString('en')} ${word}` : [])).join(', ');
}

export function summarizeSuite(plan: Plan, trials: readonly Trial[], end?: Stamp & EndEvent): RunSummary {
  const summaries = trials.map(({ summary }) => summary);
  return {
    status: end?.status ?? 'unfinished',
    attempts: sum(summaries.map(({ attempts }) => attempts)),
    ...totalOf(summaries),
    latencyMs: end?.ms ?? 0,
    model: plan.columns[0]?.model ?? null,
    cases: tallyOf(trials),
    ...(plan.columns.length > 1 && { columns: plan.columns.length }),
  };
}
