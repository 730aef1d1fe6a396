// A run of cases beside an earlier one, as if both had been columns of one run.

import type { WorkspaceFile } from './bundle.ts';
import type { Results } from './grid.ts';
import { trialsIn, type Column } from './suite.ts';

export interface RunResults extends Results {
  /** Of the prompt as it was then. */
  sources: WorkspaceFile[];
  /** What that version of the prompt is called. */
  name?: string;
}

/** Names its version, so that it keeps its meaning once the prompt has changed. */
function withVersion(column: Column, { sources, name }: RunResults): Column {
  if (column.version) return column;
  return { ...column, label: name ? `${column.label}, ${name}` : column.label, version: { name: name ?? '', sources } };
}

/** Of the earlier run it adds one column, last: that of its own prompt, on the same model if there is one. */
export function joinRuns(run: RunResults, earlier?: RunResults): Results {
  const columns = run.plan.columns.map((column) => withVersion(column, run));
  const fit = ({ version, model }: Column): number => 2 * Number(!version) + Number(model === columns[0]?.model);
  const [best] = earlier?.plan.columns.toSorted((a, b) => fit(b) - fit(a)) ?? [];
  if (!earlier || !best) return { plan: { ...run.plan, columns }, trials: run.trials };
  const place = earlier.plan.columns.indexOf(best);
  const added = trialsIn(earlier.trials, place).map((trial) => ({ ...trial, column: columns.length }));
  const repeats = Math.max(run.plan.repeats, earlier.plan.repeats);
  return {
    plan: { ...run.plan, repeats, columns: [...columns, withVersion(best, earlier)] },
    trials: [...run.trials, ...added],
  };
}
