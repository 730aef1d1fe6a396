import { expect, test } from 'vitest';
import { applyEdits } from '../../../src/core/base/diagnostic.ts';
import { compile, run } from '../../../src/api/index.ts';

const table = (...rows: string[]) =>
  ['| Term | Definition | Aliases to avoid |', '| --- | --- | --- |', ...rows.map((row) => `| ${row} |`), ''].join(
    '\n',
  );
const own = {
  'LEXICON.md': table('Berth | Where a ship lies. | slot', 'Tug | It pulls ships. | boat', 'Barge | Flat. | boat'),
};
const global = {
  'library/LEXICON.md': `## Domain: rail\n\n${table('Berth | A bed on a train. |', 'Yard | Sidings. |')}\n## Domain: cloth\n\n${table('Yard | Three feet. |')}`,
};
const system = (source: string, files) =>
  compile(source, { files }).messages.find(({ role }) => role === 'system')?.text;

test('the workspace always applies, and wins over a domain', () => {
  expect(system('Go.', global)).toBeUndefined();
  const text = system('@domain rail\nGo.', { ...own, ...global });
  expect(text).toMatch(/Berth: Where a ship lies[^]*Yard: Sidings/);
  expect(text).not.toMatch(/train|feet/);
});

test('@lexicon adds a glossary, or turns all off', () => {
  expect(system('@lexicon "more.md"\nGo.', { ...own, 'more.md': table('Quay | The edge. |') })).toMatch(
    /Quay[^]*Berth/,
  );
  expect(compile('@lexicon off\nA slot.', { files: own })).toMatchObject({
    diagnostics: [],
    messages: [{ role: 'user' }],
  });
});

test('two domains that clash, and one that is unknown, are reported', () => {
  expect(compile('@domain rail\n@domain cloth\nGo.', { files: global }).diagnostics).toMatchObject([
    { severity: 'warning', message: expect.stringMatching(/Yard/) },
  ]);
  expect(compile('@domain rial\nGo.', { files: global }).diagnostics).toMatchObject([{ code: 'unknown-domain' }]);
});

test('an alias is a hint with a fix, but not in code, quotes or names', () => {
  const source = '@input slot\nFind a slot, not `slot` or "slot".\n```\nslot\n```\n{{slot}}';
  const { diagnostics } = compile(source, { files: own });
  expect(diagnostics).toMatchObject([{ severity: 'hint', line: 2 }]);
  expect(applyEdits(source, diagnostics[0].fixes[0].edits)).toBe(source.replace('a slot', 'a Berth'));
});

test('the spec hash follows the terms in scope, and not their layout', () => {
  const hash = (files) => compile('Go.', { files }).specHash;
  expect(hash({ ...global, 'LEXICON.md': own['LEXICON.md'].replaceAll(' | ', '   |  ') })).toBe(hash(own));
  expect(hash({ 'LEXICON.md': own['LEXICON.md'].replace('Flat', 'Wide') })).not.toBe(hash(own));
  expect(hash(global)).toBe(hash({}));
});

const answered = (reply: string) =>
  run('@output term[]\n@repairs 0\nGo.', { files: own, model: 'paste', reply: async () => reply });

test('a `term` is written as the lexicon writes it', async () => {
  expect(await answered('["slot", "tug", "Barge"]')).toMatchObject({ ok: true, output: ['Berth', 'Tug', 'Barge'] });
});

test.each([
  ['["boat"]', /could mean `Tug` or `Barge`/],
  ['["Crane"]', /Crane/],
])('%s is no `term`', async (reply, message) => {
  expect(await answered(reply)).toMatchObject({ ok: false, problems: [{ message: expect.stringMatching(message) }] });
});

test('`term` needs a lexicon', () => {
  expect(compile('@output term\nGo.').diagnostics).toMatchObject([{ severity: 'error', line: 1 }]);
});
