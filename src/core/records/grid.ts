import { tallyOf, worstOf, type Plan, type Tally, type Trial, type TrialStatus } from './suite.ts';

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
  /** Since its last verdict. Errors say nothing about the prompt, so they change nothing. */
  change?: 'broke' | 'fixed';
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
