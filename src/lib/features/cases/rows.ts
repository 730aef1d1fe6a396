import type { IconName } from '$lib/ui/Icon.svelte';
import type { CheckedCase } from '$lib/worker/cases.ts';
import type { Failure } from '../../../assist/draft/failures.ts';
import { formerIds, inputsIn } from '../../../core/records/baseline.ts';
import type { Cell, Grid } from '../../../core/records/grid.ts';
import type { Trial, TrialStatus } from '../../../core/records/suite.ts';

/** One case, as it is now and as it was run. */
export interface Row {
  id: string;
  title: string;
  /** Its place among the file's cases, and what can be said with no model. Absent if it has left the file. */
  now?: { index: number; result: CheckedCase };
  cells: (Cell | undefined)[];
}

/** With `isWhole`, the results are those of all the file's cases, and the run's other cases follow them. */
export function rowsOf(results: readonly CheckedCase[], grid: Grid = new Map(), isWhole = false): Row[] {
  const now = new Map(results.map(({ id, inputs }) => [id, inputs]));
  const former = isWhole ? formerIds(now, inputsIn(grid)) : new Map<string, string>();
  const rows = results.map((result, index): Row => {
    const { id, title } = result;
    return { id, title, now: { index, result }, cells: grid.get(former.get(id) ?? id) ?? [] };
  });
  const shown = new Set([...now.keys(), ...former.values()]);
  for (const [id, cells] of isWhole ? grid : []) {
    const ended = cells.find((cell) => cell && cell.tally.unfinished < cell.trials.length);
    if (ended && !shown.has(id)) rows.push({ id, title: ended.trials[0]!.title, cells });
  }
  return rows;
}

/** The case has been edited since this cell's trials. */
export function isStale({ now }: Row, cell: Cell): boolean {
  return cell.trials.some(({ hash }) => hash !== now?.result.hash);
}

/** Checking it as the person types says something that its cells do not. */
export function hasNews({ now, cells }: Row): boolean {
  return !!now && now.result.status !== 'needs-model' && !cells.some((cell) => cell?.status === now.result.status);
}

/** How a case fails as it is now: with no model, or else in the run in sight. */
export function failureIn(row: Row): Failure | Trial | undefined {
  const result = row.now?.result;
  if (result?.status === 'failed') return { ...result, reply: result.sample?.reply };
  const cells = result?.status === 'needs-model' ? row.cells.filter((cell) => cell && !isStale(row, cell)) : [];
  return cells.flatMap((cell) => cell!.trials).find(({ status }) => status === 'failed');
}

export const filters: Record<string, (row: Row) => boolean> = {
  'All cases': () => true,
  Failed: ({ now, cells }) => now?.result.status === 'failed' || cells.some((cell) => cell?.tally.failed),
  Errors: ({ cells }) => cells.some((cell) => cell?.tally.error),
  'Not run': ({ cells }) => cells.some((cell) => cell?.tally.unfinished),
  'Newly broken': ({ cells }) => cells.some((cell) => cell?.change === 'broke'),
  'Newly fixed': ({ cells }) => cells.some((cell) => cell?.change === 'fixed'),
};

export type Status = TrialStatus | 'needs-model';

export const signs: Record<Status, { label: string; tone: string; icon: IconName }> = {
  passed: { label: 'Passed', tone: 'ok', icon: 'check' },
  failed: { label: 'Failed', tone: 'bad', icon: 'cross' },
  unchecked: { label: 'Ran, not checked', tone: 'muted', icon: 'dash' },
  error: { label: 'Error', tone: 'warn', icon: 'warn' },
  unfinished: { label: 'Not run', tone: 'muted', icon: 'dash' },
  'needs-model': { label: 'Needs a model', tone: 'muted', icon: 'dash' },
};
