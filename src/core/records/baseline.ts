// What a run of cases is compared with: each case's own last verdict, from whichever earlier run has one.

import { isObject, own, type Json, type JsonObject } from '../base/json.ts';
import { gridOf, type Baseline, type Grid, type Results } from './grid.ts';

/** Each case's inputs by its id, where they are known. */
export type CaseInputs = ReadonlyMap<string, JsonObject | undefined>;

export function inputsIn(grid: Grid): CaseInputs {
  return new Map(
    Array.from(grid, ([id, cells]) => {
      const [start] = (cells.find(Boolean)?.trials[0]?.events ?? []) as Json[];
      return [id, isObject(start) && isObject(start.inputs) ? start.inputs : undefined];
    }),
  );
}

/**
 * A row's id is the hash of its inputs, so it changes when the prompt gains or loses one. This gives the id that such
 * a row had before, going by the inputs that it still has.
 */
export function formerIds(now: CaseInputs, before: CaseInputs): Map<string, string> {
  const only = (some: CaseInputs, others: CaseInputs): [string, JsonObject][] =>
    Array.from(some).flatMap(([id, inputs]): [string, JsonObject][] =>
      inputs && !others.has(id) ? [[id, inputs]] : [],
    );
  const namesIn = (cases: [string, JsonObject][]): Set<string> =>
    new Set(cases.flatMap(([, inputs]) => Object.keys(inputs)));
  const [added, gone] = [only(now, before), only(before, now)];
  const [names, formerNames] = [namesIn(added), namesIn(gone)];
  const shared = [...names].filter((name) => formerNames.has(name));
  const former = new Map<string, string>();
  if (shared.length === 0 || shared.length === Math.max(names.size, formerNames.size)) return former;

  const keyOf = (inputs: JsonObject): string => JSON.stringify(shared.map((name) => own(inputs, name)));
  const waiting = new Map<string, string[]>();
  for (const [id, inputs] of gone) waiting.set(keyOf(inputs), [...(waiting.get(keyOf(inputs)) ?? []), id]);
  for (const [id, inputs] of added) {
    const match = waiting.get(keyOf(inputs))?.shift();
    if (match) former.set(id, match);
  }
  return former;
}

/** Fills the gaps of a baseline from one more run, which is older than those that it has taken in. */
export function extendBaseline(baseline: Baseline, now: Results, earlier: Results): Baseline {
  const [grid, earlierGrid] = [gridOf(now), gridOf(earlier)];
  const former = formerIds(inputsIn(grid), inputsIn(earlierGrid));
  // With one column in each run, a change of model or settings is the very thing to be compared.
  const areSingle = now.plan.columns.length === 1 && earlier.plan.columns.length === 1;
  const columns = now.plan.columns.map(({ label }) =>
    areSingle ? 0 : earlier.plan.columns.findIndex((other) => other.label === label),
  );
  return new Map(
    Array.from(grid.keys(), (id) => [
      id,
      columns.map((earlierColumn, column) => {
        const tally = earlierGrid.get(former.get(id) ?? id)?.[earlierColumn]?.tally;
        return baseline.get(id)?.[column] ?? (tally?.failed ? 'failed' : tally?.passed ? 'passed' : undefined);
      }),
    ]),
  );
}
