import type { RunHeader } from './run.ts';

/** The run of this id, those that it took up and those that took any of them up, in the order given. */
export function familyOf<Row extends Pick<RunHeader, 'id' | 'parent'>>(id: string, rows: readonly Row[]): Row[] {
  const parents = new Map(rows.map((row) => [row.id, row.parent]));
  function firstOf(start: string): string {
    // A set, as records from elsewhere could name each other.
    const line = new Set([start]);
    for (const each of line) line.add(parents.get(each) ?? each);
    return [...line].at(-1)!;
  }
  const first = firstOf(id);
  return rows.filter((row) => firstOf(row.id) === first);
}
