import { sum } from '../base/numbers.ts';
import { tallyOf, type Tally, type Trial } from './suite.ts';
import { uncachedTotalOf, type RunSummary } from './summary.ts';

/** For 95% confidence. */
const z = 1.959964;

/** A share of passes, and between which shares the true one is likely to lie. */
export interface Rate {
  share: number;
  low: number;
  high: number;
}

/** Wilson's score interval, which stays honest for few trials and for none or all of them passing. */
export function rateOf(passes: number, trials: number): Rate | undefined {
  if (trials === 0) return undefined;
  const share = passes / trials;
  const middle = (passes + z ** 2 / 2) / (trials + z ** 2);
  const reach = (z * Math.sqrt(trials * share * (1 - share) + z ** 2 / 4)) / (trials + z ** 2);
  return { share, low: Math.max(0, middle - reach), high: Math.min(1, middle + reach) };
}

/** The value that this share of the numbers do not exceed. */
export function quantile(numbers: readonly number[], share: number): number | undefined {
  return numbers.toSorted((a, b) => a - b)[Math.ceil(numbers.length * share) - 1];
}

/** How long the model took. A reply that a person pasted says nothing of that, and one from the cache only in a case. */
export function latenciesOf(summaries: readonly RunSummary[]): number[] {
  return summaries.flatMap(({ attempts, cached, saved, model, latencyMs }) =>
    attempts > 0 && latencyMs > 0 && (!cached || saved) && model !== 'paste' && model !== 'echo' ? latencyMs : [],
  );
}

/** Tokens, cost and latency are as if nothing had come from the cache. */
export interface ColumnFigures extends Tally, Pick<RunSummary, 'attempts' | 'usage' | 'cost'> {
  /** Of the trials that passed or failed. */
  rate?: Rate;
  /** The median. */
  latencyMs?: number;
  /** How many trials had their reply from the cache. */
  cached: number;
}

/** Each case weighs the same, whether it was repeated or, needing no model, tried once. */
function shareByCase(trials: readonly Trial[]): number {
  const verdicts = new Map<string, number[]>();
  for (const { id, status } of trials) {
    if (status === 'passed' || status === 'failed')
      verdicts.set(id, [...(verdicts.get(id) ?? []), Number(status === 'passed')]);
  }
  return sum(Array.from(verdicts.values(), (own) => sum(own) / own.length)) / verdicts.size;
}

export function figuresOf(trials: readonly Trial[]): ColumnFigures {
  const tally = tallyOf(trials);
  const summaries = trials.map(({ summary }) => summary);
  return {
    ...tally,
    rate: rateOf(shareByCase(trials) * (tally.passed + tally.failed), tally.passed + tally.failed),
    attempts: sum(summaries.map(({ attempts }) => attempts)),
    ...uncachedTotalOf(summaries),
    latencyMs: quantile(latenciesOf(summaries), 0.5),
    cached: summaries.filter(({ cached }) => cached).length,
  };
}
