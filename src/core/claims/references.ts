// The `[[type:name]]` references of an answer, and whether its figures agree with them.

import { applyEdits, type Range } from '../base/diagnostic.ts';
import { withoutStruck } from '../text/struck.ts';
import { isDiff, markOf, type ClaimIndex, type Mark } from './marks.ts';
import type { Claim, Diff } from './report.ts';
import { unreferenced } from './unreferenced.ts';
import { datesIn, isAmongDates, type WrittenDate } from './written-dates.ts';

export interface Reference extends Range {
  name: string;
  /** Absent if it leads nowhere. */
  target?: Claim | Diff;
  mark: Mark;
}

/** Facts that the question gives are quoted from it, as from a document of this name. */
export const requestName = 'request';

const types = 'fact|term|axiom|theorem|quote';
/** Models also leave out the type or a pair of brackets, list several in one, and put backticks around. */
const written = new RegExp(
  String.raw`(\x60?)(?:\[\[([^[\]\n"]{1,400})\]\]|\[((?:${types}|diff) ?:[^[\]\n"]{1,400})\](?![(\]]))\1`,
  'giu',
);

/** Models mix up facts, terms and theorems, and a name is of one claim only. So any type of claim leads to it. */
function targetOf(type: string | undefined, name: string, { claims, diffs }: ClaimIndex): Claim | Diff | undefined {
  if (type === undefined) return claims.get(name) ?? diffs.get(name);
  return type === 'diff' ? diffs.get(name) : types.split('|').includes(type) ? claims.get(name) : undefined;
}

/** Of several in one pair of brackets, the last stands for the brackets and the others for no text. */
export function referencesIn(text: string, index: ClaimIndex): Reference[] {
  return [...text.matchAll(written)].flatMap(({ 0: whole, 2: doubled, 3: single, index: from }) => {
    const parts = (doubled ?? single!).split(/[,;]/).map((part) => /^ ?(?:(\p{L}+) ?: ?)?(\S*\p{L}\S*) ?$/u.exec(part));
    if (!parts.every((part) => part !== null)) return [];
    return parts.map(([, type, name = ''], at) => {
      const target = targetOf(type?.toLowerCase(), name, index);
      const mark: Mark = target ? markOf(target) : { tone: 'bad', label: 'No such claim' };
      return { from, to: at === parts.length - 1 ? from + whole.length : from, name, target, mark };
    });
  });
}

const figure = /(?<![\p{L}\d_.,-])\d+(?:,\d{3}(?!\d))*(?:\.\d+)?/gu;
const anyNumber = /\d+(?:,\d{3}(?!\d))*(?:\.\d+)?/g;
/** What a number follows where it counts places, and states nothing. */
const counting =
  /(?:^[\s>#*-]*|\b(?:pages?|slides?|sheets?|sections?|clauses?|lines?|steps?|rows?|tables?|figures?|p\.) ?|§ ?)$/i;
const scales = [1, 100, 1e-3, 1e-6, 1e-9];

const numberOf = (digits: string): number => Number(digits.replaceAll(',', ''));

function figuresIn(texts: readonly string[]): { numbers: number[]; dates: WrittenDate[] } {
  const text = texts.join(' ; ');
  return { numbers: (text.match(anyNumber) ?? []).map(numberOf), dates: datesIn(text) };
}

function textsOf(item: Claim | Diff): string[] {
  const texts = isDiff(item)
    ? item.impact.flatMap(({ before, after }) => [before, after])
    : [item.body, item.value, ...(item.evidence?.quotes ?? []).map(({ text }) => withoutStruck(text))];
  return texts.filter((text) => text !== undefined);
}

/** It may be rounded, a percentage, or given in thousands, millions or billions. */
function isAmong(digits: string, known: readonly number[]): boolean {
  const shown = numberOf(digits);
  const slack = 0.5 / 10 ** (digits.split('.')[1]?.length ?? 0) + 1e-9;
  return known.some((number) =>
    scales.some((scale) => (shown > 0 || scale === 1) && Math.abs(number * scale - shown) <= slack),
  );
}

/**
 * The figures and dates that their own paragraph's references do not bear out, nor all the claims where it has none.
 * Those of the request may stand anywhere.
 */
export function strayFigures(text: string, index: ClaimIndex): Range[] {
  const request = index.report.documents.find(({ name }) => name === requestName)?.text ?? '';
  const asked = figuresIn([request]);
  const ofAll = figuresIn(index.report.claims.flatMap(textsOf));
  const blanked = text.replace(written, (whole) => ' '.repeat(whole.length));
  return [...text.matchAll(/.+/g)].flatMap(({ 0: line, index: start }) => {
    const cited = new Set(referencesIn(line, index).flatMap(({ target }) => target ?? []));
    const reached = [...cited].flatMap((item) => [item, ...index.chainOf(item).map(({ claim }) => claim)]);
    const own = cited.size ? figuresIn(reached.flatMap(textsOf)) : ofAll;
    const known = [...asked.numbers, ...own.numbers];
    const prose = blanked.slice(start, start + line.length);
    // A date is compared whole, or the wrong month would pass.
    const dates = datesIn(prose);
    const strayDates = dates.filter((date) => !isAmongDates(date, asked.dates) && !isAmongDates(date, own.dates));
    const undated = applyEdits(
      prose,
      dates.map(({ from, to }) => ({ from, to, insert: '_'.repeat(to - from) })),
    );
    const strayNumbers = [...undated.matchAll(figure)].flatMap(({ 0: digits, index: at }) => {
      const before = prose.slice(Math.max(0, at - 20), at);
      const counts =
        counting.test(before) && (/[\p{L}§]/u.test(before) || /^[.)] /.test(prose.slice(at + digits.length)));
      return counts || isAmong(digits, known) ? [] : { from: at, to: at + digits.length };
    });
    return [...strayDates, ...strayNumbers]
      .sort((a, b) => a.from - b.from)
      .map(({ from, to }) => ({ from: start + from, to: start + to }));
  });
}

const strayMark: Mark = { tone: 'warn', label: 'This figure is not in the claims that are cited' };
const uncheckedMark: Mark = { tone: 'warn', label: 'This sentence cites no claim, so nothing has checked it' };

/** A reference has a name. A stray figure and a sentence with no reference have a remark instead. */
export type Note = Pick<Reference, 'mark' | 'target'> & { name?: string; remark?: string };

/** Puts what `write` gives in the place of each reference, and after each stray figure and each sentence that has none. */
export function annotate(text: string, index: ClaimIndex, write: (note: Note) => string): string {
  const references = referencesIn(text, index);
  const after = (ranges: Range[], mark: Mark, remark: string): (Note & Range)[] =>
    ranges.map(({ to }) => ({ from: to, to, mark, remark }));
  const notes = [
    ...after(strayFigures(text, index), strayMark, 'not in the claims'),
    ...after(unreferenced(text, references), uncheckedMark, 'not checked'),
    ...references,
  ];
  return applyEdits(
    text,
    notes.map((note) => ({ from: note.from, to: note.to, insert: ('remark' in note ? ' ' : '') + write(note) })),
  );
}
