import { expect, test } from 'vitest';
import { compile, run } from '../../../src/api/index.ts';

const order = {
  type: 'object',
  properties: {
    code: { type: 'string', pattern: '^[A-Z]{2}$' },
    lines: { type: 'array', items: { $ref: '#/definitions/Line' } },
  },
  required: ['code', 'lines'],
  definitions: {
    Line: { type: 'object', properties: { count: { type: 'integer', minimum: 1 } }, required: ['count'] },
  },
};
const filesWith = (schema) => ({ 's.json': typeof schema === 'string' ? schema : JSON.stringify(schema) });
const answered = (type: string, value) =>
  run(`@output ${type}\n@repairs 0\nGo.`, {
    files: filesWith(order),
    model: 'paste',
    reply: async () => JSON.stringify(value),
  });

test('a reply is held to the whole schema, also within another type', async () => {
  const good = { code: 'NO', lines: [{ count: 2 }] };
  expect(await answered('schema("s.json")', good)).toMatchObject({ ok: true, output: good });
  expect(await answered('schema("s.json")[]', [good, { code: 'no', lines: [{ count: 0 }] }])).toMatchObject({
    ok: false,
    problems: [{ path: '/1/code' }, { path: '/1/lines/0/count' }],
  });
});

test.each([
  ['$anchor', 'count'],
  ['$id', '#count'],
])('a part may be named by its %s', async (keyword, name) => {
  const schema = {
    type: 'array',
    items: { $ref: '#count' },
    $defs: { n: { [keyword]: name, type: 'integer', minimum: 1 } },
  };
  const options = { files: filesWith(schema), model: 'paste', reply: async () => '[2, 0]' };
  expect(await run('@output schema("s.json")\n@repairs 0\nGo.', options)).toMatchObject({ problems: [{ path: '/1' }] });
});

test("a rule is checked against the schema's fields", () => {
  const source = '@output schema("s.json")\n@require output.lines[0].cuont > 1 "More"\nGo.';
  expect(compile(source, { files: filesWith(order) }).diagnostics[0].message).toContain('`count`');
});

test.each([
  ['{ "type": ', /not JSON/],
  ['[]', /not a JSON object/],
  [{ $ref: 'other.json' }, /never fetched/],
  [{ $ref: '#/nothing' }, /leads nowhere/],
  [{ type: 'text' }, /`text` is not a type/],
  [{ type: 'string', pattern: '(' }, /pattern/],
])('%j is refused with its cause', (schema, message) => {
  expect(compile('@output schema("s.json")\nGo.', { files: filesWith(schema) }).diagnostics).toMatchObject([
    { code: 'bad-schema', message: expect.stringMatching(message) },
  ]);
});

test.each([
  [{ type: ['array', 'null'], items: { type: 'string' } }, '[string, ...] | null'],
  [{ type: ['object', 'null'], properties: { b: { type: 'integer' } }, required: ['b'] }, '}\n    | null'],
  [{ type: ['string', 'array'], items: { type: 'string' } }, 'string | [string, ...]'],
])('the model is told each of a list of types: %j', (a, told) => {
  const files = { 's.json': JSON.stringify({ type: 'object', properties: { a }, required: ['a'] }) };
  expect(compile('@output schema("s.json")\nGo.', { files }).messages[0].text).toContain(told);
});
