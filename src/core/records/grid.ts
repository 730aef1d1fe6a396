import { differencesOf } from './paired.ts';
import { tallyOf, trialsIn, worstOf, type Plan, type Tally, type Trial, type TrialStatus } from './suite.ts';

/** The trials of a run of cases, and the plan that they follow. */
export interface Results {
  plan: Plan;
  trials: readonly Trial[];
}

/** One case in one column. */
export interface Cell {
  /** One for each repeat. */
  trials: Trial[];
  tally: Tally;
  /** The worst of them. */
  status: TrialStatus;
  /** Against the baseline's column, or else since its last verdict. Errors say nothing about the prompt, so they change nothing. */
  change?: 'broke' | 'fixed';
  isBaseline?: boolean;
}

/** Each case's cells by its id, in the order of the columns. */
export type Grid = Map<string, (Cell | undefined)[]>;

/** Each case's last verdict before this run, by its id, in the order of the columns. */
export type Baseline = ReadonlyMap<string, ('passed' | 'failed' | undefined)[]>;

export function gridOf({ plan, trials }: Results, baseline?: Baseline): Grid {
  const grouped = new Map<string, Trial[][]>();
  for (const trial of trials) {
    if (!grouped.has(trial.id))
      grouped.set(
        trial.id,
        plan.columns.map(() => []),
      );
    grouped.get(trial.id)![trial.column]?.push(trial);
  }
  const cellsOf = (id: string, columns: Trial[][]): (Cell | undefined)[] =>
    columns.map((own, column) => (own.length ? cellOf(own, baseline?.get(id)?.[column]) : undefined));
  return new Map(Array.from(grouped, ([id, columns]) => [id, cellsOf(id, columns)]));
}

/** A grid whose changes are those against one of its own columns. */
export function gridAgainst(results: Results, baseline: number): Grid {
  const grid = gridOf(results);
  for (const cells of grid.values()) if (cells[baseline]) cells[baseline].isBaseline = true;
  const before = trialsIn(results.trials, baseline);
  for (const column of results.plan.columns.keys())
    for (const [id, difference] of differencesOf(before, trialsIn(results.trials, column)))
      if (difference) grid.get(id)![column]!.change = difference > 0 ? 'fixed' : 'broke';
  return grid;
}

function cellOf(trials: Trial[], before?: 'passed' | 'failed'): Cell {
  const tally = tallyOf(trials);
  const status = worstOf(tally);
  const broke = status === 'failed' && before === 'passed';
  const fixed = status === 'passed' && before === 'failed';
  return {
    trials: trials.sort((a, b) => a.repeat - b.repeat),
    tally,
    status,
    change: broke ? 'broke' : fixed ? 'fixed' : undefined,
  };
}
