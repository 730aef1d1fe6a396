// The record of a tuning: its candidates, the trials that scored them, and its report.

import { count, dollars, percent } from '../text/figures.ts';
import type { Events } from './event-schemas.ts';
import { comparePaired, describePaired, significance, type Paired, type Verdict } from './paired.ts';
import { isKnownEvent, type StoredEvent } from './run.ts';
import { latestTrials, summarizeSuite, trialsOf } from './suite.ts';
import { startOf, type RunSummary } from './summary.ts';

/** A third of these are held out, and fewer than six could never show a gain. */
export const fewestCases = 20;

export type Candidate = Omit<Events['candidate'], 'type'>;
export type TuningReport = Omit<Events['tuned'], 'type'>;

/** Each as it last stood, in the order in which they were made. The first is the starting prompt. */
export function candidatesOf(events: readonly StoredEvent[]): Candidate[] {
  const all = new Map<number, Candidate>();
  for (const event of events.filter(isKnownEvent)) if (event.type === 'candidate') all.set(event.index, event);
  return [...all.values()].sort((a, b) => a.index - b.index);
}

export function reportOf(events: readonly StoredEvent[]): TuningReport | undefined {
  return events.filter(isKnownEvent).findLast((event) => event.type === 'tuned');
}

/** The winner's errors count against it, as its longer prompt may be their cause. Undefined if no case has both verdicts. */
export function compareHeldOut(
  start: readonly Verdict[],
  winner: readonly Verdict[],
): (Paired & { before: number; after: number }) | undefined {
  const tried = new Map(winner.map(({ id, status }) => [id, status === 'passed']));
  const shared = start.filter(({ id, status }) => tried.has(id) && (status === 'passed' || status === 'failed'));
  if (shared.length === 0) return undefined;
  const strictly = Array.from(tried, ([id, passes]): Verdict => ({ id, status: passes ? 'passed' : 'failed' }));
  return {
    ...comparePaired(start, strictly),
    before: shared.filter(({ status }) => status === 'passed').length / shared.length,
    after: shared.filter(({ id }) => tried.get(id)).length / shared.length,
  };
}

export function isImproved({ heldOut }: Pick<TuningReport, 'heldOut'>): boolean {
  return !!heldOut && heldOut.change > 0 && heldOut.p < significance;
}

export function describeTuning({ heldOut, chosen }: Pick<TuningReport, 'heldOut' | 'chosen'>): string {
  if (!heldOut) return 'It ended before the held-out cases were scored, so no gain is proved.';
  const { before, after } = heldOut;
  if (chosen === 0)
    return `No real gain found. No candidate beat your prompt, which passes ${percent(before)} of the held-out cases.`;
  const verdict = isImproved({ heldOut }) ? '' : 'No real gain found. ';
  return `${verdict}From ${percent(before)} to ${percent(after)} on the held-out cases. ${describePaired(heldOut)}`;
}

/** "A case takes 415 tokens, where it took 168." */
export function describeSpendingOfCall(before: Candidate, after: Candidate): string {
  const priced = before.cost !== undefined && after.cost !== undefined;
  const of = ({ tokens, cost }: Candidate): string => count(tokens, 'token') + (priced ? ` (${dollars(cost!)})` : '');
  return before.index === after.index || !before.tokens
    ? ''
    : `A case takes ${of(after)}, where it took ${of(before)}.`;
}

/** How often these held-out cases were scored by the tunings with these summaries. */
export function usesOf(split: string, summaries: readonly (RunSummary | undefined)[]): number {
  return summaries.filter((summary) => summary?.tuning?.split === split).length;
}

/** Each further look is another chance for luck to pass as a gain. */
export function describeUses(uses: number): string {
  return uses > 1
    ? `These held-out cases have now been scored ${uses} times. The more often, the less a narrow gain means.`
    : '';
}

/** What lists show of it. */
export function summarizeTuning(events: readonly StoredEvent[]): RunSummary {
  const report = reportOf(events);
  const trials = latestTrials(trialsOf(events));
  const { split } = (startOf(events)?.inputs ?? {}) as { split?: string };
  const end = events.filter(isKnownEvent).at(-1);
  return {
    ...summarizeSuite({ columns: [], repeats: 1 }, trials, end?.type === 'end' ? end : undefined),
    model: candidatesOf(events)[0]?.model ?? null,
    cases: undefined,
    tuning: { improved: !!report && isImproved(report), split: report?.heldOut && split },
  };
}
