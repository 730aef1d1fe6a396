// Dates as documents and answers write them.

import type { Range } from '../base/diagnostic.ts';
import { readDate } from '../contract/read/fit/dates.ts';

export interface WrittenDate extends Range {
  /** `2031-03-04`, or `-03-04` if it has no year. One that can mean two days stays as it is written. */
  day: string;
  isAmbiguous: boolean;
}

const names =
  'Jan(uary) Feb(ruary) Mar(ch) Apr(il) May June? July? Aug(ust) Sep(t|tember) Oct(ober) Nov(ember) Dec(ember)';
const month = `(?:${names.replaceAll('(', '(?:').replaceAll(')', ')?').replaceAll(' ', '|')})\\b`;
const day = String.raw`\d\d?(?:st|nd|rd|th)?\b`;
const gap = String.raw`\s{1,20}`;
const dayFirst = `${day}(?:-|${gap}(?:(?:day${gap})?of${gap})?)${month}`;
const monthFirst = String.raw`${month}\.?${gap}${day}`;
const forms = [
  String.raw`\d{4}[-/.年]\d\d?[-/.月]\d\d?日?`,
  String.raw`(?<numeric>\d\d?(?<mark>[-/.])\d\d?\k<mark>\d{4})`,
  String.raw`${dayFirst}\.?,?(?:-|${gap})\d{4}|${monthFirst},?${gap}\d{4}`,
  `(?<yearless>${dayFirst}|${monthFirst})`,
];
const written = new RegExp(String.raw`(?<![a-z\d]|\d[.,])(?:${forms.join('|')})(?![.,]?\d)`, 'gi');

export function datesIn(text: string): WrittenDate[] {
  return [...text.matchAll(written)].flatMap(({ 0: whole, index: from, groups }) => {
    const { numeric, yearless } = groups!;
    // With no year and no capital, it is more likely "3 may apply".
    if (yearless && !/[A-Z]/.test(whole)) return [];
    const plain = whole.replace(/\s+/g, ' ').replace(/ day /i, ' ');
    const read = yearless ? readDate(`${plain} 2000`)?.slice(4) : readDate(plain);
    return read || numeric ? { from, to: from + whole.length, day: read ?? whole, isAmbiguous: !read } : [];
  });
}

const longestDate = 60;

/** If the whole text is one. */
export function asDate(text: string | undefined): WrittenDate | undefined {
  if (text === undefined || text.length > longestDate || !/\d/.test(text)) return undefined;
  return datesIn(text).find(({ from, to }) => from === 0 && to === text.length);
}

/** A date with no year is borne out by that day of any year, but not the other way round. */
export function isAmongDates({ day }: WrittenDate, known: readonly WrittenDate[]): boolean {
  return known.some((other) => (day[0] === '-' ? other.day.endsWith(day) : other.day === day));
}
