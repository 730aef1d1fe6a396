import { lineStartAt, nextColumn } from '../base/source.ts';
import type { Item } from './ast.ts';

/** The width in columns of the white space that `text` has from `start`. */
export function indentationOf(text: string, start = 0): number {
  let column = 0;
  for (let index = start; text[index] === ' ' || text[index] === '\t'; index++) {
    column = nextColumn(column, text.charCodeAt(index));
  }
  return column;
}

function removeColumns(text: string, columns: number): string {
  let column = 0;
  let index = 0;
  while (column < columns && (text[index] === ' ' || text[index] === '\t')) {
    column = nextColumn(column, text.charCodeAt(index++));
  }
  // A tab may reach past the cut.
  return column > columns ? ' '.repeat(column - columns) + text.slice(index) : text.slice(index);
}

/** Takes the common indent from the lines of a block. */
export function dedent(block: Item[], source: string): void {
  let common = Infinity;
  for (const item of block) {
    if (item.kind === 'blank' || item.kind === 'comment' || item.from === item.to) continue;
    common = Math.min(common, indentationOf(source, lineStartAt(source, item.from)));
  }
  for (const item of block) {
    if (item.kind === 'blank') item.text = removeColumns(item.text, common);
    else if (item.kind === 'text' && typeof item.parts[0] === 'string')
      item.parts[0] = removeColumns(item.parts[0], common);
  }
}

export function dedentLiteral(lines: readonly string[]): string {
  const common = lines.reduce((least, line) => (line.trim() ? Math.min(least, indentationOf(line)) : least), Infinity);
  return lines.map((line) => removeColumns(line, common)).join('\n');
}
