import fc from 'fast-check';
import { expect, test } from 'vitest';
import { format } from '../../../src/core/services/format.ts';
import { compile } from '../../../src/core/compiler/compile.ts';
import { anySource, runs, sampleSources } from '../../support/sources.ts';

test.each([
  ['@role\t  Be   brief.  ', '@role Be   brief.'],
  ['@input  a ?:"x"|"y"="x""Help"', '@input a?: "x" | "y" = "x" "Help"'],
  ['@var a=b.map( (x,i)=>-x*2 )[ 0 ]?.c??{a:1,b}', '@var a = b.map((x, i) => -x * 2)[0]?.c ?? { a: 1, b }'],
  ['@if ! a&&/ +/i.test( "  " )?[ ]:{ }', '@if !a && / +/i.test("  ") ? [] : {}'],
  ['@type  T={[ string ]:( int|- 1 ) [ ]}', '@type T = { [string]: (int | -1)[] }'],
  ['@type T\n\ta ?:quote( b )"Help"\n\t"c" :"d"', '@type T\n  a?: quote(b) "Help"\n  "c": "d"'],
  ['@for x ,i  in[1,2,]', '@for x, i in [1, 2,]'],
  ['@require a>1"Small"  CODE', '@require a > 1 "Small" CODE'],
  ['@task  draft   A  title', '@task draft A  title'],
  ['@call  search( q=a,top =2 )', '@call search(q = a, top = 2)'],
  ['@after a ,b', '@after a, b'],
  ['@if a\n      one  \n        two\n      @if b\n       three', '@if a\n  one  \n    two\n  @if b\n    three'],
  ['@context\n    ```\n    @if a\n\n      b\n    ```', '@context\n  ```\n  @if a\n\n    b\n  ```'],
  [
    '@case A\n    a="x"\n    b=\n\t\t@# kept\n\n\t\t  y\n    @# note',
    '@case A\n  a = "x"\n  b =\n    @# kept\n\n      y\n  @# note',
  ],
  ['@example\n    x=1\n     y', '@example\n  x=1\n   y'],
  ['    @input a\n  text', '  @input a\n  text'],
  ['@var  a = ( 1+\n@var  b = "open', '@var  a = ( 1+\n@var  b = "open'],
  ['\ufeffHello {{ a }}\r\n\r\n \n', 'Hello {{ a }}'],
])('formats %j', (source, expected) => expect(format(source)).toBe(`${expected}\n`));

function expectSameMeaning(source: string) {
  const formatted = format(source);
  expect(format(formatted)).toBe(formatted);
  const [before, after] = [source, formatted].map((text) => compile(text));
  if (!before.ok) return;
  for (const key of ['ok', 'messages', 'specHash', 'cases', 'settings', 'inputs'] as const) {
    expect(after[key], key).toEqual(before[key]);
  }
}

test('formatting is idempotent, and keeps messages, spec hash and cases', () => {
  sampleSources.forEach(expectSameMeaning);
  fc.assert(fc.property(anySource, expectSameMeaning), runs(500));
});

test('so it does however a sample is indented and spaced', () => {
  const spaces = fc.infiniteStream(fc.constantFrom('', '', '', '', ' ', '  ', '\t'));
  fc.assert(
    fc.property(fc.constantFrom(...sampleSources), spaces, (source, more) =>
      expectSameMeaning(source.replace(/^ *|$| /gm, (space) => space + more.next().value)),
    ),
    runs(500),
  );
});
