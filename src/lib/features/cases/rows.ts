import type { IconName } from '$lib/ui/Icon.svelte';
import type { CheckedCase } from '$lib/worker/cases.ts';
import type { Failure } from '../../../assist/draft/failures.ts';
import type { JsonObject } from '../../../core/base/json.ts';
import type { Compared } from '../../../core/cases/check-case.ts';
import { formerIds, inputsIn } from '../../../core/records/baseline.ts';
import { replyOf } from '../../../core/records/breakdown.ts';
import { answerText } from '../../../core/records/confusion.ts';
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

/** Some of the rows, which a figure about one column leads to. */
export interface Subset {
  name: string;
  column: number;
  ids: Set<string>;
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

/** How a case fails as it is now: with no model, or else in these columns of the run in sight. */
export function failureIn(row: Row, isWanted: (column: number) => boolean): Failure | Trial | undefined {
  const result = row.now?.result;
  if (result?.status === 'failed') return { ...result, reply: result.sample?.reply };
  if (result?.status !== 'needs-model') return undefined;
  const trials = row.cells.flatMap((cell, column) =>
    cell && isWanted(column) && !isStale(row, cell) ? cell.trials : [],
  );
  return trials.find(({ status }) => status === 'failed');
}

/** The column to look into first: the first that is not the baseline. */
export function firstRival(baseline: number | undefined, columns: number): number {
  return Math.min(Number(baseline === 0), columns - 1);
}

/** The right answers that the case gives. */
export function expectedIn({ now }: Row): Compared[] {
  return now?.result.expectations.flatMap(({ compared }) => compared ?? []) ?? [];
}

/** What a trial's reply gave for those, or else all of it. */
export function givenIn(trial: Trial): string | undefined {
  const given = trial.expectations.flatMap(({ compared }) =>
    compared?.got === undefined ? [] : answerText(compared.got),
  );
  return given.length ? given.join(', ') : replyOf(trial);
}

/** Its inputs, and the other cells of its row. */
export function valuesOf(row: Row | undefined): JsonObject {
  return { ...row?.now?.result.inputs, ...row?.now?.result.cells };
}

const texts = new WeakMap<Row, string>();

/** All that a search looks in, in lower case. */
export function textOf(row: Row): string {
  if (!texts.has(row)) {
    const replies = row.cells.flatMap((cell) => cell?.trials.map((trial) => replyOf(trial) ?? '') ?? []);
    const values = [...Object.values(valuesOf(row)), ...expectedIn(row).map(({ expected }) => expected)];
    const written = values.map((value) => answerText(value ?? ''));
    texts.set(row, [row.title, ...written, row.now?.result.sample?.reply, ...replies].join('\n').toLowerCase());
  }
  return texts.get(row)!;
}

export const filters: Record<string, (row: Row) => boolean> = {
  'All cases': () => true,
  Failed: ({ now, cells }) =>
    now?.result.status === 'failed' || cells.some((cell) => cell?.tally.failed && !cell.isBaseline),
  Errors: ({ cells }) => cells.some((cell) => cell?.tally.error),
  'Not checked': ({ cells }) => cells.some((cell) => cell?.tally.unchecked),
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
