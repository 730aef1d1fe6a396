import type { Json } from '../base/json.ts';
import type { Problem } from '../base/problem.ts';
import type { ModelSettings } from '../base/settings.ts';
import type { CaseIdentity } from '../cases/identity.ts';
import type { ExpectationResult } from '../cases/check-case.ts';
import type { WorkspaceFile } from './file.ts';
import type { EndEvent, Stamp, StoredEvent } from './run.ts';
import type { Cap } from './settings.ts';
import { sum, summarize, totalOf, type RunSummary } from './summary.ts';

// A run of cases is one record: a plan, and a trial for each case, column and repeat. These shapes outlive every release.

/** One way to run the cases: a column of the grid. */
export interface Column {
  /** Says what sets it apart. Columns of two runs are compared by it. */
  label: string;
  /** Absent where the prompt's own `@model`, or else the profile's, is to count. */
  model?: string;
  /** They beat the file's. */
  settings?: ModelSettings;
  /** The file's settings beat these. */
  profile?: { name: string; settings: ModelSettings };
  /** Another version of the prompt, whose own file is the first. */
  version?: { name: string; sources: WorkspaceFile[] };
}

export interface Plan {
  columns: Column[];
  repeats: number;
  /** The model that judges for every column, in place of each column's own. */
  judge?: string;
  /** It takes nothing from the cache. */
  fresh?: boolean;
  /** Where the page pauses to ask, also when the run is taken up again. */
  cap?: Cap;
}

/** A case that a run is to try. */
export interface PlannedCase extends CaseIdentity {
  title: string;
  /** How many trials it has in each column. */
  trials: number[];
}

export interface PlanEvent extends Plan {
  type: 'plan';
  /** A trial is stored once it has begun, so only this says what a stopped run left out. */
  cases?: PlannedCase[];
}

/** A `failed` trial got replies that will not do. An `error` got none, and an `unchecked` one had nothing to check. */
export const trialStatuses = ['passed', 'failed', 'unchecked', 'error', 'unfinished'] as const;
export type TrialStatus = (typeof trialStatuses)[number];
export type Tally = Record<TrialStatus, number>;

export interface Trial extends CaseIdentity {
  title: string;
  /** Both from 0. */
  column: number;
  repeat: number;
  status: TrialStatus;
  problems: Problem[];
  expectations: ExpectationResult[];
  /** Its latency is the time spent on requests, and not in line for them. */
  summary: RunSummary;
  /** Its own events. There may be many thousands of trials, so `eventsOfTrial` validates these only when they are read. */
  events: unknown[];
}

export interface TrialEvent extends Trial {
  type: 'trial';
}

export function trialKey({ id, column, repeat }: Pick<Trial, 'id' | 'column' | 'repeat'>): string {
  return `${id} ${column} ${repeat}`;
}

export function planOf(events: readonly StoredEvent[]): PlanEvent | undefined {
  return events.find((event): event is Stamp & PlanEvent => event.type === 'plan');
}

export function trialsOf(events: readonly StoredEvent[]): (Stamp & TrialEvent)[] {
  return events.filter((event): event is Stamp & TrialEvent => event.type === 'trial');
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
  };
}
