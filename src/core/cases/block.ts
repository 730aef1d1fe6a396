// The lines of a `@case` or `@cases`, and what the person has noted beside a case.

import type { JsonObject } from '../base/json.ts';
import type { Case } from '../compiler/program.ts';

/** Columns of a table, and comments in a `@case`. A mark is about one reply, which `marked_reply` names by its hash. */
export const remarkNames = ['my_mark', 'marked_reply', 'my_note'] as const;
export type RemarkName = (typeof remarkNames)[number];

export const remarkLine = new RegExp(`^\\s+@# (${remarkNames.join('|')}): (.*)$`);

/** The indexes of a block's first line and of the one after its last, for a directive on this line. */
export function blockAt(lines: readonly string[], line: number): { from: number; to: number; indent: string } {
  let to = line;
  for (let at = line; at < lines.length && !/^\S/.test(lines[at]!); at++) if (lines[at]!.trim()) to = at + 1;
  const first = lines.slice(line, to).find((each) => each.trim());
  return { from: line, to, indent: first?.match(/^\s+/)?.[0] ?? '  ' };
}

/** By heading, a row's cells that set no input. For a `@case`, its remarks. `lines` are those of the source. */
export function cellsOf({ row, line }: Case, lines: readonly string[]): JsonObject {
  if (row)
    return Object.fromEntries(row.table.others.map(({ heading, position }) => [heading, row.cells[position] ?? null]));
  const { from, to } = blockAt(lines, line);
  return Object.fromEntries(
    lines.slice(from, to).flatMap((each) => (remarkLine.test(each) ? [remarkLine.exec(each)!.slice(1)] : [])),
  );
}
