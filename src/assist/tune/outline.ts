// A prompt's source as the tuner takes it apart: what may change, and what may not.

import { applyEdits, type Range } from '../../core/base/diagnostic.ts';
import { Reporter } from '../../core/base/reporter.ts';
import { lineEndAt, lineStartAt } from '../../core/base/source.ts';
import { directives, type Directive } from '../../core/directives/table.ts';
import type { DirectiveNode, Item } from '../../core/syntax/ast.ts';
import { readLines } from '../../core/syntax/lines.ts';

export const itemsOf = (source: string): Item[] => readLines(source, new Reporter());

export const isBrief = ({ name }: DirectiveNode): boolean => !!(directives[name] as Directive).brief;

/** With the break that ends its last line. */
export function linesOf(source: string, item: Item): Range {
  const end = lineEndAt(source, item.kind === 'directive' ? item.end : item.to);
  return { from: lineStartAt(source, item.from), to: Math.min(source.length, end + 1) };
}

export function withoutRanges(source: string, ranges: readonly Range[]): string {
  // Of the blank lines on both sides of a range, one is enough.
  const cuts = ranges.map(({ from, to }) => {
    const isPadded = source[to] === '\n' && (from === 0 || source.slice(from - 2, from) === '\n\n');
    return { from, to: to + Number(isPadded), insert: '' };
  });
  return applyEdits(source, cuts);
}

/** A teacher is never shown the cases, so they are taken out of a source and put back after it. */
export function apartFromCases(source: string): { prompt: string; cases: string } {
  const ranges = itemsOf(source).flatMap((item) =>
    item.kind === 'directive' && /^cases?$/.test(item.name) ? linesOf(source, item) : [],
  );
  return {
    prompt: withoutRanges(source, ranges).trimEnd(),
    cases: ranges.map(({ from, to }) => source.slice(from, to).trimEnd()).join('\n\n'),
  };
}

export function joinedWithCases(prompt: string, cases: string): string {
  return `${[prompt.trimEnd(), cases].filter(Boolean).join('\n\n')}\n`;
}

/** Each paragraph of text and each brief outside the tasks, unless it has a placeholder, and each `@examples`. */
export function cuttableParts(source: string): Range[] {
  const parts: Range[] = [];
  let previous: Item | undefined;
  for (const item of itemsOf(source)) {
    const range = linesOf(source, item);
    if (item.kind === 'text' && previous?.kind === 'text') parts.at(-1)!.to = range.to;
    else if (item.kind === 'text' || (item.kind === 'directive' && (isBrief(item) || item.name === 'examples')))
      parts.push(range);
    previous = item;
  }
  return parts.filter(({ from, to }) => !source.slice(from, to).includes('{{'));
}
