import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addTerm, removeTerm, updateTerm } from '../../../src/core/lexicon/edit.ts';
import { parseLexicon } from '../../../src/core/lexicon/parse.ts';
import { applyEdits } from '../../../src/core/base/diagnostic.ts';
import { runs } from '../../support/sources.ts';
import { globalLexicon, shapes, shapesWithoutAliases } from './shapes.ts';

const wordings = (text: string) =>
  parseLexicon(text).terms.map(({ term, definition, aliases }) => ({ term, definition, aliases }));
const update = (text: string, index: number, change) =>
  applyEdits(text, updateTerm(text, parseLexicon(text).terms[index], change));
const tug = { term: 'Tug', definition: 'Pushes.', aliases: ['boat', 'tow'] };
const add = (text: string, where?) => applyEdits(text, addTerm(text, tug, where));

test('a change keeps bold, remarks, quotes and padding', () => {
  expect(update(shapes.table, 0, { definition: 'Where one ship | boat lies.', aliases: ['slot', 'quay'] })).toContain(
    '| **Berth** | Where one **ship** \\| boat lies. | slot (old name, still on signs), quay |\n',
  );
  expect(update(shapes['padded table, in another order'], 0, { term: 'Quay', aliases: ['dock', 'a'] })).toContain(
    '| "dock"; "a".     | `Quay`         | Ana   | Where a ship lies. |\n',
  );
  expect(update(shapes.headings, 0, { aliases: ['dock', 'quay'] })).toContain(
    '- dock — too vague, say the crews\n- quay\n',
  );
});

test('a missing column is added', () => {
  expect(update(shapesWithoutAliases['table with priorities'], 1, { aliases: ['guide'] })).toBe(
    `| Term      | Definition         | Priority | Aliases to avoid |
| --------- | ------------------ | -------- | ---------------- |
| **Berth** | Where a ship lies. | high     |                  |
| **Pilot** | Guides a ship in.  |          | guide            |
`,
  );
});

test.each([
  ['table', '| **Tug** | Pushes. | boat, tow |\n'],
  ['table with no outer pipes and a short row', '\nTug | Pushes. | _boat_ / _tow_'],
  ['table in another language', '|**Tug**|Pushes.|“boat”、“tow”|\n'],
  ['bold names', 'in.\n\n**Tug**:\nPushes.\n_Avoid_: boat, tow.\n\n'],
  ['bullets', 'in.\n- **Tug** — Pushes.\n  - _Avoid_: boat, tow\n'],
  ['numbers, with aliases on the same line', 'in.\n3. **Tug**: Pushes. *Avoid:* boat, tow\n'],
  ['headings', 'in.\n\n### Tug\n\nPushes.\n\n**Aliases to avoid:**\n\n- boat\n- tow\n'],
  ['headings with labels', '## Term: Tug\n- **Definition:** Pushes.\n- **Aliases to avoid:** boat, tow\n'],
])('a new term imitates %s', (shape, expected) => expect(add(shapes[shape])).toContain(expected));

test('an empty file gets a table', () => {
  expect(add('')).toBe(
    '| Term | Definition | Aliases to avoid |\n| --- | --- | --- |\n| **Tug** | Pushes. | boat, tow |\n',
  );
});

test.each([
  {},
  { group: 'Boats' },
  { domain: 'harbour', group: 'Places' },
  { domain: 'harbour', group: 'Boats' },
  { domain: 'C#', group: 'Boats' },
  { domain: 'river', group: 'Boats' },
])('a term goes to %j', (where: { domain?: string; group?: string }) => {
  const text = add(globalLexicon, where);
  const section = parseLexicon(text).sections.find(({ terms }) => terms.some(({ term }) => term === 'Tug'));
  expect({ domain: section.domain, group: section.terms.at(-1).group }).toEqual(where);
  expect(wordings(text).filter(({ term }) => term !== 'Tug')).toEqual(wordings(globalLexicon));
});

const scraps = [
  ...'|*_`"“”()（[]\\:#>-—,;/.\'a字1 ',
  ' ',
  'word',
  'Word ',
  '**',
  '<br>',
  '<!--',
  '-->',
  'none',
  ' Avoid: ',
  '```',
  ' is ',
];
const phrase = fc
  .array(fc.constantFrom(...scraps), { minLength: 1, maxLength: 6 })
  .map((parts) => parts.join('').replace(/ +/g, ' ').trim())
  .filter(Boolean);
const wording = {
  term: phrase,
  definition: fc.array(phrase, { maxLength: 2 }).map((lines) => lines.join('\n')),
  aliases: fc.uniqueArray(fc.oneof(phrase, fc.constantFrom('dock', 'slot')), { maxLength: 3 }),
};
const withAliases = [...Object.values(shapes), globalLexicon];
const glossary = fc.constantFrom(...withAliases, ...Object.values(shapesWithoutAliases));

test('a change reads back as made, and touches only its own lines', () => {
  fc.assert(
    fc.property(glossary, fc.nat(1), fc.record(wording, { requiredKeys: [] }), (text, index, change) => {
      const before = wordings(text);
      const changed = update(text, index, change);
      expect(wordings(changed), changed).toEqual(before.with(index, { ...before[index], ...change }));
      if (change.aliases?.length && text.includes('|') && !withAliases.includes(text)) return;
      const { from, to } = parseLexicon(text).terms[index];
      expect(changed.startsWith(text.slice(0, from)) && changed.endsWith(text.slice(to))).toBe(true);
    }),
    runs(500),
  );
});

test('a new term reads back as made, and removing it leaves the file as it was', () => {
  fc.assert(
    fc.property(glossary, fc.record(wording), (text, entry) => {
      const { domain } = parseLexicon(text).sections.at(-1);
      const added = applyEdits(text, addTerm(text, entry, { domain }));
      expect(wordings(added), added).toEqual([...wordings(text), entry]);
      const removed = applyEdits(added, removeTerm(added, parseLexicon(added).terms.at(-1)));
      if (withAliases.includes(text) || !entry.aliases.length) expect(removed).toBe(text);
    }),
    runs(500),
  );
});

test.each(withAliases)('removing a first term leaves the others (%#)', (text) => {
  expect(wordings(applyEdits(text, removeTerm(text, parseLexicon(text).terms[0])))).toEqual(wordings(text).slice(1));
});
