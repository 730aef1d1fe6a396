import { sum } from '../base/numbers.ts';
import { percentRange } from '../text/figures.ts';
import { sharesOf, type Verdict } from './paired.ts';
import { describeTally, tallyOf, type Tally, type Trial } from './suite.ts';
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

/** The case is the unit: each weighs the same, and its repeats do not narrow the range as more cases would. */
export function passRate(verdicts: readonly Verdict[]): Rate | undefined {
  const shares = Array.from(sharesOf(verdicts).values(), ({ share }) => share);
  return rateOf(sum(shares), shares.length);
}

/** "80% (49–94%), leaving out 2 errors". */
export function describeRate({ rate, ...tally }: Tally & { rate?: Rate }): string {
  const left = describeTally({ ...tally, passed: 0, failed: 0 });
  return rate ? percentRange(rate) + (left && `, leaving out ${left}`) : 'No verdict';
}

/** "Cost +12%, latency −5%." It goes by the average trial that got a reply, as two columns need not have as many. */
export function describeSpendingChange(baseline: ColumnFigures, figures: ColumnFigures): string {
  const isPriced = baseline.cost !== undefined && figures.cost !== undefined;
  const spent = ({ cost = 0, usage, passed, failed, unchecked }: ColumnFigures): number =>
    (isPriced ? cost : usage.input + usage.output) / (passed + failed + unchecked);
  const changes = [
    [isPriced ? 'cost' : 'tokens', spent(figures) / spent(baseline)] as const,
    ['latency', figures.latencyMs! / baseline.latencyMs!] as const,
  ].flatMap(([name, ratio]) => {
    const change = Math.round((ratio - 1) * 100);
    return Number.isFinite(change)
      ? `${name} ${change === 0 ? 'the same' : `${change > 0 ? '+' : '−'}${Math.abs(change)}%`}`
      : [];
  });
  return changes.length ? `${changes.join(', ').replace(/^./, (first) => first.toUpperCase())}.` : '';
}

export function figuresOf(trials: readonly Trial[]): ColumnFigures {
  const tally = tallyOf(trials);
  const summaries = trials.map(({ summary }) => summary);
  return {
    ...tally,
    rate: passRate(trials),
    attempts: sum(summaries.map(({ attempts }) => attempts)),
    ...uncachedTotalOf(summaries),
    latencyMs: quantile(latenciesOf(summaries), 0.5),
    cached: summaries.filter(({ cached }) => cached).length,
  };
}
