// The little Markdown that a document's text is written in. Nothing is escaped that need not be, so that it can be quoted.

import { oneLine } from '../core/base/source.ts';
import { Room } from './extraction.ts';

export function heading(level: number, text: string): string {
  return `${'#'.repeat(Math.min(level, 6))} ${oneLine(text)}`;
}

export function footnote(name: string | number, text: string): string {
  return `[^${name}]: ${text.trim()}`;
}

/** The first row is its head. Rows and columns that are wholly empty are left out. */
export function table(given: readonly (readonly (string | undefined)[])[]): string {
  const used = new Set<number>();
  for (const row of given) row.forEach((cell, column) => cell?.trim() && used.add(column));
  const columns = [...used].sort((a, b) => a - b);
  // One row can repeat a long merged cell thousands of times.
  const [room, cellRoom] = [new Room(), new Room()];
  const rows = given
    .filter((row) => row.some((cell) => cell?.trim()))
    .map((row, index) => {
      // Markdown fills a short row up, and a wide, sparse sheet would otherwise be all bars.
      const beyond = index === 0 ? -1 : columns.findIndex((column) => column >= row.length);
      const reached = beyond < 0 ? columns : columns.slice(0, beyond);
      return room.take(lineOf(reached.map((column) => cellRoom.take(cellText(row[column] ?? '')))));
    });
  if (rows.length > 0) rows.splice(1, 0, lineOf(columns.map(() => '---')));
  return rows.join('\n');
}

function lineOf(cells: readonly string[]): string {
  return `| ${cells.join(' | ')} |`;
}

function cellText(text: string): string {
  return oneLine(text).replaceAll('|', '\\|');
}

export function checkBox(isChecked: boolean): string {
  return isChecked ? '☒' : '☐';
}

/** One block of text. The items of a list follow each other with no empty line. */
export interface Block {
  text: string;
  isItem?: boolean;
}

export function joinBlocks(blocks: readonly Block[]): string {
  return blocks
    .filter(({ text }) => text.trim())
    .map(({ text, isItem }, index, all) => (index === 0 ? '' : isItem && all[index - 1]!.isItem ? '\n' : '\n\n') + text)
    .join('');
}
