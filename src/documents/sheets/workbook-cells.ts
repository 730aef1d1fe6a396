// What the cells of a workbook hold (ECMA-376, part 1, section 18), for a document and for a table of cases alike.

import type { XmlElement } from '@rgrove/parse-xml';
import { fillMerges, type Grid, type Merge } from '../merges.ts';
import type { Part } from '../office/package.ts';
import { shiftOf, type Run } from '../text-runs.ts';
import { attribute, isOn, setting, within } from '../xml.ts';

type Font = Omit<Run, 'text'>;

export interface CellStyle {
  font: Font;
  formatId: number;
  /** Absent for a number format that is built in. */
  formatCode?: string;
  isDate: boolean;
}

type Content =
  | { kind: 'text'; runs: Run[] }
  | { kind: 'number'; value: number }
  | { kind: 'bool'; value: boolean }
  /** A formula stands for itself only if it was saved with no value. */
  | { kind: 'error' | 'formula'; written: string };

/** `row` counts from 1 and `column` from 0. A merged cell is one object in each place that it covers. */
export type Cell = Content & { row: number; column: number; style: CellStyle };

interface Worksheet {
  name: string;
  isHidden: boolean;
  /** Throws a `Refusal`. */
  read(): Grid<Cell>;
}

const plain: CellStyle = { font: {}, formatId: 0, isDate: false };

export class WorkbookCells {
  readonly countsFrom1904: boolean;
  readonly sheets: Worksheet[];
  readonly #strings: Run[][];
  readonly #styles: CellStyle[];

  constructor(book: Part) {
    this.countsFrom1904 = /^(1|true)$/.test(within(book.root, 'workbookPr')[0]?.attributes.date1904 ?? '');
    this.#strings = within(book.related('sharedStrings')?.root, 'si').map(runsOf);
    this.#styles = stylesOf(book.related('styles')?.root);
    this.sheets = within(book.root, 'sheets', 'sheet').map((sheet) => ({
      name: sheet.attributes.name ?? '',
      isHidden: /hidden/i.test(sheet.attributes.state ?? ''),
      read: () => this.#gridOf(book.linked(attribute(sheet, 'id')).root),
    }));
  }

  #gridOf(sheet: XmlElement | undefined): Grid<Cell> {
    const grid: Grid<Cell> = new Map();
    let row = 0;
    for (const element of within(sheet, 'sheetData', 'row')) {
      // A row or a cell that does not say where it is follows the one before it.
      row = Number(element.attributes.r) || row + 1;
      let column = -1;
      for (const cell of within(element, 'c')) {
        column = columnOf(cell.attributes.r) ?? column + 1;
        const style = this.#styles[Number(cell.attributes.s ?? 0)] ?? plain;
        const content = this.#contentOf(cell, style.font);
        if (content) grid.set(row, (grid.get(row) ?? new Map()).set(column, { row, column, style, ...content }));
      }
    }
    fillMerges(grid, within(sheet, 'mergeCells', 'mergeCell').flatMap(mergeOf));
    return grid;
  }

  #contentOf(cell: XmlElement, font: Font): Content | undefined {
    const asText = (runs: Run[] = []): Content | undefined =>
      runs.some(({ text }) => /\S/.test(text))
        ? { kind: 'text', runs: runs.map((run) => ({ ...font, ...run })) }
        : undefined;
    const { t: kind = 'n' } = cell.attributes;
    if (kind === 'inlineStr') return asText(runsOf(within(cell, 'is')[0]));
    const written = within(cell, 'v')[0]?.text ?? '';
    if (!written) {
      const [formula] = kind === 'str' ? [] : within(cell, 'f');
      return formula && { kind: 'formula', written: `=${formula.text}` };
    }
    if (kind === 's') return asText(this.#strings[Number(written)]);
    if (kind === 'e') return { kind: 'error', written };
    if (kind === 'b') return { kind: 'bool', value: /^(1|true)$/.test(written) };
    // Other programs store longer whole numbers, such as ids.
    if (kind === 'n' && /^-?\d{16,}$/.test(written)) return asText([{ text: written }]);
    // A spreadsheet shows 15 digits, and stores 0.3 as 0.30000000000000004.
    const value = kind === 'n' ? Number(Number(written).toPrecision(15)) : NaN;
    return Number.isFinite(value) ? { kind: 'number', value } : asText([{ text: unescaped(written) }]);
  }
}

/** Such as `C12`. */
export function addressOf({ row, column }: Cell): string {
  let letters = '';
  for (let rest = column; rest >= 0; rest = Math.floor(rest / 26) - 1)
    letters = String.fromCharCode(65 + (rest % 26)) + letters;
  return letters + row;
}

function columnOf(address = ''): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(address)?.[0];
  return letters ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

function mergeOf({ attributes }: XmlElement): Merge | [] {
  const [, left, top, right, bottom] =
    /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(attributes.ref?.replaceAll('$', '') ?? '') ?? [];
  return left ? { top: Number(top), left: columnOf(left)!, bottom: Number(bottom), right: columnOf(right)! } : [];
}

/** Less the readings that Japanese text carries. A run's own font takes the place of the cell's, whole. */
function runsOf(element: XmlElement | undefined): Run[] {
  return [element, ...within(element, 'r')].flatMap((run) => {
    const [font] = within(run, 'rPr');
    return within(run, 't').map(({ text }) => ({ text: unescaped(text), ...(font && fontOf(font)) }));
  });
}

function fontOf(font: XmlElement): Font {
  return { isStruck: isOn(font, 'strike'), shift: shiftOf(setting(font, 'vertAlign')) };
}

function unescaped(text: string): string {
  return text
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, '\n');
}

function stylesOf(styles: XmlElement | undefined): CellStyle[] {
  const fonts = within(styles, 'fonts', 'font').map(fontOf);
  const codes = new Map(
    within(styles, 'numFmts', 'numFmt').map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  return within(styles, 'cellXfs', 'xf').map(({ attributes: { numFmtId, fontId } }) => {
    const [formatId, formatCode] = [Number(numFmtId), codes.get(numFmtId)];
    return { font: fonts[Number(fontId)] ?? {}, formatId, formatCode, isDate: showsDate(formatId, formatCode) };
  });
}

export function showsDate(id: number, code: string | undefined): boolean {
  if (code === undefined) return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return /[dyh]/i.test(code.replace(/"[^"]*"|\[[^[\]]*\]|\\./g, ''));
}
