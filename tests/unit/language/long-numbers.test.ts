import { expect, test } from 'vitest';
import { isExact, parseJson } from '../../../src/core/base/numbers.ts';
import { readInput } from '../../../src/core/types/input.ts';
import { anyType, intType, listOf, numberType } from '../../../src/core/types/type.ts';
import { checkClaims, compile, importSource } from '../../../src/api/index.ts';
import { valueOfResult } from '../../../src/runtime/providers/mcp/result.ts';

const id = '9007199254740993';
const refusal = /more digits than a number can hold/;
const said = (source: string, options = {}) =>
  compile(source, options)
    .diagnostics.map(({ message }) => message)
    .join();

test.each(['9007199254740991', '-0', '0.0', '1.50', '1e21', '6.02e23', '1000000000000000000', '0.10000000000000001'])(
  '%s is held',
  (written) => expect(isExact(written)).toBe(true),
);

test.each([
  id,
  `-${id}`,
  `${id}.0`,
  '10000000000000001',
  '18446744073709551616',
  '1.0000000000000001',
  '0.1234567890123456789',
  '1e999',
  '1e-999',
])('%s is refused as an input and as a literal', (written) => {
  for (const type of [intType, numberType])
    expect(readInput(written, type, {})).toEqual({ problem: expect.stringMatching(refusal) });
  expect(readInput(`[1, ${written}]`, listOf(numberType), {})).toEqual({
    problem: expect.stringMatching(/^Item 2 is/),
  });
  expect(said(`@var n = ${written}\n{{n}}`)).toMatch(refusal);
  expect(said(`@var n = number("${written}")\n{{n}}`)).toMatch(refusal);
});

test('where any value will do, the digits are kept as text', () => {
  expect(readInput(id, anyType, {})).toEqual({ value: id });
  expect(parseJson(`{"a\\"${id}": [${id}, 2, "\\\\", ${id}]}`)).toEqual({ [`a"${id}`]: [id, 2, '\\', id] });
  expect(valueOfResult({ content: [{ type: 'text', text: `{"id": ${id}}` }] })).toEqual({ id });
  expect(
    importSource(`---\ninput:\n  schema:\n    a: string\n  default:\n    a: ${id}\n---\n{{a}}`, 'a.prompt').source,
  ).toContain(id);
});

test('a number that a caller has rounded already is refused', () => {
  expect(said('@input n: int\n{{n}}', { inputs: { n: Number(id) } })).toMatch(refusal);
  expect(said('{{n}}', { inputs: { n: { id: Number(id) } } })).toMatch(refusal);
  expect(compile('@input n: int\nSay {{n}}.', { inputs: { n: 2 ** 53 - 1 } }).messages[0].text).toBe(
    'Say 9007199254740991.',
  );
});

test('a sum or a claim is not rounded', () => {
  expect(said('@var n = 9007199254740991 + 2\n{{n}}')).toMatch(refusal);
  expect(JSON.stringify(checkClaims(`(fact a ${id})`))).toContain('too many digits');
});

test.each([
  ['rows.csv', `n\n${id}\n`],
  ['rows.csv', 'n\n"18,446,744,073,709,551,616"\n'],
  ['rows.csv', 'n\n0.1234567890123456789\n'],
  ['rows.jsonl', `{"n": ${id}}\n`],
])('a cell of %s is refused as a number, and whole as text: %j', (path, table) => {
  const source = (type: string) => `@input n: ${type}\n@cases "${path}"\n{{n}}`;
  const files = { [path]: table };
  expect(said(source('number'), { files })).toMatch(/more digits|must be a number/);
  expect(compile(source('string'), { files }).cases[0].inputs.n).toBe(/\d[\d,.]+/.exec(table)[0]);
});
