import fc from 'fast-check';

// A model that is asked to double a number.

export const numberIn = (asked: string) => Number(/\d+/.exec(asked)[0]);
export const doubled = (asked: string) => ({ text: [`= ${2 * numberIn(asked)}`] });

/** A model that doubles rightly 7 times in 10, by a seeded chance that has nothing to do with the number. */
export function rightAtRandom(seed: number) {
  const chances = fc.sample(fc.noBias(fc.integer({ min: 0, max: 9 })), { seed, numRuns: 2000 }).values();
  return (asked: string) => (chances.next().value < 7 ? doubled(asked) : { text: ['No idea'] });
}
