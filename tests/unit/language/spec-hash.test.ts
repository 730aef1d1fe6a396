import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { compile } from '../../../src/api/index.ts';

const source = `@role You sort {{kind}}.
@input kind: "a b" | "c" = "c" "Help"
@type T
  x: int
@temperature 0.5
One.

Two {{ kind.replace(/ +/, "") }}.
@if kind == "c"
  Three.
@example
  kind = "c"
  @assistant Yes
`;
const hashOf = (text) => compile(text).specHash;

test('it is SHA-256 over the documented form', () => {
  const form = `@role You sort {{kind}}.
@input kind:"a b"|"c"="c""Help"
@type T
 :x:int
@temperature 0.5
|One.
|
|Two {{kind.replace(/ +/,"")}}.
@if kind=="c"
 |Three.
@example
 =kind="c"
 @assistant Yes`;
  expect(hashOf(source)).toBe(createHash('sha256').update(form).digest('hex').slice(0, 8));
});

test.each([
  ['comments', (text) => `@# first\n${text.replace('Two', '@# here\nTwo').replace('  x:', '  @# why\n  x:')}`],
  ['cases', (text) => `${text}\n@case One\n  kind = "c"\n`],
  ['line ends and a BOM', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['indentation', (text) => text.replaceAll('\n  ', '\n\t')],
  [
    'spacing',
    (text) =>
      text.replace(' == ', '==').replace('{{kind}}', '{{ kind }}').replace('@role ', '@role   ').replace('0.5', '.50'),
  ],
  [
    'blank lines that are not sent',
    (text) => `\n${text.replace('@type', '\n@type').replace('One', '\nOne').replace('@example', '\n@example')}\n\n`,
  ],
])('it does not change with %s', (_, change) => {
  expect(change(source)).not.toBe(source);
  expect(hashOf(change(source))).toBe(hashOf(source));
});

test.each([
  ['Three', 'Four'],
  ['"a b"', '"ab"'],
  ['/ +/', '/  +/'],
  ['0.5', '0.6'],
  ['x: int', 'x?: int'],
  ['One.\n\n', 'One.\n'],
  ['@if', '\n@if'],
  ['{{kind}}', '\\{{kind}}'],
  ['@example', '  @example'],
])('it changes when %j becomes %j', (from, to) => {
  expect(hashOf(source.replace(from, to))).not.toBe(hashOf(source));
});

test('it does not depend on the inputs', () => {
  expect(compile(source, { inputs: { kind: 'a b' } }).specHash).toBe(hashOf(source));
});
