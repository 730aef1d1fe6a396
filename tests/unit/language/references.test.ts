import { expect, test } from 'vitest';
import { visitTable } from '../../../src/documents/sheets/read.ts';
import { carryReferences } from '../../../src/core/services/references.ts';
import { applyEdits } from '../../../src/core/base/diagnostic.ts';
import { filesOf } from '../../../src/core/base/files.ts';

const others = {
  'legal.parl': 'Be careful.',
  'part.txt': 'Hello',
  'rows.csv': 'word\nsea\n',
  'order.json': '{ "type": "string" }',
  'docs/a.md': 'One',
  'docs/b.md': 'Two',
};

/** What becomes of the file `path`, which holds this source and these values. */
function carry(
  source: string,
  moves: Record<string, string>,
  { path = 'main.parl', inputs = undefined, more = {} } = {},
) {
  const files = filesOf(new Map(Object.entries({ ...others, ...more, [path]: source })));
  const carried = carryReferences(new Map(Object.entries(moves)), new Map([[path, inputs]]), { files, visitTable }).get(
    path,
  );
  return { ...carried, text: applyEdits(source, carried?.edits ?? []) };
}

test.each([
  ['@include "§"', 'part.txt', 'bits/new part.txt'],
  ['@if true\n  @role\n    @include "§"', 'part.txt', 'new.txt'],
  ['@input word\n{{word}}\n@cases "§"', 'rows.csv', 'new.csv'],
  ['@lexicon "§"\nHi', 'docs/a.md', 'terms.md'],
  ['@output schema("§")\nHi', 'order.json', 'shapes/order.json'],
  ['@type A\n  b: schema("§")[]\n@output A\nHi', 'order.json', 'new.json'],
  ['@input d: document = "§"\n{{d}}', 'docs/a.md', 'docs/c.md'],
  ['@input d: document[] = ["docs/b.md", "§"]\n{{d}}', 'docs/a.md', 'c.md'],
  ['@input d: document\n{{d}}\n@case One\n  d = "§"', 'docs/a.md', 'c.md'],
  ['@input d: { scan: image }\n{{d.scan}}\n@case One\n  d = { scan: "§" }', 'part.txt', 'c.png'],
  ['@input q\n{{search("§", q)}}', 'docs/a.md', 'c.md'],
  ['@task a\n  @call transcribe(path = "§")', 'part.txt', 'call.mp3'],
  ['@task a\n  @call retrieve\n    query = "x"\n    source = "§"', 'docs/a.md', 'c.md'],
  ['@nonsense\n{{ ( }}\n@include "§"', 'part.txt', 'new.txt'],
])('%j follows its file', (source, from, to) => {
  expect(carry(source.replace('§', from), { [from]: to }).text).toBe(source.replace('§', to));
});

test.each([
  ['@extends legal', 'terms.parl', '@extends terms'],
  ['@extends legal.parl', 'house/terms.parl', '@extends house/terms.parl'],
  ['@extends "legal"', 'my terms.parl', '@extends "my terms"'],
  ['@extends legal', 'library/legal.parl', '@extends legal'],
  ['@task a\n  @agent legal\n  Hi', 'small-print.parl', '@task a\n  @agent small_print\n  Hi'],
])('%j finds its prompt as %s', (source, to, after) => {
  expect(carry(source, { 'legal.parl': to }).text).toBe(after);
});

test('text that only looks like a path stays', () => {
  const source =
    '@input name = "part.txt"\n@# @include "part.txt"\nRead part.txt, {{"part.txt"}} {{name}}\n@case A\n  name = "part.txt"';
  expect(carry(source, { 'part.txt': 'new.txt' }, { inputs: { name: 'part.txt' } })).toEqual({ text: source });
});

test('a prompt that moves still finds what stays, and what moves with it', () => {
  const source = '@extends legal\n@include "part.txt"\n@include "docs/a.md"';
  expect(carry(source, { 'main.parl': 'docs/main.parl' }).text).toBe(
    '@extends legal\n@include "../part.txt"\n@include "a.md"',
  );
  expect(
    carry('@include "a.md"', { 'docs/main.parl': 'x/main.parl', 'docs/a.md': 'x/a.md' }, { path: 'docs/main.parl' })
      .edits,
  ).toBeUndefined();
});

test('a folder follows only when all of it moves, in a default and in the form', () => {
  const source = '@input d: document = "docs/"\n@input note\n{{d}}{{note}}';
  const inputs = { d: 'docs', note: 'docs' };
  expect(carry(source, { 'docs/a.md': 'x/a.md', 'docs/b.md': 'x/b.md' }, { inputs })).toMatchObject({
    text: source.replace('docs/', 'x/'),
    inputs: { d: 'x', note: 'docs' },
  });
  expect(carry(source, { 'docs/a.md': 'x/a.md' }, { inputs })).toEqual({ text: source });
});

test('a name that can no longer be written is a problem, and no other prompt takes its place', () => {
  const agent = '@task a\n  @agent legal\n  Hi';
  expect(carry(agent, { 'legal.parl': 'deep/legal.parl' }).problem).toContain('`@agent legal` in `main.parl`');
  expect(carry('@extends legal', { 'legal.parl': 'legal.txt' }).problem).toContain('A template is a `.parl` file');
  const nearer = { more: { 'docs/other.parl': 'Other' }, path: 'docs/main.parl' };
  expect(carry('@extends legal', { 'docs/other.parl': 'docs/legal.parl' }, nearer).text).toBe('@extends ../legal');
});

test('claims follow their documents, and say so when an import cannot', () => {
  const options = { path: 'main.pltg', more: { 'base.pltg': '' } };
  expect(carry('(load-document "A" "docs/a.md")', { 'docs/a.md': 'c.md' }, options).text).toBe(
    '(load-document "A" "c.md")',
  );
  expect(carry('(import (quote base))', { 'main.pltg': 'docs/main.pltg' }, options).text).toBe(
    '(import (quote ..base))',
  );
  expect(carry('(import (quote base))', { 'base.pltg': 'core.pltg' }, options).problem).toContain(
    'imports it as `base`',
  );
});
