// Two columns compared case by case. The repeats of a case stay together, and never count as more cases.

import { sum } from '../base/numbers.ts';
import { count } from '../text/figures.ts';
import type { TrialStatus } from './suite.ts';

export const significance = 0.05;
/** With fewer changed cases, not even all going one way would be unlikely by chance. */
const fewestToTell = 6;
/** Past this much work, the normal curve stands in for the exact count. */
const mostSteps = 2e7;
/** A whole multiple of any number of repeats up to ten. Other shares are rounded to it. */
const scale = 2520;

/** Enough of a trial to compare it. Two are of the same case if `id` agrees, and `hash` where both have one. */
export interface Verdict {
  id: string;
  hash?: string;
  status: TrialStatus;
}

export interface Paired {
  /** The cases that pass more often than in the baseline, and less often. */
  fixed: number;
  broke: number;
  /** Two-sided. */
  p: number;
  /** The change in the pass rate, over the cases that were compared. */
  change: number;
  compared: number;
  /** The cases that lack a verdict on one side, or were edited between the two. */
  leftOut: number;
}

/** Each case's share of passes, if it has a verdict. */
export function sharesOf(verdicts: readonly Verdict[]): Map<string, { share: number; hash?: string }> {
  const tallies = new Map<string, { share: number; passed: number; tried: number; hash?: string }>();
  for (const { id, hash, status } of verdicts) {
    if (status !== 'passed' && status !== 'failed') continue;
    let tally = tallies.get(id);
    if (!tally) tallies.set(id, (tally = { share: 0, passed: 0, tried: 0, hash }));
    tally.share = (tally.passed += Number(status === 'passed')) / ++tally.tried;
  }
  return tallies;
}

/** By its id, how much more often each case passes than in the baseline. */
export function differencesOf(baseline: readonly Verdict[], verdicts: readonly Verdict[]): Map<string, number> {
  const before = sharesOf(baseline);
  const differences = new Map<string, number>();
  for (const [id, { share, hash }] of sharesOf(verdicts)) {
    const was = before.get(id);
    if (was && (!was.hash || !hash || was.hash === hash)) differences.set(id, share - was.share);
  }
  return differences;
}

export function comparePaired(baseline: readonly Verdict[], verdicts: readonly Verdict[]): Paired {
  const differences = [...differencesOf(baseline, verdicts).values()];
  const steps = differences.map((difference) => Math.round(difference * scale));
  return {
    fixed: steps.filter((step) => step > 0).length,
    broke: steps.filter((step) => step < 0).length,
    p: signFlipTest(steps.filter(Boolean)),
    change: sum(steps) / scale / differences.length || 0,
    compared: differences.length,
    leftOut: new Set([...baseline, ...verdicts].map(({ id }) => id)).size - differences.length,
  };
}

function divisorOf(a: number, b: number): number {
  return b === 0 ? a : divisorOf(b, a % b);
}

/**
 * How often these whole numbers would sum to something as far from nothing, if each one's sign were a coin's toss.
 * When all are of one size, as with one trial for each case, that is the exact sign test.
 */
function signFlipTest(steps: readonly number[]): number {
  if (sum(steps) === 0) return 1;
  const unit = steps.map(Math.abs).reduce(divisorOf);
  const sizes = steps.map((step) => Math.abs(step) / unit);
  const lesser = (sum(sizes) - Math.abs(sum(steps)) / unit) / 2;
  if (sizes.length * lesser > mostSteps)
    return normalTails((sum(sizes) - 2 * lesser - 1) / Math.sqrt(sum(sizes.map((size) => size ** 2))));
  // The chance that those which point one way sum to each number up to the lesser side's.
  const chances = new Float64Array(lesser + 1).fill(1, 0, 1);
  for (const size of sizes)
    for (let at = lesser; at >= 0; at--) chances[at] = (chances[at]! + (at >= size ? chances[at - size]! : 0)) / 2;
  return Math.min(1, 2 * chances.reduce((total, chance) => total + chance));
}

/** Both tails of the normal curve, by formula 7.1.26 of Abramowitz and Stegun. */
function normalTails(z: number): number {
  const x = Math.max(0, z) / Math.SQRT2;
  const t = 1 / (1 + 0.3275911 * x);
  const series = [1.061405429, -1.453152027, 1.421413741, -0.284496736, 0.254829592].reduce(
    (total, term) => (total + term) * t,
    0,
  );
  return series * Math.exp(-(x ** 2));
}

export function isWorse({ change, p }: Paired): boolean {
  return change < 0 && p < significance;
}

/** "Better: 9 fixed, 1 broke. Unlikely to be chance (p = 0.021)." */
export function describePaired({ fixed, broke, p, change, compared, leftOut }: Paired): string {
  const rest = leftOut ? ` Leaves out ${count(leftOut, 'case')} with no verdict on one side, or edited since.` : '';
  if (compared === 0) return `No case can be compared.${rest}`;
  const counts = `${fixed.toLocaleString('en')} fixed, ${broke.toLocaleString('en')} broke.`;
  // Rounding must not carry it across the line.
  const chance =
    p < 0.001 ? 'p < 0.001' : `p = ${p.toFixed(p < 0.1 ? (Math.abs(p - significance) < 0.001 ? 4 : 3) : 2)}`;
  if (p < significance)
    return `${change > 0 ? 'Better' : 'Worse'}: ${counts} Unlikely to be chance (${chance}).${rest}`;
  if (fixed + broke === 0) return `${counts} No case changed.${rest}`;
  return `${counts} ${fixed + broke < fewestToTell ? 'Too few cases to tell' : 'That could be chance'} (${chance}).${rest}`;
}
