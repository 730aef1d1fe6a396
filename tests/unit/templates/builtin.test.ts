import { describe, expect, test } from 'vitest';
import { complete } from '../../../src/core/services/completion.ts';
import { hover } from '../../../src/core/services/hover.ts';
import { definition, rename } from '../../../src/core/services/navigation.ts';
import { adopt, type Adopted } from '../../../src/assist/templates/adopt.ts';
import { filesOf } from '../../../src/core/base/files.ts';
import { checkCase } from '../../../src/core/cases/check-case.ts';
import { builtinTemplates } from '../../../src/core/compiler/builtin-templates.ts';
import { check } from '../../../src/core/compiler/check.ts';
import { engines } from '../../../src/core/compiler/engines.ts';
import { programOf } from '../../../src/core/records/version.ts';
import { compile } from '../../../src/api/index.ts';
import { faultOfAdopting } from './adopting.ts';

const all = [...builtinTemplates()];
const options = { ...engines, path: 'main.parl' };

test.each(all)('%s has no problem, passes its cases, and shrinks to a budget', (name, { kind, text }) => {
  const program = check(text, options);
  expect(program.diagnostics).toEqual([]);
  const statuses = program.cases.map((each) => checkCase(program, each).status);
  expect(statuses).not.toContain('failed');
  expect(statuses.includes('passed')).toBe(kind !== 'contexts');
  const { uncut } = compile(`@extends ${name}\n@budget 9999\nGo.`).budget;
  expect(compile(`@extends ${name}\n@budget ${uncut - 20}\nGo.`).diagnostics).toEqual([]);
});

test("the author's own file shadows one, and may extend it under the same name", () => {
  const system = (files) => compile('@extends legal\nGo.', { files }).messages[0].text;
  expect(system({ 'library/legal.parl': '@role Ours.' })).toBe('Ours.');
  expect(system({ 'legal.parl': '@extends legal\n@constraint Irish law.' })).toMatch(/jurisdiction[^]*Irish law/);
  expect(compile('@extends code-reveiw').diagnostics[0].message).toContain('`code-review`');
});

test('one needs no copy in a link or a recorded run, and can be an agent', () => {
  const text = '@extends code-review\nBe kind.';
  expect(compile(text).uses).toEqual([]);
  expect(programOf([{ path: 'main.parl', text }]).program.specHash).toBe(compile(text).specHash);
  expect(compile('@task a\n  @agent code_review(code = "x")\n@result a.output.verdict').diagnostics).toEqual([]);
});

test('the editor completes, explains and finds one, and renames nothing in it', () => {
  const source = '@extends code-review\n{{code}}';
  expect(complete('@extends ', 9, options).options).toContainEqual(
    expect.objectContaining({ label: 'debugging', help: expect.stringContaining('cause') }),
  );
  expect(hover(source, 12, options)).toMatchObject({ signature: 'code-review(code)' });
  expect(definition(source, 24, options)).toMatchObject({ file: 'built-in:code-review.parl' });
  expect(rename(source, 24, 'text', options)).toEqual({ problem: expect.stringContaining('Open a copy') });
});

describe('putting a prompt on a template', () => {
  const adopted = (source: string, name = 'code-review', more = {}) =>
    adopt(source, name, { ...options, ...more }) as Adopted;

  test('lifts what was pasted, declares placeholders and escapes stray marks', () => {
    expect(adopted('@sam asks, for {{team}}, about {{ a b }}:\n```go\nif x {\n\treturn "{{y}}"\n}\n```').source).toBe(
      '@extends code-review\n@input team\n\n\\@sam asks, for {{team}}, about \\{{ a b }}:\n(See the code above.)\n\n' +
        '@case As pasted\n  code =\n    if x {\n    \treturn "{{y}}"\n    }\n',
    );
  });

  test("a placeholder that stood for the material becomes the template's input", () => {
    expect(adopted('Review this {{language}}:\n{{snippet}}')).toMatchObject({
      renamed: 'snippet',
      source: '@extends code-review\n@input language\n\nReview this {{language}}:\n(See the code above.)\n',
    });
  });

  test("one's own template keeps its bare placeholders", () => {
    const files = { 'minutes.parl': 'Minutes of:\n{{notes}}' };
    const { source } = adopted('For {{team}}.', 'minutes', { files: filesOf(new Map(Object.entries(files))) });
    expect(compile(source, { files })).toMatchObject({ ok: true, inputs: [{ name: 'notes' }, { name: 'team' }] });
  });

  test.each([
    'Why?\r\n\r\n```js\r\nrun(a); \r\n```\r\n\r\nIt prints:\r\n\r\nTypeError: run is not a function\r\n    at go (a.js:1:1)',
    '  Indented, with {{output}} and {{ unclosed\n@Override\n```\n{{code}} {{material}}',
    'Check this:\n```\na();\n```\nAnswer in this format:\n```\nleft open',
    '@role You are terse.\nAbout {{topic}} and {{ a.b }}',
    '@input topic\nAbout {{topic}}',
    'Look at this:\n```py\n@# not a comment\n@case x\n  y = 1\n```',
  ])('compiles and loses no word: %j', (source) => {
    for (const name of ['code-review', 'debugging', 'shell', 'legal'])
      expect(faultOfAdopting(source, name), name).toBeUndefined();
  });

  test('is refused for an unknown template, and for one that it extends already', () => {
    expect(adopted('Hi', 'explian')).toEqual({ problem: expect.stringContaining('`explain`') });
    expect(adopted('@extends explain\nHi', 'explain')).toEqual({ problem: expect.stringContaining('already') });
  });
});
