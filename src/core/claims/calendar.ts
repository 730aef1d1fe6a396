// Arithmetic on dates. A date is the text `2031-03-04`, so it needs no kind of value of its own.

import { isDate } from '../types/fit.ts';
import { asDate } from './written-dates.ts';

const dayMs = 86_400_000;

/** As `2031-03-04`, if the text is one day of the calendar and can mean no other. */
export function dayOf(text: string | undefined): string | undefined {
  const day = asDate(text)?.day;
  return day && isDate(day) ? day : undefined;
}

/** Undefined outside the years 0 to 9999. */
function dayAt(date: Date): string | undefined {
  const year = date.getUTCFullYear();
  return year >= 0 && year <= 9999 ? date.toISOString().slice(0, 10) : undefined;
}

export function addDays(day: string, days: number): string | undefined {
  return dayAt(new Date(Date.parse(day) + days * dayMs));
}

/** The same day of that month, or its last if it is shorter. */
export function addMonths(day: string, months: number): string | undefined {
  const date = new Date(day);
  const wanted = date.getUTCDate();
  // Day 0 of a month is the last of the month before.
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  date.setUTCDate(Math.min(wanted, date.getUTCDate()));
  return dayAt(date);
}

export function daysBetween(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / dayMs;
}
