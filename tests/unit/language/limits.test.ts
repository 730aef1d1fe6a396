import { expect, test } from 'vitest';
import { compile } from '../../../src/api/index.ts';

const codes = (source, inputs?) => [...new Set(compile(source, { inputs }).diagnostics.map(({ code }) => code))];
const nested = (depth) =>
  Array.from({ length: depth }, (_, level) => `${' '.repeat(level)}@if true\n`).join('') + `${' '.repeat(depth)}Hi`;
const doubling = (first, next) =>
  `@var v0 = ${first}\n` + Array.from({ length: 60 }, (_, n) => `@var v${n + 1} = ${next(`v${n}`)}\n`).join('');
const hundred = JSON.stringify(Array.from({ length: 100 }, (_, n) => n));

test('a source of 10 MB compiles, and a longer one is refused', () => {
  expect(codes('a'.repeat(9_999_999))).toEqual([]);
  expect(codes('a'.repeat(10_000_001))).toEqual(['source-too-long']);
});

test('blocks nest 64 deep', () => {
  expect(compile(nested(64)).messages).toEqual([{ role: 'user', text: 'Hi' }]);
  expect(codes(nested(65))).toContain('blocks-too-deep');
  expect(codes(nested(3000))).toContain('blocks-too-deep');
});

test('expressions and types nest 200 deep', () => {
  const parentheses = (depth) => `@var x = ${'('.repeat(depth)}1${')'.repeat(depth)}\n{{x}}`;
  expect(codes(parentheses(200))).toEqual([]);
  for (const source of [
    parentheses(201),
    parentheses(100_000),
    `@var x = ${'!'.repeat(20_000)}true\n{{x}}`,
    `@var x = 1${' + 1'.repeat(20_000)}\n{{x}}`,
    `@var x = "a"${'.trim()'.repeat(5000)}\n{{x}}`,
    `@var x = ${'1 ? 1 : '.repeat(5000)}1\n{{x}}`,
    `@input x: int${'[]'.repeat(5000)}\n{{x}}`,
  ]) {
    expect(codes(source)).toEqual(['expression-too-deep']);
  }
});

test('long is not deep', () => {
  const choices = Array.from({ length: 3000 }, (_, n) => `"c${n}"`);
  expect(codes(`@input x: ${choices.join(' | ')}\n@var all = [${choices}]\n{{all.includes(x)}}`, { x: 'c7' })).toEqual(
    [],
  );
});

test.each([
  [
    'nested loops',
    `@var l = ${hundred}\n@for a in l\n @for b in l\n  @for c in l\n   @for d in l\n    @# nothing\n    @var x = d\n    {{null && x}}`,
    'too-many-steps',
  ],
  [
    'nested methods',
    `@var l = ${hundred}\n{{l.map(a => l.map(b => l.map(c => l.map(d => 1)))).length}}`,
    'too-many-steps',
  ],
  ['a list that shares its halves', `${doubling('[1]', (v) => `[${v}, ${v}]`)}{{v60}}`, 'too-many-steps'],
  ['comparing such lists', `${doubling('[1]', (v) => `[${v}, ${v}]`)}{{v60 == v60}}`, 'too-many-steps'],
  ['a list that doubles', `${doubling('[1]', (v) => `${v}.concat(${v})`)}{{v60.length}}`, 'too-many-steps'],
  ['a text that doubles', `${doubling('"ab"', (v) => `${v} + ${v}`)}{{v60}}`, 'too-much-output'],
  ['repeat', '@var x = "ab".repeat(1e12)\n{{x}}', 'too-much-output'],
  ['padding', '@var x = "".padEnd(1e12)\n{{x}}', 'too-much-output'],
  ['replacing', '@var x = "a".repeat(1e5)\n{{x.replaceAll("a", x)}}', 'too-much-output'],
  ['joining', '@var x = "a".repeat(1e5)\n{{x.split("").join(x)}}', 'too-much-output'],
  ['output from a loop', `@var x = "a".repeat(1e6)\n@for a in ${hundred}\n  {{x}}`, 'too-much-output'],
  [
    'a regular expression on much text',
    `@var x = "a".repeat(1e6)\n{{${hundred}.map(n => /(a|b)+c/.test(x))}}`,
    'too-many-steps',
  ],
  [
    'a value that is too deep',
    '@var x = "a".repeat(9999).split("").reduce((all, a) => [all], [])\n{{x}}',
    'value-too-deep',
  ],
])('%s is refused', (_, source, code) => {
  expect(codes(source)).toEqual([code]);
});

test('a pattern that backtracking would never finish gives its answer', () => {
  const { messages } = compile('@var x = "a".repeat(5000) + "b"\n{{/^(a+)+$/.test(x)}}');
  expect(messages[0].text).toBe('false');
});

test('at most 200 diagnostics are given, and warnings never crowd out an error', () => {
  const errors = compile(`@input a\n${'{{b}}\n'.repeat(5000)}`).diagnostics;
  expect(errors).toHaveLength(200);
  expect(errors.at(-1).code).toBe('too-many-problems');

  const warnings = '{{a b}}\n'.repeat(5000);
  expect(compile(warnings)).toMatchObject({ ok: true, messages: [{ text: warnings.trim() }] });
  expect(compile(`${warnings}@rol x`).ok).toBe(false);
});

test('inputs that are no JSON are named, not thrown at', () => {
  const cycle = { self: {} };
  cycle.self = cycle;
  for (const value of [cycle, () => 1, NaN, 1n, new Map(), Symbol()]) {
    expect(codes('@input x: any\n{{x}}', { x: value })).toEqual(['bad-input']);
  }
  expect(compile('@input x: date\nOn {{x}}', { inputs: { x: new Date('2031-03-04') } }).messages[0].text).toBe(
    'On 2031-03-04',
  );
});

test('names that objects have anyway are ordinary names', () => {
  const source =
    '@type __proto__ = int\n@input constructor: __proto__\n@input __proto__\n{{constructor}} {{__proto__}}.';
  expect(compile(source).missing).toEqual(['constructor', '__proto__']);
  expect(compile(source, { inputs: JSON.parse('{"constructor": 1, "__proto__": "p"}') }).messages[0].text).toBe('1 p.');
});
