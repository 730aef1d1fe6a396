// Numbers and dates as a spreadsheet writes them, which depends on the country. A cell that could mean two things is read
// as the table's other cells show, and never guessed.

import { isExact } from '../base/numbers.ts';
import { readDate } from '../contract/read/fit/dates.ts';
import { readNumber } from '../contract/read/fit/numbers.ts';
import type { ParsedInput } from '../types/input.ts';

export interface Habits {
  decimalMark?: '.' | ',';
  dayFirst?: boolean;
}

/** Three digits after the only mark may be a fraction or the last of thousands. */
const twoWayNumber = /^[-−+]?[1-9]\d{0,2}[.,]\d{3}$/;
const yearLast = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/;
const midnight = /[ T](?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)? AM)$/i;

function only<T>(seen: (T | undefined)[]): T | undefined {
  const [first, second] = new Set(seen.filter((value) => value !== undefined));
  return second === undefined ? first : undefined;
}

function decimalMarkOf(text: string): Habits['decimalMark'] {
  if (twoWayNumber.test(text) || !/^[-−+]?[\d.,\s']+(e[-+]?\d+)?$/i.test(text)) return undefined;
  const marks = text.match(/[.,]/g) ?? [];
  const last = marks.at(-1);
  if (!last) return undefined;
  // A mark that stands twice parts thousands, so the other one is for fractions.
  return (last === ',') !== (last === marks.at(-2)) ? ',' : '.';
}

function showsDayFirst(text: string): boolean | undefined {
  const [, first, , second] = yearLast.exec(text.replace(midnight, '')) ?? [];
  return Number(first) > 12 ? true : Number(second) > 12 ? false : undefined;
}

/** From the cells of the columns that hold numbers and dates. */
export function habitsOf(numbers: readonly string[], dates: readonly string[]): Habits {
  return { decimalMark: only(numbers.map(decimalMarkOf)), dayFirst: only(dates.map(showsDayFirst)) };
}

/** `commasSeparate` says that the file is of the kind in which a point is the decimal mark. */
export function readCellNumber(written: string, habits: Habits, commasSeparate: boolean): ParsedInput | undefined {
  const text = written.replace(/^\((.*)\)$/, '-$1').replace(/^([\d.,]+)-$/, '-$1');
  const isTwoWay = twoWayNumber.test(text);
  const plainly = commasSeparate && text.includes('.') ? '.' : undefined;
  const mark = isTwoWay ? (habits.decimalMark ?? plainly) : decimalMarkOf(text);
  if (isTwoWay && !mark) {
    const fraction = `${text.replace(',', '.')}0`;
    return { problem: `\`${text}\` could be ${text.replace(/[.,]/, '')} or ${fraction}. Write the one that you mean.` };
  }
  const value = readNumber(mark === ',' ? text.replace(/[.,]/g, (found) => (found === ',' ? '.' : ',')) : text);
  return value !== undefined && isExact(text.normalize('NFKC'), value) ? { value } : undefined;
}

export function readCellDate(written: string, habits: Habits): ParsedInput | undefined {
  const text = written.replace(midnight, '');
  const plain = readDate(text);
  if (plain) return { value: plain };
  const [, first, mark, second, year] = yearLast.exec(text) ?? [];
  if (!year) return undefined;
  // No country that writes points puts the month first.
  const dayFirst = mark === '.' || habits.dayFirst;
  const [asDayFirst, asMonthFirst] = [`${year}-${second}-${first}`, `${year}-${first}-${second}`].map(readDate);
  return dayFirst === undefined
    ? { problem: `\`${text}\` could be ${asDayFirst} or ${asMonthFirst}. Write the one that you mean.` }
    : { value: (dayFirst ? asDayFirst : asMonthFirst)! };
}
