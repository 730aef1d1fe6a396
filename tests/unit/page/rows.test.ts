import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Span } from '../../../src/core/compiler/compiled.ts';
import { compile } from '../../../src/api/index.ts';
import { beginning, layOut, type Place } from '../../../src/lib/features/prompt/rows.ts';
import { packSpans, unpackSpans } from '../../../src/lib/worker/spans.ts';

/** A rendering in which each message is made of these stretches, each from a line of its own. */
function renderingOf(stretches: string[][]) {
  const sourceMap = stretches.map((parts) => {
    let to = 0;
    return parts.map((part, index): Span => ({
      from: to,
      to: (to += part.length),
      kind: 'text',
      file: '',
      line: index + 1,
    }));
  });
  return { messages: stretches.map((parts) => ({ role: 'user' as const, text: parts.join('') })), sourceMap };
}

function allPages(rendering: ReturnType<typeof renderingOf>) {
  const pages = [];
  for (let start: Place | undefined = beginning; start; start = pages.at(-1)!.next)
    pages.push(layOut(rendering, start));
  return pages;
}

test('a row is a line, cut where its source changes', () => {
  const [card] = layOut(renderingOf([['Say ', 'a\n\nb', '.']]), beginning).cards;
  expect(card!.rows.map((row) => row.map(({ text, line }) => `${line}:${text}`))).toEqual([
    ['1:Say ', '2:a\n'],
    ['2:\n'],
    ['2:b', '3:.'],
  ]);
});

test('the pages are bounded, and together are exactly the messages', () => {
  const stretch = fc
    .tuple(fc.constantFrom('a', '\n', 'word \n', '🚲', ''), fc.constantFrom(1, 3, 5000, 150_001))
    .map(([text, times]) => text.repeat(text.includes('\n') ? Math.min(times, 5000) : times));
  const whole = fc.property(fc.array(fc.array(stretch, { maxLength: 4 }), { maxLength: 4 }), (stretches) => {
    const drawn = stretches.map(() => '');
    for (const { cards } of allPages(renderingOf(stretches))) {
      const texts = cards.flatMap(({ rows }) => rows.flat().map(({ text }) => text));
      expect(texts.length).toBeLessThanOrEqual(4000);
      expect(texts.join('').length).toBeLessThanOrEqual(200_001);
      expect(texts.every((text) => text.isWellFormed())).toBe(true);
      for (const { index, rows } of cards) for (const piece of rows.flat()) drawn[index] += piece.text;
    }
    expect(drawn.every((text, index) => text === stretches[index]!.join(''))).toBe(true);
  });
  fc.assert(whole, { seed: 1, numRuns: 60 });
});

test('spans reach the page as they were made', () => {
  const files = { 'a.txt': 'Part', 'LEXICON.md': '**Tug**: It pulls.\n_Avoid_: boat' };
  const { sourceMap } = compile('@role R\n@output int\nOne {{a}} {{b}}\n@include "a.txt"', {
    files,
    inputs: { a: 'x' },
  });
  expect(unpackSpans(structuredClone(packSpans(sourceMap)))).toEqual(sourceMap);
});

test('a long conversation is drawn 200 messages at a time', () => {
  const pages = allPages(renderingOf(Array.from({ length: 450 }, () => ['Hi'])));
  expect(pages.map(({ cards }) => cards.length)).toEqual([200, 200, 50]);
});
