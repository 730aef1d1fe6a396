// Inputs that once crashed a reader, or held it up. The long ones would outlast the test if its time grew by the square.

import { strToU8, zipSync } from 'fflate';
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { checkClaims, compile, importSource, readDocument, readReply } from '../../src/api/index.ts';
import { writeArchive } from '../../src/bundle/archive.ts';
import { readLink } from '../../src/bundle/link.ts';
import { parseYamlDocument } from '../../src/core/base/yaml.ts';
import { frontMatterOf } from '../../src/core/text/search/split.ts';
import { showsDate } from '../../src/documents/sheets/workbook-cells.ts';
import { languageCode } from '../../src/runtime/speech/transcript.ts';
import { asBytes, partsOf } from './seeds.ts';

const long = (unit: string, length = 1_000_000) => unit.repeat(length / unit.length);

describe('YAML', () => {
  test('that is all stray signs is given up after 200, and its first fault is still named', () => {
    const { errors } = parseYamlDocument(`a: 1\n${long(']')}`);
    expect(errors).toHaveLength(200);
    expect(errors[0].pos[0]).toBe(5);
  });

  test.each([
    ['brackets', long('[', 2000)],
    ['brackets that strings seem to close', long('["]",', 8000)],
    ['indentation', Array.from({ length: 1500 }, (_, depth) => `${' '.repeat(depth)}a:\n`).join('')],
  ])('that nests by %s never reaches the end of the stack', (_, yaml) => {
    expect(parseYamlDocument(yaml).errors).toMatchObject([{ message: 'It nests more than 400 deep' }]);
    expect(frontMatterOf(`---\n${yaml}\n---\nText`)).toEqual({ meta: {}, end: 0 });
    expect(readReply(`a:\n  ${yaml}`, { type: 'object' }, { format: 'yaml' }).ok).toBe(false);
    expect(importSource(`---\n${yaml}\n---\n{{a}}`, 'a.prompt').notes.join()).toContain('nests more than 400 deep');
  });

  test('may nest 400 deep', () => {
    expect(parseYamlDocument(`${long('[', 400)}a${long(']', 400)}`).errors).toEqual([]);
  });

  test.each(['*nowhere', '&self [*self]'])('with the alias %s costs an import one message', (alias) => {
    const turn = '{"role": "user", "content": "Hello"}';
    const { format, source } = importSource(`[${turn}, ${turn}, {role: user, content: ${alias}}]`, 'a.json');
    expect([format, compile(source).messages[0].text]).toEqual(['messages', expect.stringContaining('Hello')]);
  });
});

test('a link with a million faults is refused for the first', async () => {
  const json = `{"parlance":1,"files":[{"path":"a","text":""}],"runs":[${long('{},', 3_000_000)}{}]}`;
  await expect(readLink(`1.${deflateSync(json).toString('base64url')}`)).rejects.toThrow('(at `runs.0.v`)');
});

test('a name that no zip can hold is refused', () => {
  const files = [{ path: long('é', 40_000), text: '' }];
  expect(() => writeArchive({ parlance: 1, files })).toThrow('is longer than an archive can hold');
});

test('a web page of many footers is read, and one that lists would indent past the limit is refused', async () => {
  expect(await readDocument(long('<footer>a</footer>'), 'a.html')).toMatchObject({ ok: true });
  const indented = '<ul><li>'.repeat(250) + long('a<br>', 500_000);
  expect(await readDocument(indented, 'a.html')).toMatchObject({ code: 'too-long' });
});

describe('a long run of one thing is read in time', () => {
  test('in the arguments of directives', () => {
    const { diagnostics } = compile(`@if {{${long(' ', 1900)}a\n  b\n`.repeat(100));
    expect(diagnostics.filter(({ code }) => code === 'syntax')).toHaveLength(100);
    const source = `@input a\n{{a}}\n@cases "a.csv"\n  @expect "${long('\\"', 400_000)}`;
    expect(compile(source, { files: { 'a.csv': 'a\n1' } }).ok).toBe(false);
  });

  test.each([
    ['line ends', `note,b\n1,"2${long('\r')}3"`, 1],
    ['a heading', `note,a${long(' ')}b\n1,2`, 1],
    ['what looks like a total', `note,b\n1,2\nTotal,${long('1')}x`, 2],
  ])('in a table: %s', (_, csv, count) => {
    expect(compile('@input note\n{{note}}\n@cases "a.csv"', { files: { 'a.csv': csv } }).cases).toHaveLength(count);
  });

  test('in rows of JSON, of which one is wide', () => {
    const wide = JSON.stringify(Object.fromEntries(Array.from({ length: 999 }, (_, at) => [`k${at}`, 1])));
    const { diagnostics } = compile('@input k0\n{{k0}}\n@cases "a.jsonl"', {
      files: { 'a.jsonl': wide + long('\n{}') },
    });
    expect(diagnostics[0].message).toContain('more than 100,000 rows');
  });

  test('in the passage nearest to a quote', () => {
    const source =
      '(load-document "d" "d.txt")\n(fact a 1 :evidence (evidence "d" :quotes ("one two three four six")))';
    const { diagnostics } = checkClaims(source, { 'd.txt': `one two${long(' ')}three\n four five` });
    expect(diagnostics[0].fixes[0].edits[0].insert).toContain(' three four');
  });

  test.each([
    ['the name of a field', `input:\n  schema:\n    ? a${long('(')}\n    : string\n---\nHi`],
    ['the name of a list', `---\n{{#each ${long('a')}}}{{this}}{{/each}}`],
    ['a tag that is never closed', `---\n{{${long('a')}}`],
  ])('in Dotprompt: %s', (_, rest) => {
    expect(importSource(`---\nmodel: a/b\n${rest}`, 'a.prompt').format).toBe('dotprompt');
  });

  test('after a list of messages', () => {
    expect(importSource(`[{"role": "user", "content": "a"}] {${long('[]', 10_000)}`, 'a.json').format).toBe('messages');
  });

  test('in a Word document', async () => {
    const [{ name, text, files }] = partsOf('tests/unit/documents/files/handbook.docx', /word\/document\.xml$/);
    const parts = Object.fromEntries(Object.entries(files).map(([part, content]) => [part, asBytes(content)]));
    const spaced = zipSync({ ...parts, [name]: strToU8(text.replace('South ', `South${long(' ')}`)) });
    expect(await readDocument(spaced)).toMatchObject({ ok: true });
  });

  test("in a cell's format, and in the name of a language", () => {
    expect(showsDate(0, long('['))).toBe(false);
    expect(languageCode(`pt${long('_a', 200)}!`)).toBeUndefined();
  });
});
