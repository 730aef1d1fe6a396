import { describe, expect, test } from 'vitest';
import { definition, rename } from '../../../src/core/services/navigation.ts';
import { applyEdits } from '../../../src/core/base/diagnostic.ts';
import { filesOf } from '../../../src/core/base/files.ts';
import { compile } from '../../../src/api/index.ts';

const problems = (source: string, files = {}) =>
  compile(source, { files }).diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`);

function sent(source: string, files = {}, inputs = {}) {
  const { diagnostics, messages } = compile(source, { files, inputs });
  expect(diagnostics).toEqual([]);
  return Object.fromEntries(messages.map(({ role, text }) => [role, text]));
}

describe('@include', () => {
  test('a prompt file is source, and any other is plain text', () => {
    const files = { 'a.parl': '@input who\nHello {{who}}.', 'b.txt': '@role {{who}}\n# kept' };
    expect(sent('@include "a.parl"\n@include "b.txt"', files, { who: 'Ada' })).toEqual({
      user: 'Hello Ada.\n@role {{who}}\n# kept',
    });
  });

  test('a path starts from the file that it stands in', () => {
    const files = { 'parts/a.parl': '@include "b.txt"\n@include "../b.txt"', 'parts/b.txt': 'Inner', 'b.txt': 'Outer' };
    expect(sent('@include "parts/a.parl"', files).user).toBe('Inner\nOuter');
  });

  test('it follows a condition, and can fill a brief', () => {
    const source = '@input on: bool\n@role\n  @include "r.txt"\nGo.\n@if on\n  @include "r.txt"';
    expect(sent(source, { 'r.txt': 'A cook.' }, { on: false })).toEqual({ system: 'A cook.', user: 'Go.' });
    expect(sent(source, { 'r.txt': 'A cook.' }, { on: true }).user).toBe('Go.\nA cook.');
  });

  test('a file reads the same however it was saved', () => {
    const bytes = Buffer.from('\ufeffCafé\r\nopen\r\n', 'utf16le');
    expect(sent('@include "a.txt"', { 'a.txt': bytes }).user).toBe('Café\nopen');
  });

  test('a mistake points into its file, and so does its fix', () => {
    const part = '@input name\n\nHi {{name}}, {{nmae}}.';
    const [found] = compile('First.\n@include "a.parl"', { files: { 'a.parl': part } }).diagnostics;
    expect(found).toMatchObject({ file: 'a.parl', line: 3, column: 16 });
    expect(applyEdits(part, found.fixes[0].edits)).toBe(part.replace('nmae', 'name'));
  });

  test('the source map names the file and line of each piece', () => {
    const { messages, sourceMap } = compile('One\n@include "a.txt"', { files: { 'a.txt': 'Two\nThree' } });
    const span = sourceMap[0].find(({ from, to }) => messages[0].text.slice(from, to).includes('Three'));
    expect(span).toMatchObject({ file: 'a.txt', line: 2 });
  });

  test('a file that is missing, not text, or in a circle is named', () => {
    const [missing] = compile('@include "tone.txt"\nGo.', { files: { 'tones.txt': '' } }).diagnostics;
    expect(missing.message).toMatch(/tone\.txt.*tones\.txt/);
    expect(problems('@include "a"\nGo.', { a: new Uint8Array([0, 1, 0, 0, 2]) })).toEqual([
      'main.parl:1 unreadable-file',
    ]);
    expect(problems('@include "a.parl"\nGo.', { 'a.parl': '\n@include "main.parl"' })).toEqual([
      'a.parl:2 circular-include',
    ]);
  });

  test('files nest 16 deep, and cannot multiply without end', () => {
    const chain = (depth: number, times: number) =>
      Object.fromEntries(
        Array.from({ length: depth }, (_, n) => [
          `${n}.parl`,
          n === depth - 1 ? 'End' : `@include "${n + 1}.parl"\n`.repeat(times),
        ]),
      );
    expect(sent('@include "0.parl"', chain(16, 1)).user).toBe('End');
    expect(problems('Go.\n@include "0.parl"', chain(17, 1))).toEqual(['15.parl:1 includes-too-deep']);
    expect(problems('@include "0.parl"', chain(15, 10))[0]).toMatch(/too-much-included/);
  });
});

describe('@extends', () => {
  const files = {
    'base.parl': '@role A guide.\n@constraint Be brief.\n@temperature 1\n@var city = "Oslo"\n@context In {{city}}.',
    'kind.parl': '@extends base\n@constraint Be kind.\n@case Own\n  output = "x"',
    'exact.parl': '@extends base\n@constraint Be exact.',
  };

  test('lists add up, and a template that two others share counts once', () => {
    const { system } = sent('@extends kind\n@extends exact\n@constraint Be calm.\nGo.', files);
    expect(system.match(/Be \w+/g)).toEqual(['Be brief', 'Be kind', 'Be exact', 'Be calm']);
  });

  test("a setting or name that a file gives again replaces the template's, also where the template reads it", () => {
    const source = '@extends kind\n@temperature 0\n@var city = "Lima"\nGo.';
    expect(sent(source, files).user).toBe('Context:\nIn Lima.\n\nGo.');
    expect(compile(source, { files })).toMatchObject({ settings: { temperature: 0 }, cases: [] });
  });

  test("the workspace's template hides the library's, and may build on it", () => {
    const library = { 'library/tone.parl': '@constraint Far.' };
    expect(sent('@extends tone\nGo.', library).system).toContain('Far.');
    expect(sent('@extends tone\nGo.', { ...library, 'tone.parl': '@constraint Near.' }).system).not.toContain('Far.');
    expect(sent('@extends tone\nGo.', { ...library, 'tone.parl': '@extends tone' }).system).toContain('Far.');
  });

  test('an unknown template and a circle are errors', () => {
    expect(problems('@extends bsae\nGo.', files)).toEqual(['main.parl:1 unknown-template']);
    expect(problems('@extends a\nGo.', { 'a.parl': '@extends b', 'b.parl': '@extends a' })).toEqual([
      'b.parl:1 circular-include',
    ]);
  });
});

test('the spec hash follows the files that are used, and no others', () => {
  const files = { 'a.parl': '@role A.', 'b.txt': 'B', 's.json': '{"type":"integer"}', 'unused.txt': '' };
  const hashWith = (changes) =>
    compile('@extends a\n@output schema("s.json")\n@include "b.txt"', { files: { ...files, ...changes } }).specHash;
  for (const same of [
    { 'unused.txt': 'x' },
    { 'a.parl': '@# Why\n@role A.\n' },
    { 's.json': '{ "type": "integer" }' },
  ]) {
    expect(hashWith(same)).toBe(hashWith({}));
  }
  for (const other of [{ 'a.parl': '@role Z.' }, { 'b.txt': 'Z' }, { 's.json': '{"type":"number"}' }]) {
    expect(hashWith(other)).not.toBe(hashWith({}));
  }
});

test("a document's text is wrapped, and is never read as source", () => {
  const source = '@input lease: document\n{{lease}}';
  const files = { 'lease.md': '@role {{x}}' };
  expect(sent(source, files, { lease: 'lease.md' }).user).toBe('<lease>\n@role {{x}}\n</lease>');
  const { ok, diagnostics } = compile(source, { files, inputs: { lease: 'laese.md' } });
  expect([ok, diagnostics[0].message]).toEqual([false, expect.stringContaining('Did you mean `lease.md`')]);
});

describe('across files', () => {
  const texts = {
    'main.parl': '@extends base\n@output Pair\nThe topic is {{topic}}. {{ { topic }.topic }}',
    'base.parl': '@input topic\n@input tone\n@type Pair = int[]\n@style {{tone}}',
    'sibling.parl': '@extends base\n{{topic}}',
    'stranger.parl': '@input topic\n{{topic}}',
  };
  const options = { path: 'main.parl', files: filesOf(new Map(Object.entries(texts))) };
  const source = texts['main.parl'];
  const atTopic = source.indexOf('{{topic') + 3;

  test.each([
    ['{{topic', { file: 'base.parl', from: 7, to: 12 }],
    ['Pair', { file: 'base.parl', from: 31, to: 35 }],
    ['base', { file: 'base.parl', from: 0 }],
  ])('%s leads to its definition', (word, place) => {
    expect(definition(source, source.indexOf(word) + 3, options)).toMatchObject(place);
  });

  test('a rename changes the prompts that share the name, and no prose or field', () => {
    const { edits } = rename(source, atTopic, 'theme', options);
    expect(Object.fromEntries([...edits].map(([path, list]) => [path, applyEdits(texts[path], list)]))).toEqual({
      'main.parl': '@extends base\n@output Pair\nThe topic is {{theme}}. {{ { topic: theme }.topic }}',
      'base.parl': texts['base.parl'].replace('topic', 'theme'),
      'sibling.parl': '@extends base\n{{theme}}',
    });
  });

  test.each([
    ['tone', /already a name/],
    ['two words', /cannot be a name/],
    ['output', /cannot be a name/],
  ])('it cannot be renamed to %s', (name, problem) => {
    expect(rename(source, atTopic, name, options).problem).toMatch(problem);
  });
});
