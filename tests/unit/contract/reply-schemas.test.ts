import { describe, expect, test } from 'vitest';
import { describePath } from '../../../src/core/contract/read/describe-path.ts';
import { readReply } from '../../../src/core/contract/read/read-reply.ts';

const object = (properties, more = {}) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
  ...more,
});
const string = { type: 'string' };
const integer = { type: 'integer' };
const messages = (result) => (result.ok ? result.fixes : result.problems).map(({ message }) => message);

describe('keywords', () => {
  const circle = object({ kind: { const: 'circle' }, radius: integer });
  const square = object({ kind: { const: 'square' }, side: integer });
  const tree = object({ size: integer, parts: { type: 'array', items: { $ref: '#' } } });

  // Each row is a schema, a reply that fits, its value, and a reply that does not.
  test.each([
    [{ anyOf: [integer, string] }, '"3"', '3', ''],
    [{ type: ['integer', 'null'] }, '"3"', 3, '"many"'],
    [object({ a: { ...integer, nullable: true } }), '{"a": null}', { a: null }, '{}'],
    [{ oneOf: [circle, square] }, '{"kind": "Square", "side": "2"}', { kind: 'square', side: 2 }, '{"kind": "square"}'],
    [{ oneOf: [integer, { type: 'number', minimum: 5 }] }, '3', 3, '6'],
    [
      { anyOf: [object({ a: integer }), object({ a: integer, b: integer })] },
      '{"a": 1, "b": 2}',
      { a: 1, b: 2 },
      '{"b": 2}',
    ],
    [{ anyOf: [object({ a: integer }), object({ b: integer })] }, '{"b": 2}', { b: 2 }, '{"a": 1, "b": 2}'],
    [
      { allOf: [{ properties: { a: integer } }, { required: ['a', 'b'] }] },
      '{"a": "1", "b": 2}',
      { a: 1, b: 2 },
      '{"a": 1}',
    ],
    [{ type: 'array', prefixItems: [string, integer], items: false }, '[1, "2"]', ['1', 2], '["a", 2, 3]'],
    [{ items: [string], additionalItems: integer }, '["a", "2"]', ['a', 2], '["a", "b"]'],
    [
      tree,
      '{size: 1, parts: [{size: "2", parts: []}]}',
      { size: 1, parts: [{ size: 2, parts: [] }] },
      '{size: 1, parts: [{}]}',
    ],
    [{ $ref: '#/definitions/a~1b', definitions: { 'a/b': integer } }, '4', 4, '4.5'],
    [{ type: 'object', properties: { a: integer } }, '{"a": 1, "b": [2]}', { a: 1, b: [2] }, '{"a": "x"}'],
    [
      { type: 'object', patternProperties: { '^n_': integer } },
      '{"n_a": "1", "b": "1"}',
      { n_a: 1, b: '1' },
      '{"n_a": "x"}',
    ],
    [{ type: 'object', propertyNames: { maxLength: 1 } }, '{"a": 1}', { a: 1 }, '{"ab": 1}'],
    [{ type: 'object', dependentRequired: { a: ['b'] } }, '{"b": 1}', { b: 1 }, '{"a": 1}'],
    [{ type: 'object', if: { required: ['a'] }, then: { required: ['b'] } }, '{"c": 1}', { c: 1 }, '{"a": 1}'],
    [{ enum: [1, [2], null] }, '[2]', [2], '[3]'],
    [{ enum: ['mW', 'MW'] }, '"MW"', 'MW', '"mw"'],
    [{ ...integer, not: { const: 0 } }, '1', 1, '"0"'],
    [{ type: 'number', exclusiveMinimum: 0, maximum: 1 }, '1', 1, '0'],
    [{ type: 'number', multipleOf: 0.01 }, '19.99', 19.99, '19.995'],
    [{ ...string, maxLength: 2 }, '😀😀', '😀😀', 'abc'],
    [{ ...string, pattern: '^(a+)+$' }, 'aaa', 'aaa', `${'a'.repeat(5000)}!`],
    [{ ...string, format: 'email' }, 'ann@example.org', 'ann@example.org', 'ann at example'],
    [{ ...string, format: 'url' }, 'https://example.org', 'https://example.org', `http://${'a'.repeat(60)} b`],
    [{ type: 'array', uniqueItems: true }, '[1, 2]', [1, 2], '[{"a": 1, "b": 2}, {"b": 2, "a": 1}]'],
    [{ type: 'array', contains: { const: 2 }, maxItems: 2 }, '[1, 2]', [1, 2], '[1, 3]'],
  ])('%j', (schema, good, value, bad) => {
    expect(readReply(good, schema)).toMatchObject({ ok: true });
    expect(readReply(good, schema).value).toEqual(value);
    expect(readReply(bad, schema).ok).toBe(false);
  });

  test('a failed union tells of the choice that was meant', () => {
    expect(messages(readReply('{"kind": "square", "radius": 2}', { anyOf: [circle, square] }))).toEqual([
      'side: this field is missing; expected a whole number.',
    ]);
  });

  test.each([
    [{ $ref: 'https://example.org/a.json' }, 'never fetched'],
    [{ $ref: '#/$defs/Lost' }, 'leads nowhere'],
    [{ ...string, pattern: '(?=a)' }, 'RE2'],
    [{ type: 'text' }, 'not a type'],
  ])('the faulty schema %j is named as the cause', (schema, words) => {
    expect(readReply('"a"', schema).problems).toEqual([
      { code: 'bad-schema', message: expect.stringContaining(words) },
    ]);
  });
});

describe('wording', () => {
  const rows = { type: 'array', minItems: 3, items: object({ minutes: integer, cause: { enum: ['crane', 'staff'] } }) };

  test('every problem is listed, with its place, what was expected and what was found', () => {
    expect(readReply('[{"minutes": 2.5, "cause": "crane"}, {"cause": "rain"}]', rows).problems).toEqual([
      { code: 'wrong-type', path: '/0/minutes', message: 'Row 1, minutes: expected a whole number, but found 2.5.' },
      {
        code: 'not-a-choice',
        path: '/1/cause',
        message: 'Row 2, cause: expected "crane" or "staff", but found "rain".',
      },
      {
        code: 'missing',
        path: '/1/minutes',
        message: 'Row 2, minutes: this field is missing; expected a whole number.',
      },
      { code: 'rule', path: '', message: 'Expected at least 3 items, but found 2.' },
    ]);
  });

  test('a problem within a wrapper is told, and not the wrapper', () => {
    const result = readReply('{"rows": [{"minutes": "x", "cause": "crane"}]}', { ...rows, minItems: 0 });
    expect(messages(result)).toEqual(['Row 1, minutes: expected a whole number, but found "x".']);
  });

  test('every liberty is told', () => {
    const reply = '<think>hm</think>Sure:\n```json\n{"Minutes": "3", "cause": "Crane", "mood": 1,}\n```';
    expect(messages(readReply(reply, rows.items))).toEqual([
      'The reasoning was set aside.',
      'The text around the value was set aside.',
      'The value was taken out of a code fence.',
      'A comma with nothing after it was removed.',
      'minutes: the key was written as "Minutes".',
      'minutes: "3" was read as the number 3.',
      'cause: "Crane" was read as the text "crane".',
      'mood: the type has no such field, so it was left out.',
    ]);
  });

  test('a flood of problems is counted', () => {
    const result = readReply(JSON.stringify(Array(250).fill('x')), { type: 'array', items: integer });
    expect(messages(result).slice(99)).toEqual([
      expect.stringContaining('Row 100'),
      'Further problems, not listed: 150.',
    ]);
  });

  test('a pointer is put into words', () => {
    expect(describePath('')).toBe('The reply');
    expect(describePath('/1/evidence')).toBe('Row 2, evidence');
    expect(describePath('/a~1b/0')).toBe('a/b, item 1');
    expect(describePath('/2030/0', { 2030: [1] })).toBe('2030, item 1');
  });
});

test('YAML is no liberty when it was asked for', () => {
  const reply = '# plan\nbase: &base {size: 2}\nnext:\n  <<: *base\n  land: NO\n  code: 007\n';
  const value = { base: { size: 2 }, next: { size: 2, land: 'NO', code: '007' } };
  expect(readReply(reply, {}, { format: 'yaml' })).toEqual({ ok: true, value, fixes: [] });
  expect(readReply('Here you are:\n\na: 1\nb: [x]', {}, { format: 'yaml' }).value).toEqual({ a: 1, b: ['x'] });
  expect(readReply('I have nothing to say.', {}, { format: 'yaml' }).ok).toBe(false);
});

test.each(['{"__proto__": {"a": 1}, "constructor": 2}', '```yaml\n__proto__: {a: 1}\nconstructor: 2\n```'])(
  'the keys of %j stay data',
  (reply) => {
    const { value } = readReply(reply, {});
    expect(JSON.stringify(value)).toBe('{"__proto__":{"a":1},"constructor":2}');
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  },
);

describe('bounds', () => {
  test('a value may nest 200 deep and no more', () => {
    expect(readReply('['.repeat(200) + ']'.repeat(200), {}).ok).toBe(true);
    expect(messages(readReply('['.repeat(1e6), {}))).toEqual([expect.stringContaining('nested more than 200 deep')]);
  });

  test('a recursive union takes no exponential time', () => {
    const link = (last) => object({ next: { $ref: '#' }, [last]: integer });
    const reply = `${'{"next": '.repeat(150)}null${', "b": 1}'.repeat(150)}`;
    expect(readReply(reply, { anyOf: [link('a'), link('b'), { type: 'null' }] }).ok).toBe(true);
  });

  test('a list of itself does not wrap a value for ever', () => {
    expect(readReply('{"a": 1}', { type: 'array', items: { $ref: '#' } }).problems[0].code).toBe('wrong-type');
  });

  test('YAML aliases cannot multiply without end', () => {
    const levels = Array.from({ length: 30 }, (_, at) => `k${at + 1}: &k${at + 1} [*k${at}, *k${at}]`);
    const reply = `\`\`\`yaml\nk0: &k0 x\n${levels.join('\n')}\n\`\`\``;
    expect(messages(readReply(reply, {}))).toEqual([expect.stringContaining('aliases repeat too much')]);
  });

  test('an overlong reply is refused', () => {
    expect(messages(readReply('x'.repeat(10_000_001), string))).toEqual([expect.stringContaining('10,000,000')]);
  });
});
