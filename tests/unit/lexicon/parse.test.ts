import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Matcher } from '../../../src/core/lexicon/match.ts';
import { parseLexicon } from '../../../src/core/lexicon/parse.ts';
import { looksLikeGlossary } from '../../../src/core/lexicon/recognise.ts';
import { runs } from '../../support/sources.ts';
import { globalLexicon, shapes, shapesWithoutAliases } from './shapes.ts';

const read = (markdown: string) =>
  parseLexicon(markdown).terms.map(({ term, definition, aliases }) => [term, definition, aliases]);
const harbour = (aliases: string[]) => [
  ['Berth', 'Where a ship lies.', aliases],
  ['Pilot', 'Guides a ship in.', []],
];

test.each(Object.entries(shapes))('reads %s', (_, markdown) => {
  expect(read(markdown)).toEqual(harbour(['dock', 'slot']));
  expect(parseLexicon(`\ufeff${markdown.replaceAll('\n', '\r\n')}`)).toEqual(parseLexicon(markdown));
});

test.each(Object.entries(shapesWithoutAliases))('reads %s', (_, markdown) => {
  expect(read(markdown)).toEqual(harbour([]));
});

test('a term knows its group and its lines', () => {
  const [{ group, line, from, to }] = parseLexicon(shapes.bullets.replace('# Words', '# A\n## Words')).terms;
  expect({ group, line }).toEqual({ group: 'Words', line: 4 });
  expect(shapes.bullets.slice(from - 5, to - 5)).toBe('- **Berth** — Where a ship lies.\n  - _Avoid_: dock, slot');
});

test.each([
  ['none', [], undefined],
  ['_(none)_', [], undefined],
  ['`"none"`, run(), and/or', ['none', 'run()', 'and/or'], undefined],
  ['"dock, wet" or "slot" when booking', ['dock, wet', 'slot'], undefined],
  ['*dock, slot*', ['dock', 'slot'], undefined],
  ['a \\| b<br>use case', ['a | b', 'use case'], undefined],
  ['dock, slot — both vague, sadly', ['dock', 'slot'], undefined],
  ['Do not shorten it, even in logs.', [], 'Do not shorten it, even in logs.'],
  ['dock. Never say slot, please.', ['dock'], 'Never say slot, please.'],
])('the aliases %s', (cell, aliases, advice) => {
  const [term] = parseLexicon(`| Term | Avoid |\n|-|-|\n| Berth | ${cell} |`).terms;
  expect([term.aliases, term.advice]).toEqual([aliases, advice]);
});

test('a wrapped line that starts in bold is no term', () => {
  const markdown = `**Tug**:\n**Pilot** boats aside, it is the only vessel that may push a ship to a\n**Berth** — or pull it off.\n`;
  expect(read(markdown).map(([term]) => term)).toEqual(['Tug']);
});

test('a word that is often a label is a term where it is written like one', () => {
  expect(read('**Note**: A page.\n\n**Folder**: Holds notes.').map(([term]) => term)).toEqual(['Note', 'Folder']);
});

test('domains have their signals and notes', () => {
  const [port, sharp] = parseLexicon(globalLexicon).sections;
  expect(port).toMatchObject({
    domain: 'harbour',
    line: 3,
    signals: {
      dependencies: ['tidecalc', '@port/*'],
      keywords: ['berth', 'tide table', 'tide', 'C#', '码头'],
      extensions: ['.ais', '*.chart'],
    },
    terms: [{ term: 'Berth', group: 'Places' }, { term: 'Draft' }],
    relationships: [{ text: 'A Berth has a greatest Draft.', line: 19 }],
    ambiguities: [{ words: ['port', 'side'] }, { words: ['Tonnage'] }],
    dialogue: [{ text: 'Ana: Is the Berth free?' }, { text: 'Bo: At six.' }],
  });
  expect(sharp).toMatchObject({
    domain: 'C#',
    signals: { dependencies: ['Newtonsoft.Json'] },
    terms: [{ term: 'Draft' }],
  });
});

test('what follows a domain at its own level is outside it', () => {
  const { sections } = parseLexicon(`${globalLexicon}\n## Everywhere\n\n**Day**: 24 hours.`);
  expect(sections.map(({ domain }) => domain)).toEqual(['harbour', 'C#', undefined]);
});

test('only a glossary looks like one', () => {
  for (const text of [
    globalLexicon,
    shapes['padded table, in another order'],
    '**A**: x\n_Avoid_: b\n\n**C**: y\n_Avoid_: d',
    '# Glossary\n## A\nx\n## B\ny',
  ]) {
    expect(looksLikeGlossary(text), text).toBe(true);
  }
  const features = '# Tool\n\n- **Fast**: it is quick.\n- **Small**: it is light.';
  for (const text of [
    '',
    features,
    `${features.repeat(9)}\n\n${shapes.table}`,
    `You are a pilot.\n\n${shapes.table}`,
  ]) {
    expect(looksLikeGlossary(text), text).toBe(false);
  }
});

const scraps = [...'|*_`"“()\\:#>-,\n\n ', '**', '<!--', '-->', '```', '_Avoid_:', '\n---\n', '## Domain: a\n'];

test('any text reads without a throw, to ranges that are in bounds', () => {
  const lines = [...Object.values(shapes), globalLexicon].flatMap((text) => text.split(/(?<=\n)/));
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...scraps, ...lines), { maxLength: 40, size: 'max' }), (parts) => {
      const text = parts.join('');
      const { terms, sections } = parseLexicon(text);
      const found = new Matcher(
        terms,
        sections.flatMap(({ ambiguities }) => ambiguities),
      ).find(text);
      for (const { from, to } of [...terms, ...sections, ...found]) expect(from < to && to <= text.length).toBe(true);
      looksLikeGlossary(text);
    }),
    runs(300),
  );
});
