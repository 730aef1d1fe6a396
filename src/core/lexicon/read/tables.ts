import type { Range } from '../../base/diagnostic.ts';
import { cellsIn, isTableRule, textOfCell } from '../../text/markdown-lines.ts';
import type { Line } from './lines.ts';
import { plain } from './markup.ts';

export interface Row extends Line {
  /** Where each stands in `text`, with its padding. */
  cells: Range[];
}

/** Which column holds what. One that is missing is -1. */
export interface Columns {
  term: number;
  definition: number;
  aliases: number;
  /** The headers say outright that these are terms. */
  certain: boolean;
}

export interface Table {
  header: Row;
  rule: Row;
  rows: Row[];
  /** Unset for a table that is about something else. */
  columns?: Columns;
}

/** A cell as it is written, less its padding. */
export function cellText({ text, cells }: Row, column: number): string {
  return cells[column] ? textOfCell(text, cells[column]) : '';
}

/** The tables among some lines, and the lines with those of the tables hidden. */
export function takeTables(lines: readonly Line[]): { tables: Table[]; rest: Line[] } {
  const tables: Table[] = [];
  const rest = [...lines];
  const take = (index: number): Row => {
    const { text, from, to, line } = lines[index]!;
    rest[index] = { text: '', from, to, line, hidden: true };
    return { text, from, to, line, hidden: false, cells: cellsIn(text) };
  };
  for (let index = 0; index + 1 < lines.length; index++) {
    if (!lines[index]!.text.includes('|') || !isTableRule(lines[index + 1]?.text)) continue;
    const table: Table = { header: take(index), rule: take(++index), rows: [] };
    // A row that is commented out does not end the table.
    for (let next = index + 1; lines[next]?.hidden || lines[next]?.text.includes('|'); next++) {
      if (lines[next]!.hidden) continue;
      if (isTableRule(lines[next + 1]?.text)) break;
      table.rows.push(take((index = next)));
    }
    table.columns = columnsOf(table);
    tables.push(table);
  }
  return { tables, rest };
}

function columnsOf({ header, rows }: Table): Columns | undefined {
  const headers = header.cells.map((_, column) => plain(cellText(header, column), true));
  const taken = new Set<number>();
  const find = (...patterns: RegExp[]): number => {
    for (const pattern of patterns) {
      const column = headers.findIndex((text, index) => !taken.has(index) && pattern.test(text));
      if (column < 0) continue;
      taken.add(column);
      return column;
    }
    return -1;
  };
  let aliases = find(
    /avoid|do(n['’]| no)t (use|say)|[eé]vit[ae]r|vermeid|避|别名|別名/i,
    /alias|synonym|deprecated|instead of|^not$/i,
  );
  const meaning = find(/d[eé]fini|meaning|means|bedeutung|定[义義]|含义|意味/i);
  const named = find(/^(canonical|preferred)|^(\w+ )?terms?\b/i, /^(concept|word|phrase)\b/i);
  const isLog = headers.some((text) => /^(date|version|author|changes?|owners?|from|to)$/i.test(text));
  let term = named < 0 ? find(/^(name|entity|use|say)$/i) : named;
  let definition = meaning < 0 ? find(/description|what it is|explanation/i, /^notes?$/i) : meaning;
  const certain = named >= 0 && (meaning >= 0 || aliases >= 0);

  if (!certain && isLog && meaning < 0 && aliases < 0) return undefined;
  if (term < 0) {
    term = find(/^(?!#$|no\.?$|id$)/i);
    const inBold = rows.filter((row) => /^(\*\*|__)/.test(cellText(row, term))).length;
    if (term < 0 || headers.length < 2 || ((meaning < 0 || aliases < 0) && inBold * 2 < Math.max(1, rows.length)))
      return undefined;
    // Headers in another language go by position.
    if (definition < 0) definition = find(/^/);
    if (
      aliases < 0 &&
      definition === 1 &&
      !/^(not[ae]|prior|ex[ae]mpl|status|type|code|source|where|when|owner)/i.test(headers[2] ?? 'note')
    )
      aliases = 2;
  } else if (named < 0 && definition < 0 && aliases < 0) return undefined;
  return { term, definition, aliases, certain };
}
