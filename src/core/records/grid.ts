import { tallyOf, worstOf, type Plan, type Tally, type Trial, type TrialStatus } from './suite.ts';

/** The trials of a run of cases, and the plan that they follow. */
export interface Results {
  plan: Plan;
  trials: readonly Trial[];
}

/** One case in one column. */
export interface Cell {
  /** One for each repeat that was begun. */
  trials: Trial[];
  tally: Tally;
  /** The worst of them. */
  status: TrialStatus;
  /** Since the run before. Errors say nothing about the prompt, so they change nothing. */
  change?: 'broke' | 'fixed';
}

/** Each case's cells by its id, in the order of the columns. */
export type Grid = Map<string, (Cell | undefined)[]>;

export function gridOf({ plan, trials }: Results, before?: { plan: Plan; grid: Grid }): Grid {
  const grouped = new Map<string, Trial[][]>();
  for (const trial of trials) {
    if (!grouped.has(trial.id))
      grouped.set(
        trial.id,
        plan.columns.map(() => []),
      );
    grouped.get(trial.id)![trial.column]?.push(trial);
  }
  // With one column in each run, a change of model or settings is the very thing to be compared.
  const areSingle = plan.columns.length === 1 && before?.plan.columns.length === 1;
  const earlierColumns = plan.columns.map(({ label }) =>
    areSingle ? 0 : (before?.plan.columns.findIndex((other) => other.label === label) ?? -1),
  );
  const cellsOf = (id: string, columns: Trial[][]): (Cell | undefined)[] =>
    columns.map((own, column) =>
      own.length ? cellOf(own, before?.grid.get(id)?.[earlierColumns[column]!]) : undefined,
    );
  return new Map(Array.from(grouped, ([id, columns]) => [id, cellsOf(id, columns)]));
}

function cellOf(trials: Trial[], earlier?: Cell): Cell {
  const tally = tallyOf(trials);
  const status = worstOf(tally);
  const broke = status === 'failed' && earlier?.tally.passed && !earlier.tally.failed;
  const fixed = status === 'passed' && earlier?.status === 'failed';
  return {
    trials: trials.sort((a, b) => a.repeat - b.repeat),
    tally,
    status,
    change: broke ? 'broke' : fixed ? 'fixed' : undefined,
  };
}
