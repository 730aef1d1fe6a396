import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { indexDocument } from '../../../src/core/text/quotes/index-document.ts';

/** For a long search: FUZZ_RUNS=100000 FUZZ_SEED=2 npx vitest run quotes */
const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 500) };

describe.each(parse(readFileSync(new URL('quotes.yaml', import.meta.url), 'utf8')))('document %#', (sample) => {
  const index = indexDocument(sample.document);

  test.each(sample.found)('has %j', (quote) => {
    const { found, from, to } = index.verify(quote);
    expect(found).toBe(true);
    expect(indexDocument(sample.document.slice(from, to)).verify(quote)).toEqual({ found, from: 0, to: to - from });
  });

  test.each(sample.missing)('lacks %j', (quote) => {
    expect(index.verify(quote)).toEqual({ found: false });
  });
});

describe('a row of a table', () => {
  const text = `| Charge | Adult | Child |
| --- | --- | --- |
| Lost key | £12 | £6 |
| Towel |  | free |
| Locker \\| large | ~~9~~ 7 | 40 |
| Crates | 4 | 500 |
| Change | - | 35 |
| Ratio | 3 | .5 |

Day | Opens
--- | ---
Monday | noon
Friday | dawn

Run cat list | sort first.`;
  const index = indexDocument(text);

  test.each([
    ['Lost key £12', 'Lost key | £12'],
    ['Lost key £12 £6', 'Lost key | £12 | £6'],
    ['Towel free', 'Towel |  | free'],
    ['Locker | large 7 40', 'Locker \\| large | ~~9~~ 7 | 40'],
    ['Crates 4', 'Crates | 4'],
    ['Crates | 4 | 500', 'Crates | 4 | 500'],
    ['Monday noon', 'Monday | noon'],
  ])('has %j', (quote, passage) => {
    const { from, to } = index.verify(quote);
    expect(text.slice(from, to)).toBe(passage);
  });

  test.each([
    'Lost key £6',
    '£6 Towel',
    'Monday noon Friday',
    'noon | Friday',
    'large 9',
    'large 740',
    'Crates 4500',
    'Crates 4 500',
    'Change -35',
    'Ratio 3.5',
    'cat list sort',
  ])('lacks %j', (quote) => {
    expect(index.verify(quote).found).toBe(false);
  });
});

describe('properties', () => {
  /** Ways to write one word. */
  const spellings = [
    ['final', 'ﬁnal', 'FINAL', 'fi-\nnal', 'fi\u00adnal'],
    ['café', 'cafe\u0301', 'CAFÉ'],
    ['straße', 'STRASSE'],
    ['izmir', 'İzmir'],
    ['“so”', '"so"', '« so »'],
    ['-1.5', '−1.5', '－１．５'],
    ['서울', '서울'.normalize('NFD')],
    ['ガス', 'ｶﾞｽ'],
    ['😀'],
    ['bold', '𝐛𝐨𝐥𝐝'],
  ];
  const word = fc
    .constantFrom(...spellings)
    .chain((ways) => fc.tuple(fc.constantFrom(...ways), fc.constantFrom(...ways)));
  const words = fc.array(word, { minLength: 1, maxLength: 8 });
  const space = fc.constantFrom(' ', '\n', '\r\n  ', '\u00a0', '\t');
  const noise = fc.string({ unit: 'binary', maxLength: 30 });

  test('a passage is found in any spelling, at its exact offsets', () => {
    fc.assert(
      fc.property(noise, words, space, noise, (before, pairs, gap, after) => {
        const [passage, quote] = [0, 1].map((side) =>
          ['Zqx', ...pairs.map((pair) => pair[side])].join(side ? ' ' : gap),
        );
        const from = before.length + 2;
        const verdict = indexDocument(`${before}(\n${passage}\n)${after}`).verify(quote);
        expect(verdict).toEqual({ found: true, from, to: from + passage.length });
      }),
      settings,
    );
  });

  test('a part of a word or number is never found, and the nearest passage is the whole', () => {
    const token = fc.oneof(
      fc.stringMatching(/^[m-z]{2,9}$/),
      fc.integer({ min: 10 }).map((each) => (-each / 100).toLocaleString('en')),
    );
    fc.assert(
      fc.property(token, fc.nat(), (whole, cut) => {
        const at = 1 + (cut % (whole.length - 1));
        const text = `A cabbage had ${whole} each decade`;
        const index = indexDocument(text);
        expect(index.verify(`cabbage had ${whole.slice(0, at)}`).found).toBe(false);
        expect(index.verify(`${whole.slice(at)} each decade`).found).toBe(false);
        expect(index.nearest(`${whole.slice(at)} each decade`)).toEqual({ from: text.indexOf(whole), to: text.length });
      }),
      settings,
    );
  });

  test('any text gives sound ranges and no throw', () => {
    const text = fc.oneof(noise, fc.string({ unit: fc.constantFrom(...'ab1 -—.,\n"’²\u0301\u00adﬁ漢\ud800') }));
    fc.assert(
      fc.property(text, fc.nat(30), fc.nat(30), (document, a, b) => {
        const index = indexDocument(document);
        for (const quote of [document, document.slice(a, b)]) {
          const verdict = index.verify(quote);
          for (const range of [verdict.found ? verdict : undefined, index.nearest(quote)]) {
            if (range) expect(0 <= range.from && range.from < range.to && range.to <= document.length).toBe(true);
          }
        }
        if (/[ab1]/.test(document)) expect(index.verify(document).found).toBe(true);
      }),
      settings,
    );
  });
});

describe('nearest', () => {
  const passage = 'Heat 4411 tapped 20 minutes late because the ladle crane was down';
  const filler = Array.from({ length: 5000 }, (_, at) => `Heat ${at} tapped on time.`).join(' ');
  const text = `${filler} ${passage}. ${filler}`;
  const index = indexDocument(text);
  const nearest = (quote) => {
    const range = index.nearest(quote);
    return range && text.slice(range.from, range.to);
  };

  test('finds what was misquoted', () => {
    expect(nearest('Heat 4411 tapped 45 minutes late as the crane was down')).toBe(passage);
  });

  test('finds both ends of a long quote', () => {
    const long = text.slice(text.indexOf(passage), text.indexOf(passage) + 3000).replace(/ tapped[^H]*H?[^H]*$/, '');
    expect(nearest(long.replace('20 minutes', 'an hour'))).toBe(long);
  });

  test('finds the clause that a paraphrase is about', () => {
    const note = 'Dear all, the lifts are out of order, and so is the boiler.';
    const { from, to } = indexDocument(note).nearest('both boilers exploded');
    expect(note.slice(from, to)).toBe('and so is the boiler');
  });

  test('gives nothing when nothing is alike', () => {
    expect(nearest('The customer asked for a refund')).toBeUndefined();
  });
});
