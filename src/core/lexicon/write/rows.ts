import type { Edit } from '../../base/diagnostic.ts';
import { insertAt, replace } from '../../base/reporter.ts';
import { oneLine } from '../../base/source.ts';
import type { Wording } from '../lexicon.ts';
import { splitAliases } from '../read/aliases.ts';
import { nameIn } from '../read/entries.ts';
import { plain } from '../read/markup.ts';
import { cellText, type Columns, type Row, type Table } from '../read/tables.ts';
import { writeAliases, writeDefinition, writeName } from './text.ts';

const headers = { definition: 'Definition', aliases: 'Aliases to avoid' };
/** Enough rows to learn a table's habits from. */
const modelRows = 20;

/** A row taken apart. Its cells have their padding. */
interface SplitRow {
  start: string;
  cells: string[];
  end: string;
}

function splitRow(source: string, { from, to, cells }: Row): SplitRow {
  const line = source.slice(from, to);
  return {
    start: line.slice(0, cells[0]?.from),
    cells: cells.map((cell) => line.slice(cell.from, cell.to)),
    end: line.slice(cells.at(-1)?.to ?? line.length),
  };
}

function lineOf({ start, cells, end }: SplitRow): string {
  // With no pipe before it, an empty first cell would not count.
  return (start.includes('|') || cells[0]!.trim() ? start : `${start}|`) + cells.join('|') + end;
}

/** Writes the rows of one table in its own manner. */
class TableWriter {
  readonly columns: Columns;
  private readonly header: SplitRow;
  private readonly rule: SplitRow;
  private readonly space: string;
  private readonly aligned: boolean;
  /** How many columns there were before any was added. */
  private readonly width: number;

  constructor(
    private readonly source: string,
    private readonly table: Table,
  ) {
    this.columns = { ...table.columns! };
    this.header = splitRow(source, table.header);
    this.rule = splitRow(source, table.rule);
    this.width = this.header.cells.length;
    this.space = this.header.cells.some((cell) => cell !== cell.trim()) ? ' ' : '';
    const measured = Math.max(1, this.width - 1);
    this.aligned = this.header.cells
      .slice(0, measured)
      .every((cell, column) => cell.length === this.rule.cells[column]?.length);
  }

  /** Sets a cell, and fills a short row up to it. */
  set(draft: SplitRow, column: number, text: string): void {
    while (draft.cells.length < column) this.set(draft, draft.cells.length, '');
    const { cells, start, end } = draft;
    const old = cells[column];
    if (old === undefined && column && !cells[column - 1]!.endsWith(this.space)) cells[column - 1] += this.space;
    const closed = end.includes('|') || column < cells.length - 1;
    const left = old?.trim() ? /^\s?/.exec(old)![0] : column || start.includes('|') ? this.space : '';
    const cell = left + text.replaceAll('|', '\\|') + (closed ? this.space : '');
    cells[column] = this.aligned && closed ? cell.padEnd(this.header.cells[column]?.length ?? 0) : cell;
  }

  /** Adds the columns that `change` needs. Gives the edits to the lines other than `own`, whose draft it changes. */
  widen(change: Partial<Wording>, draft: SplitRow, own?: Row): Edit[] {
    const missing = (['definition', 'aliases'] as const).filter((key) => this.columns[key] < 0 && change[key]?.length);
    if (!missing.length) return [];
    const rows = this.table.rows.filter((row) => row !== own && row.cells.length >= this.width);
    const drafts = rows.map((row) => splitRow(this.source, row));
    for (const key of missing) {
      const column = (this.columns[key] = this.header.cells.length);
      this.set(this.header, column, headers[key]);
      const spaced = /\s/.test(this.rule.cells.join('')) ? ' ' : '';
      const dashes = this.aligned ? this.header.cells[column]!.length - 2 * spaced.length : 3;
      this.rule.cells[column] = spaced + '-'.repeat(dashes) + (this.rule.end.includes('|') ? spaced : '');
      for (const other of [...drafts, draft]) {
        if (other.cells.length > column) other.cells.splice(column, 0, '');
        this.set(other, column, '');
      }
    }
    return [
      replace(this.table.header, lineOf(this.header)),
      replace(this.table.rule, lineOf(this.rule)),
      ...rows.map((row, index) => replace(row, lineOf(drafts[index]!))),
    ];
  }

  /** Writes `change` into a row. `old` gives what a column holds now, and `name` is a first cell to go by. */
  fill(draft: SplitRow, change: Partial<Wording>, old: (column: number) => string, name: string): void {
    const { term, definition, aliases } = this.columns;
    if (change.term !== undefined) {
      const { from, to } = nameIn(name);
      const inCode = /^`[^`]+`$/.test(name.slice(from, to)) && !/[`\\*]/.test(change.term);
      this.set(
        draft,
        term,
        name.slice(0, from) + (inCode ? `\`${oneLine(change.term)}\`` : writeName(change.term)) + name.slice(to),
      );
    }
    if (change.definition !== undefined && definition >= 0) {
      this.set(draft, definition, writeDefinition(change.definition, old(definition)));
    }
    if (change.aliases && aliases >= 0) {
      const models = this.table.rows.slice(-modelRows).map((row) => cellText(row, this.table.columns!.aliases));
      const none = models.find((text) => plain(text).length < 5 && !splitAliases(text).length) ?? '';
      this.set(draft, aliases, writeAliases(change.aliases, old(aliases), models.reverse()) || none);
    }
  }
}

export function updateRow(source: string, table: Table, row: Row, change: Partial<Wording>): Edit[] {
  const writer = new TableWriter(source, table);
  const draft = splitRow(source, row);
  const edits = writer.widen(change, draft, row);
  const old = (column: number): string => (column < table.header.cells.length ? cellText(row, column) : '');
  writer.fill(draft, change, old, old(writer.columns.term));
  return [...edits, replace(row, lineOf(draft))];
}

export function addRow(source: string, table: Table, wording: Wording): Edit[] {
  const writer = new TableWriter(source, table);
  const last = table.rows.at(-1);
  const { start, end } = splitRow(source, table.header);
  const draft: SplitRow = { start, cells: [], end: end.includes('|') ? '|' : '' };
  writer.set(draft, table.header.cells.length - 1, '');
  const edits = writer.widen(wording, draft);
  const above = last ? cellText(last, writer.columns.term) : '**a**';
  const { from, to } = nameIn(above);
  writer.fill(draft, wording, () => '', from ? above.slice(0, to + from) : above);

  const at = (last ?? table.rule).to;
  const line = `\n${lineOf(draft)}`;
  const touching = edits.find((edit) => edit.to === at);
  if (touching) touching.insert += line;
  return touching ? edits : [...edits, insertAt(at, line)];
}

export function newTable({ term, definition, aliases }: Wording): string {
  const cells = [`**${writeName(term)}**`, writeDefinition(definition), writeAliases(aliases, '', [])];
  return [['Term', headers.definition, headers.aliases], ['---', '---', '---'], cells]
    .map((row) => `| ${row.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}
