import type { HistoryEntry } from './history.ts';
import { outcomeOf, type RunOutcome } from './outcome.ts';
import { latenciesOf, quantile, rateOf, type Rate } from './suite-figures.ts';
import { ranOwnPrompt } from './run.ts';
import { totalOf, type RunSummary } from './summary.ts';

/** Runs of cases and drafts count as runs, and in what was spent. The rates and times are those of single runs of prompts. */
export interface Statistics extends Pick<RunSummary, 'usage' | 'cost'> {
  runs: number;
  outcomes: Record<RunOutcome, number>;
  /** Of the runs whose reply passed or failed. */
  passRate?: Rate;
  /** Of the runs whose reply was checked, those that needed a repair. */
  repairRate?: Rate;
  latencyMs: { median?: number; p95?: number };
  /** Each with the number of runs that have it, most first. */
  faults: [string, number][];
  models: [string, number][];
  templates: [string, number][];
}

function ranked(names: readonly string[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1));
}

export function statisticsOf(entries: readonly HistoryEntry[]): Statistics {
  const summaries = entries.flatMap(({ summary }) => summary ?? []);
  const own = entries.filter(ranOwnPrompt);
  const single = own.flatMap(({ summary }) => (summary && !summary.cases && !summary.tuning ? summary : []));
  const countOf = (outcome: RunOutcome, among: RunSummary[]): number =>
    among.filter((summary) => outcomeOf(summary) === outcome).length;
  // A reply from the cache passed once, and would be counted again.
  const fresh = single.filter(({ cached }) => !cached);
  const checked = fresh.filter(({ repairs }) => repairs !== undefined);
  const latencies = latenciesOf(single);
  const { usage, cost } = totalOf(summaries);
  return {
    runs: entries.length,
    outcomes: {
      passed: countOf('passed', summaries),
      unchecked: countOf('unchecked', summaries),
      failed: countOf('failed', summaries),
      error: countOf('error', summaries),
      stopped: countOf('stopped', summaries),
    },
    passRate: rateOf(countOf('passed', fresh), countOf('passed', fresh) + countOf('failed', fresh)),
    repairRate: rateOf(checked.filter(({ repairs }) => repairs).length, checked.length),
    usage,
    cost,
    latencyMs: { median: quantile(latencies, 0.5), p95: quantile(latencies, 0.95) },
    faults: ranked(
      own.flatMap(({ digest, summary }) => (digest?.faults.length ? digest.faults : (summary?.error?.code ?? []))),
    ),
    models: ranked(entries.flatMap(({ digest }) => digest?.models ?? [])),
    templates: ranked(own.flatMap(({ digest }) => digest?.templates ?? [])),
  };
}
