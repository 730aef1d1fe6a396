// What one line of Markdown is. Looser than CommonMark, under which a space after a table's rule, or a rule with a
// column too few, would make prose of a whole glossary.

import type { Range } from '../base/diagnostic.ts';

/** The marks of the code fence that is open after a line, given those that were open before it. */
export function fenceAfter(line: string, open: string): string {
  if (open) return line.trim().startsWith(open) && /^(`+|~+)$/.test(line.trim()) ? '' : open;
  return /^\s*(`{3,}(?=[^`]*$)|~{3,})/.exec(line)?.[1] ?? '';
}

/** For each line, whether it is in a code fence or is an edge of one. */
export function fenced(lines: readonly string[]): boolean[] {
  let fence = '';
  return lines.map((line) => {
    const before = fence;
    fence = fenceAfter(line, fence);
    return !!(before || fence);
  });
}

/** The level of a `#` heading, and where its title stands, with the white space around it. */
export function headingIn(line: string): (Range & { level: number }) | undefined {
  const marks = /^ {0,3}(#{1,6})\s/.exec(line);
  if (!marks) return undefined;
  return { level: marks[1]!.length, from: marks[0].length, to: /\s#+\s*$/.exec(line)?.index ?? line.length };
}

/** The line of dashes under a table's header. */
export function isTableRule(line = ''): boolean {
  return line.includes('|') && line.includes('-') && !/[^\s|:-]/.test(line);
}

/** Where the cells of a table's row stand, each with its padding. */
export function cellsIn(line: string): Range[] {
  const [first, end] = [line.length - line.trimStart().length, line.trimEnd().length];
  const cells: Range[] = [];
  let from = first;
  for (let at = first; at < end; at++) {
    if (line[at] === '\\') at++;
    else if (line[at] === '|') {
      if (at > first) cells.push({ from, to: at });
      from = at + 1;
    }
  }
  if (from < end) cells.push({ from, to: end });
  return cells;
}

/** What a cell says, less its padding. */
export function textOfCell(line: string, { from, to }: Range): string {
  return line.slice(from, to).trim().replaceAll('\\|', '|');
}

/** More backticks than any run in the text, to stand around it. */
export function backticksAround(text: string, least = 3): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), least));
}
