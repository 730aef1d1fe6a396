import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { codeBlocks, readCode, readPartial, readReply } from '../../../src/core/contract/read/read-reply.ts';

/** For a long search: FUZZ_RUNS=100000 FUZZ_SEED=2 npx vitest run reply-properties */
const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 1000) };

const pieces = (list, maxLength) => fc.array(fc.constantFrom(...list), { maxLength }).map((parts) => parts.join(''));
const words = ['tide', 'Old Quay', ' ', ' ', '42', '1,000', 'True', 'null', '青岛', 'é', '😀', "it's", '"so"', '“so”'];
const marks = [', ', ': ', '.', '\n', '{', '}', '[', ']', '//', '#', '```', '<think>', '</think>', '- ', '\\d', '|'];
const text = pieces([...words, ...marks], 6);
const key = fc.constantFrom('title', 'unit_price', 'city', 'open', 'rank', 'line_items', 'kind');

/** A schema, with a source of its values. */
const { container: types } = fc.letrec((tie) => ({
  scalar: fc.constantFrom(
    { schema: { type: 'string' }, values: text },
    { schema: { type: 'integer' }, values: fc.integer({ min: -2e6, max: 2e6 }) },
    { schema: { type: 'number' }, values: fc.integer().map((cents) => cents / 100) },
    { schema: { type: 'boolean' }, values: fc.boolean() },
    { schema: { enum: ['low', 'not_low', 'high'] }, values: fc.constantFrom('low', 'not_low', 'high') },
    { schema: { type: ['string', 'null'] }, values: fc.option(text) },
  ),
  any: fc.oneof({ maxDepth: 3 }, tie('scalar'), tie('scalar'), tie('container')),
  container: fc.oneof(
    tie('any').map((item) => ({
      schema: { type: 'array', items: item.schema },
      values: fc.array(item.values, { maxLength: 4 }),
    })),
    fc.dictionary(key, tie('any'), { minKeys: 1, maxKeys: 4 }).map((fields) => {
      const each = (part) => Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, field[part]]));
      return {
        schema: {
          type: 'object',
          properties: each('schema'),
          required: Object.keys(fields),
          additionalProperties: false,
        },
        values: fc.record(each('values'), { noNullPrototype: true }),
      };
    }),
  ),
}));
const samples = types.chain(({ schema, values }) => values.map((value) => ({ schema, value })));

const habits = fc.record({
  quotes: fc.constantFrom('""', '""', "''", '“”'),
  bareKeys: fc.boolean(),
  upperKeys: fc.boolean(),
  python: fc.boolean(),
  quotedNumbers: fc.boolean(),
  rawBreaks: fc.boolean(),
  rawQuotes: fc.boolean(),
  trailingComma: fc.boolean(),
  separator: fc.constantFrom(', ', ',\n', '\n', ', // next\n', ' /* and */, ', '，'),
});

/** Writes a value as a careless model might. */
function write(value, habit) {
  const [open, close] = habit.quotes;
  if (typeof value === 'string') {
    let body = value.replaceAll('\\', '\\\\');
    if (!habit.rawQuotes) body = body.replaceAll(close, `\\${close}`);
    return open + (habit.rawBreaks ? body : body.replaceAll('\n', '\\n')) + close;
  }
  if (typeof value === 'number') return habit.quotedNumbers ? `"${value.toLocaleString('en')}"` : String(value);
  if (value === null || typeof value === 'boolean') {
    return habit.python ? { null: 'None', true: 'True', false: 'False' }[value] : String(value);
  }
  const members = Object.entries(value).map(([name, item]) => {
    const spelt = habit.upperKeys ? name.toUpperCase() : name;
    return (Array.isArray(value) ? '' : `${habit.bareKeys ? spelt : open + spelt + close}: `) + write(item, habit);
  });
  const body = members.join(habit.separator) + (habit.trailingComma && members.length > 0 ? ',' : '');
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}

const openings = [
  '',
  'Here it is [1], with {name} filled in:\n',
  '```json\n',
  '<think>Maybe ["x"] or {"city": 1}</think>\n',
];
const frames = fc
  .constantFrom(...openings)
  .map((before) => ({ before, after: before.startsWith('`') ? '\n```\nDone.' : '' }));

test('valid JSON is read as it stands, with no fixes', () => {
  fc.assert(
    fc.property(samples, fc.constantFrom(0, 2), ({ schema, value }, indent) => {
      expect(readReply(JSON.stringify(value, null, indent), schema)).toEqual({ ok: true, value, fixes: [] });
    }),
    settings,
  );
});

test('the empty schema reads any JSON as JSON.parse does', () => {
  fc.assert(
    fc.property(fc.json({ stringUnit: 'binary' }), (json) => {
      expect(readReply(json, {})).toEqual({ ok: true, value: JSON.parse(json), fixes: [] });
    }),
    settings,
  );
});

test('damaged form gives the right value or a failure, and mostly the value', () => {
  let read = 0;
  fc.assert(
    fc.property(samples, habits, frames, ({ schema, value }, habit, { before, after }) => {
      const reply = before + write(value, habit) + after;
      const result = readReply(reply, schema);
      if (result.ok) expect(result.value, reply).toEqual(value);
      read += Number(result.ok);
    }),
    settings,
  );
  expect(read / settings.numRuns).toBeGreaterThan(0.9);
});

test('fenced YAML gives the right value or a failure, and mostly the value', () => {
  let read = 0;
  fc.assert(
    fc.property(samples, ({ schema, value }) => {
      const reply = `\`\`\`\`yaml\n${stringify(value)}\`\`\`\``;
      const result = readReply(reply, schema);
      if (result.ok) expect(result.value, reply).toEqual(value);
      read += Number(result.ok);
    }),
    settings,
  );
  expect(read / settings.numRuns).toBeGreaterThan(0.9);
});

test('a value that is cut off anywhere is a failure', () => {
  fc.assert(
    fc.property(samples, habits, frames, fc.nat(), ({ schema, value }, habit, { before }, cut) => {
      const whole = write(value, { ...habit, rawQuotes: false });
      const reply = before + whole.slice(0, cut % whole.length);
      expect(readReply(reply, schema).ok, reply).toBe(false);
    }),
    settings,
  );
});

test('the partial value of a whole reply is its value', () => {
  fc.assert(
    fc.property(samples, ({ value }) => {
      expect(readPartial(`Sure:\n\`\`\`json\n${JSON.stringify(value)}`)).toEqual(value);
    }),
    settings,
  );
});

test('no text makes a reader throw', () => {
  const debris = [
    ...words,
    ...marks,
    ...'"\'\\:,*&!?()\t\r\ud800',
    '```yaml\n',
    '\n```\n',
    '|-|\n',
    'title: ',
    '\n  ',
    '/*',
    '\n- ',
  ];
  const replies = fc.oneof(pieces(debris, 40), fc.string({ unit: 'binary' }));
  const schemas = fc.oneof(
    types.map(({ schema }) => schema),
    fc.constantFrom({}, { type: 'string' }, { type: 'integer' }, { enum: ['tide'] }),
  );
  fc.assert(
    fc.property(replies, schemas, fc.constantFrom('json', 'yaml'), (reply, schema, format) => {
      for (const result of [readReply(reply, schema, { format }), readCode(reply)]) {
        expect(result.ok || result.problems.length > 0).toBe(true);
      }
      readPartial(reply);
      codeBlocks(reply);
    }),
    settings,
  );
});

test('no schema makes the reader throw', () => {
  const keywords =
    'type enum const items prefixItems properties required additionalProperties patternProperties anyOf oneOf allOf not if then $ref pattern format contains propertyNames dependencies multipleOf';
  const { schema: schemas } = fc.letrec((tie) => ({
    schema: fc.dictionary(fc.constantFrom(...keywords.split(' ')), tie('part'), { maxKeys: 3 }),
    part: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('#', '#/items', 'array', 'object', 'string', '(', 'constructor', 0, true, false, null),
      tie('schema'),
      fc.array(tie('part'), { maxLength: 2 }),
    ),
  }));
  const replies = fc.constantFrom('"a"', '[1, ["b"]]', '{"type": {"items": 2}}', 'yes', '3');
  fc.assert(
    fc.property(replies, schemas, (reply, schema) => {
      const result = readReply(reply, schema);
      expect(result.ok || result.problems.length > 0).toBe(true);
    }),
    settings,
  );
});
