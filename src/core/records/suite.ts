import type { Problem } from '../base/problem.ts';
import type { ModelSettings } from '../base/settings.ts';
import type { CaseIdentity } from '../cases/identity.ts';
import type { ExpectationResult } from '../cases/check-case.ts';
import type { WorkspaceFile } from './file.ts';
import type { Stamp, StoredEvent } from './run.ts';
import type { Cap } from './settings.ts';
import { endOf, sum, type RunSummary } from './summary.ts';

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

export interface PlanEvent extends Plan {
  type: 'plan';
}

/** A `failed` trial got replies that will not do. An `error` got none, and says nothing about the prompt. */
export const trialStatuses = ['passed', 'failed', 'error', 'unfinished'] as const;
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

export function tallyOf(trials: readonly { status: TrialStatus }[]): Tally {
  const tally = { passed: 0, failed: 0, error: 0, unfinished: 0 };
  for (const { status } of trials) tally[status]++;
  return tally;
}

export function worstOf(tally: Tally): TrialStatus {
  return (['failed', 'error', 'unfinished'] as const).find((status) => tally[status]) ?? 'passed';
}

/** "17 passed, 2 failed, 1 error". */
export function describeTally({ passed, failed, error, unfinished }: Tally): string {
  const counts = Object.entries({ passed, failed, [error === 1 ? 'error' : 'errors']: error, 'not run': unfinished });
  return counts.flatMap(([word, number]) => (number ? `${number.toLocaleString('en')} ${word}` : [])).join(', ');
}

/** What some runs or trials used between them. The cost is that of those with a price. */
export function spendingOf(summaries: readonly RunSummary[]): Pick<RunSummary, 'attempts' | 'usage' | 'cost'> {
  const costs = summaries.flatMap(({ cost }) => cost ?? []);
  return {
    attempts: sum(summaries.map(({ attempts }) => attempts)),
    usage: {
      input: sum(summaries.map(({ usage }) => usage.input)),
      output: sum(summaries.map(({ usage }) => usage.output)),
    },
    ...(costs.length > 0 && { cost: sum(costs) }),
  };
}

export function summarizeSuite(events: readonly StoredEvent[]): RunSummary {
  const trials = trialsOf(events);
  const end = endOf(events);
  return {
    status: end?.status ?? 'unfinished',
    ...spendingOf(trials.map(({ summary }) => summary)),
    latencyMs: end?.ms ?? 0,
    model: planOf(events)?.columns[0]?.model ?? null,
    cases: tallyOf(trials),
  };
}
