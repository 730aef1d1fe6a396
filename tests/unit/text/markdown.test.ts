import { expect, test } from 'vitest';
import { sentencesOf } from '../../../src/assist/lexicon/sentences.ts';
import { parseLexicon } from '../../../src/core/lexicon/parse.ts';
import { readLessonText } from '../../../src/core/records/lesson-text.ts';
import { headings, sentences, tables } from '../../../src/core/text/markdown.ts';
import { split } from '../../../src/core/text/search/split.ts';

test.each([
  ['code within a line', '```a``` and more'],
  ['a fence that shows how to open one', '```\n```js\n## No\n```'],
  ['a longer fence around a shorter one', '````\n```\n## No\n```\n````'],
])('every reader finds the heading after %s', (_, code) => {
  const text = `${code}\n\n## Hints\nOne.`;
  expect(headings(text)).toEqual(['Hints']);
  expect(split({ text }).flatMap((passage) => passage.headings)).toEqual(['Hints']);
  expect(readLessonText(text).hints).toEqual(['One.']);
});

test.each(['|---|---| ', '|---|', '|---|---|---|', '|---| |'])('a table may have the rule %j', (rule) => {
  const text = `| Term | Definition |\n${rule}\n| Order | A \\| B |`;
  expect(tables(text)).toEqual([{ header: ['Term', 'Definition'], rows: [['Order', 'A | B']] }]);
  expect(parseLexicon(text).terms).toMatchObject([{ term: 'Order', definition: 'A | B' }]);
});

test.each([
  ['ეს კარგია.', 'ის ცუდია.'],
  ["I don't.", 'Then go.'],
  ['Kunde bzw. Käufer.', 'Gut.'],
])('a reply and a lexicon’s material are parted alike after %s', (...parts) => {
  expect(sentences(parts.join(' '))).toEqual(parts);
  expect(sentencesOf(parts.join(' ')).map(({ text }) => text)).toEqual(parts);
});

test.each(['Das gilt z. B. Kunden.', 'A bill, a.k.a. Invoice.', 'A request. (Also a purchase.)'])(
  'a definition is not cut short: %s',
  (text) => expect(sentencesOf(text)).toHaveLength(1),
);
