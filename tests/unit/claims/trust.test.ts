import { describe, expect, test } from 'vitest';
import { examineClaims } from '../../../src/core/claims/check.ts';
import { ClaimIndex, markOf } from '../../../src/core/claims/marks.ts';
import { strayFigures } from '../../../src/core/claims/references.ts';
import { claimsAsMarkdown } from '../../../src/formats/views/claims-markdown.ts';
import { fact } from '../../support/kiln.ts';

function checked(text: string, ...lines: string[]) {
  const report = examineClaims(lines.join('\n'), { documents: [{ name: 'Doc', text }] });
  const marks = Object.fromEntries([...report.claims, ...report.diffs].map((item) => [item.name, markOf(item).label]));
  return { report, marks, index: new ClaimIndex(report) };
}

describe('a date is compared with its quote', () => {
  const markFor = (date: string, quote: string) => checked(quote, fact('day', date, 'Doc', quote)).marks.day;

  test.each([
    'on 14 March 2031.',
    'MARCH 14th, 2031',
    'Mar. 14 2031',
    'the 14th day of\nMarch, 2031',
    '14-Mar-2031',
    'at 2031-03-14T10:00',
    '14/03/2031',
    '3/14/2031',
    '14.03.2031',
    '于2031年3月14日',
  ])('%j gives it', (quote) => expect(markFor('2031-03-14', quote)).toBe('Verified'));

  test.each([
    '14 May 2031',
    '14 March 2030',
    '4 March 2031',
    'on 14 March',
    '14/03/31',
    '14 March, 20315 people',
    '3 of 14 in 2031',
  ])('%j does not', (quote) => expect(markFor('2031-03-14', quote)).toBe('2031-03-14 is not in its quote'));

  test('also inside a formula', () => {
    const due = '(defterm due (add-days "2031-04-03" 7) :evidence (evidence "Doc" :quotes "03/04/2031"))';
    expect(checked('03/04/2031', due).marks.due).toBe('03/04/2031 can mean two dates');
  });

  test('neither reading of an ambiguous one passes', () => {
    for (const date of ['2031-03-04', '2031-04-03', '3 April 2031'])
      expect(markFor(date, 'sent 03/04/2031')).toBe('03/04/2031 can mean two dates');
    expect(markFor('03/04/2031', 'sent 03/04/2031')).toBe('Verified');
    expect(markFor('2031-04-04', 'sent 04/04/2031')).toBe('Verified');
  });
});

test.each([
  ['2031-04-03', '03/04/2031', 2],
  ['2031-04-03', '3 April 2031', 60],
])('all that rests on %s from %j and on %i months is in doubt', (date, written, months) => {
  const { marks } = checked(
    `Sent ${written}. Claim within two months. Last day: 3 June 2031.`,
    fact('sent', date, 'Doc', written),
    fact('months', months, 'Doc', 'two months'),
    '(defterm last (add-months sent months)) (defterm eve (add-days last -1))',
    '(derive later (> eve sent) :using (eve sent))',
  );
  expect([marks.last, marks.eve, marks.later]).toEqual(Array(3).fill('Rests on a value in doubt'));
});

test.each([
  ['Claim by 28 February 2031, or Feb 28, for 31 December 2030.', []],
  ['Claim by 28 March 2031, 2 February 2031 or 28 December.', ['28 March 2031', '2 February 2031', '28 December']],
  ['By 2031-02-28, and 2 may do so for 77 days.', ['77']],
])('the dates of the answer %j are compared whole', (sentence, stray) => {
  const { index } = checked(
    'Lost on 31 December 2030',
    fact('lost', '2030-12-31', 'Doc', '31 December 2030'),
    '(defterm last (add-months lost 2))',
  );
  const answer = `${sentence} [[term:last]]`;
  expect(strayFigures(answer, index).map(({ from, to }) => answer.slice(from, to))).toEqual(stray);
});

describe('equal sides', () => {
  const sentence = 'We sent 3 boxes of 4, 12 in all.';
  const compared = (claims: string, first: string) =>
    checked(
      `${sentence} A dozen arrived. Tax is 25%. Each crate holds 4.`,
      fact('boxes', 3, 'Doc', sentence),
      fact('each', 4, 'Doc', sentence),
      fact('total', 12, 'Doc', sentence),
      fact('tax', 25, 'Doc', 'Tax is 25%'),
      '(defterm product (* boxes each))',
      claims,
      `(diff check :replace ${first} :with other)`,
    );

  test.each([
    ['a second passage', fact('other', 12, 'Doc', 'A dozen arrived'), 'total'],
    ['other figures of one sentence', '(defterm other (* boxes each))', 'total'],
    [
      'one part from elsewhere',
      `${fact('crate', 4, 'Doc', 'crate holds 4')} (defterm other (* boxes crate))`,
      'product',
    ],
  ])('agree by %s', (_, claims, first) => {
    const { report, marks } = compared(claims, first);
    expect([report.agreeing, report.circular, marks.check]).toEqual([['check'], [], 'They agree']);
  });

  test.each([
    ['another name', '(defterm other total)', 'total'],
    ['the formula rearranged', '(defterm other (* each boxes))', 'product'],
    ['working backwards', '(defterm other (/ product each))', 'boxes'],
    ['a source that cancels out', '(defterm other (- (+ total tax) tax))', 'total'],
    ['the same words again', fact('other', 12, 'Doc', '12 in all'), 'total'],
    ['a copied part', `${fact('copy', 3, 'Doc', '3 boxes')} (defterm other (* copy each))`, 'product'],
    ['the same words at another scale', `${fact('rate', 0.25, 'Doc', '25%')} (defterm other (* rate 100))`, 'tax'],
    [
      'the same words as an axiom',
      '(defterm taxed) (axiom law (= (taxed ?x) (* ?x 25)) :evidence (evidence "Doc" :quotes "25%")) (defterm other (taxed 1))',
      'tax',
    ],
  ])('confirm nothing by %s', (_, claims, first) => {
    const { report, marks, index } = compared(claims, first);
    expect([report.circular, report.diverging, marks.check]).toEqual([['check'], [], 'Not an independent check']);
    expect(claimsAsMarkdown('Boxes', index)).not.toMatch(/agree/);
  });
});
