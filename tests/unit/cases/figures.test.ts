// The expected values are those of SciPy 1.17 (binomtest, permutation_test) and scikit-learn 1.9.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeConfusion, scoresOf } from '../../../src/core/records/confusion.ts';
import { comparePaired, describePaired, type Verdict } from '../../../src/core/records/paired.ts';
import { passRate } from '../../../src/core/records/suite-figures.ts';

/** For each case, how many of its repeats pass. */
const column = (passes: number[], repeats = 1): Verdict[] =>
  passes.flatMap((passed, id) =>
    Array.from({ length: repeats }, (_, repeat) => ({ id: String(id), status: repeat < passed ? 'passed' : 'failed' })),
  );

function changed(fixed: number, broke: number) {
  const sides = (first: number, second: number) => [...Array(fixed).fill(first), ...Array(broke).fill(second), 1, 0];
  return comparePaired(column(sides(0, 1)), column(sides(1, 0)));
}

test.each([
  [9, 1, 0.021484375],
  [10, 0, 0.001953125],
  [5, 0, 0.0625],
  [3, 3, 1],
  [0, 7, 0.015625],
  [60, 40, 0.05688793364098089],
  [530, 470, 0.06202319509836343],
  [5100, 4900, 0.04658552770494645],
])('%i fixed and %i broken give the p of the sign test', (fixed, broke, p) => {
  expect(changed(fixed, broke)).toMatchObject({ fixed, broke, p: expect.closeTo(p, fixed > 1000 ? 4 : 10) });
});

test('with repeats, p is that of the exact paired permutation test', () => {
  const p = (before: number[], after: number[], repeats: number) =>
    comparePaired(column(before, repeats), column(after, repeats)).p;
  expect(p([0, 1, 1, 2, 0, 3, 1, 2, 0, 1], [3, 2, 1, 3, 2, 2, 3, 3, 1, 3], 3)).toBeCloseTo(0.0234375, 10);
  expect(p([5, 4, 2, 0, 1, 3, 5, 2], [4, 5, 1, 2, 0, 3, 2, 2], 5)).toBeCloseTo(0.65625, 10);
  // A hundred repeats of two cases are two cases.
  expect(p([0, 0], [100, 100], 100)).toBe(0.5);
});

test('the comparison in words', () => {
  expect([changed(9, 1), changed(0, 7), changed(5, 0), changed(6, 4), changed(0, 0)].map(describePaired)).toEqual([
    'Better: 9 fixed, 1 broke. Unlikely to be chance (p = 0.021).',
    'Worse: 0 fixed, 7 broke. Unlikely to be chance (p = 0.016).',
    '5 fixed, 0 broke. Too few cases to tell (p = 0.063).',
    '6 fixed, 4 broke. That could be chance (p = 0.75).',
    '0 fixed, 0 broke. No case changed.',
  ]);
});

test('a case with an error, or that was edited, is left out and counted', () => {
  const before = ['a', 'b', 'c'].map((id): Verdict => ({ id, hash: '1', status: 'failed' }));
  const after: Verdict[] = [
    { id: 'a', hash: '1', status: 'passed' },
    { id: 'b', hash: '2', status: 'passed' },
    { id: 'c', hash: '1', status: 'error' },
  ];
  expect(comparePaired(before, after)).toMatchObject({ fixed: 1, broke: 0, compared: 1, leftOut: 2 });
});

test("the range is Wilson's, and repeats do not narrow it", () => {
  const passes = [...Array(37).fill(1), ...Array(13).fill(0)];
  const range = { share: 0.74, low: expect.closeTo(0.604468, 5), high: expect.closeTo(0.841285, 5) };
  expect(passRate(column(passes))).toEqual(range);
  expect(
    passRate(
      column(
        passes.map((each) => each * 5),
        5,
      ),
    ),
  ).toEqual(range);
});

test('precision, recall and F1, also of an answer that is never given or never expected', () => {
  const table = {
    bell: { bell: 7, brake: 2, chain: 1 },
    brake: { brake: 6, chain: 4 },
    chain: { chain: 11, bell: 1, lamp: 2 },
    tyre: { bell: 3 },
  };
  const counts = new Map(Object.entries(table).map(([name, row]) => [name, new Map(Object.entries(row))]));
  const rounded = scoresOf({ field: 'part', counts }).map(({ name, precision, recall, f1, support }) => [
    name,
    ...[precision, recall, f1].map((share) => share && Number(share.toFixed(6))),
    support,
  ]);
  expect(rounded).toEqual([
    ['bell', 0.636364, 0.7, 0.666667, 10],
    ['brake', 0.75, 0.6, 0.666667, 10],
    ['chain', 0.6875, 0.785714, 0.733333, 14],
    ['lamp', 0, undefined, 0, 0],
    ['tyre', undefined, 0, 0, 3],
  ]);
  expect(describeConfusion({ field: 'part', counts })).toBe(
    '`tyre` has the lowest recall, 0%. Most confused: `brake` was taken for `chain` 4 times.',
  );
});

test.each([
  [50, 1],
  [200, 1],
  [50, 5],
  [12, 10],
])(
  'two equal prompts are seldom called different, on %i cases with %i repeats',
  (cases, repeats) => {
    const draws = fc.sample(fc.noBias(fc.nat(9999)), { seed: 7, numRuns: 1000 * cases * (1 + 2 * repeats) }).values();
    const random = () => draws.next().value / 10_000;
    let different = 0;
    for (let comparison = 0; comparison < 1000; comparison++) {
      // Cases differ in how hard they are, which is what misleads a test that takes repeats for cases.
      const chances = Array.from({ length: cases }, random);
      const tried = () =>
        column(
          chances.map((chance) => Array.from({ length: repeats }, random).filter((draw) => draw < chance).length),
          repeats,
        );
      different += Number(comparePaired(tried(), tried()).p < 0.05);
    }
    expect(different).toBeGreaterThan(0);
    expect(different).toBeLessThanOrEqual(60);
  },
  60_000,
);
