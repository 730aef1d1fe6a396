import { Validator } from '@cfworker/json-schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkCase } from '../../../src/core/cases/check-case.ts';
import { workspaceOf } from '../../../src/core/workspace/eager.ts';
import { runs } from '../../support/sources.ts';
import { imported } from './imported.ts';
import { samples } from './samples.ts';

const configured = (config: object, files = {}) =>
  imported('promptfoo', JSON.stringify({ prompts: ['Fire {{pot}}.'], ...config }), '', files);

/** What becomes of each case with no model. */
function verdictsOf({ source }: { source: string }) {
  const program = workspaceOf().check('main.parl', source);
  return program.cases.map((each) => checkCase(program, each).status);
}

const verdictsOn = (assertion: object, replies: string[]) =>
  verdictsOf(configured({ tests: replies.map((providerOutput) => ({ providerOutput, assert: [assertion] })) }));

test.each([
  ['equals', 'a "b"', 'a "b"', 'A "b"'],
  ['equals', 12, '12', '12.5'],
  ['equals', { a: [1] }, '{ "a": [1] }', '{ "a": [1], "b": null }'],
  ['contains', 'Ash', 'Wood Ash.', 'wood ash'],
  ['icontains', 'ÄSH', 'wood äsh', 'wood'],
  ['contains-any', ['a', 2], '12', 'b'],
  ['contains-all', 'a, b', 'b a', 'a'],
  ['icontains-any', ['A', 'B'], 'b', 'c'],
  ['icontains-all', ['A', 'B'], 'ba', 'b'],
  ['starts-with', 'Yes', 'Yes, do', 'Oh Yes'],
  ['regex', '^\\d+/\\d+$', '3/4', 'a 3/4'],
  ['regex', '^\\d\\s%[\\s,]\\S[\\s\\S]$', '5\u202f%\u00a0ab', '5 % \u00a0b'],
  ['word-count', { min: 2, max: 3 }, 'one two', 'one'],
  ['is-json', undefined, 'null', '{"a": 1,}'],
  ['is-json', { type: 'object', required: ['a'] }, '{"a": 1}', '{"b": 1}'],
  ['contains-json', undefined, 'It is {"a": {"b": 1}}.', 'It is not.'],
])('%s %j, and its opposite', (type, value, good, bad) => {
  expect(verdictsOn({ type, value }, [good, bad])).toEqual(['passed', 'failed']);
  expect(verdictsOn({ type: `not-${type}`, value }, [good, bad])).toEqual(['failed', 'passed']);
});

test("a schema's verdict is that of a validator", () => {
  const key = fc.constantFrom('a', 'length', 'b c');
  const scalar = fc.constantFrom(null, true, 0, 1.5, 2, '', '1', 'x');
  const type = fc.constantFrom('object', 'array', 'string', 'number', 'integer', 'boolean', 'null');
  const { schema, value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      scalar,
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(key, tie('value')),
    ),
    schema: fc.oneof(
      { maxDepth: 2 },
      fc.record(
        { type: fc.oneof(type, fc.uniqueArray(type, { minLength: 2 })), minimum: fc.nat(2) },
        { requiredKeys: [] },
      ),
      fc.record({ enum: fc.uniqueArray(scalar, { minLength: 1 }) }),
      fc.record({ type: fc.constant('array'), items: tie('schema'), minItems: fc.nat(2) }, { requiredKeys: ['items'] }),
      fc.record(
        {
          type: fc.constant('object'),
          properties: fc.dictionary(key, tie('schema')),
          required: fc.uniqueArray(key),
          additionalProperties: fc.boolean(),
        },
        { requiredKeys: [] },
      ),
    ),
  }));
  fc.assert(
    fc.property(schema, fc.array(value, { minLength: 8, maxLength: 8 }), (drawn, values) => {
      const replies = values.map((each) => JSON.stringify(each));
      const validator = new Validator(JSON.parse(JSON.stringify(drawn)));
      const wanted = replies.map((reply) => (validator.validate(JSON.parse(reply)).valid ? 'passed' : 'failed'));
      expect(verdictsOn({ type: 'is-json', value: drawn }, replies)).toEqual(wanted);
    }),
    runs(60),
  );
});

const holds = { type: 'contains', value: 'jug' };
const passing = { vars: { pot: 'a jug' }, providerOutput: 'a jug', assert: [holds] };

test.each<[string, object, object?]>([
  ['its code is never run', { assert: [holds, { type: 'javascript', value: 'true' }] }],
  ['its code is never run', { assert: [{ type: 'not-python', value: 'False' }] }],
  ['is a script', { assert: [{ type: 'contains', value: 'file://word.js' }] }],
  ['no such check', { assert: [{ type: 'latency', threshold: 100 }] }],
  ['no such check', { assert: [{ type: 'constructor' }] }],
  ['no such check', { assert: [{ type: 'assert-set', threshold: 0.5, assert: [holds] }] }],
  ['no such check', { assert: ['contains: jug'] }],
  ['`transform`', { assert: [{ ...holds, transform: 'output.a' }] }],
  ['`transform`', { options: { transform: 'output.a' } }],
  ['`threshold`', { threshold: 0.9 }],
  ['RE2', { assert: [{ type: 'not-regex', value: '(?<=a)b' }] }],
  ['`oneOf`', { assert: [{ type: 'not-is-json', value: { oneOf: [] } }] }],
  ['is a template', { assert: [{ type: 'not-contains', value: '{{ pot | upper }}' }] }],
  ['leads nowhere', { assert: [{ $ref: '#/assertionTemplates/gone' }] }],
  ['not beside this file', { vars: { pot: 'file://gone.txt' } }],
  ['not beside this file', {}, { defaultTest: 'file://gone.yaml' }],
  ['not beside this file', {}, { prompts: ['file://gone.txt'] }],
  ['not beside this file', {}, { tests: 'file://gone.csv' }],
  ['at an address', {}, { tests: 'https://example.test/sheet' }],
  ['a list of messages', { vars: { pot: '[{"role": "user", "content": "a jug"}]' } }, { prompts: ['{{pot}}'] }],
  ['the filter `shout`', {}, { prompts: ['{{ pot | shout }}'] }],
  ['`extensions`', {}, { extensions: ['file://hooks.js:before'] }],
  ['`transform`', {}, { providers: [{ id: 'openai:gpt-4o', transform: 'output.a' }] }],
])('what is not carried over is never a pass: %s, %j %j', (reason, change, config) => {
  expect(verdictsOf(configured({ tests: [passing] }))).toEqual(['passed']);
  const result = configured({ tests: [{ ...passing, ...change }], ...config }, { 'word.js': 'jug' });
  expect(verdictsOf(result)).toEqual(['failed']);
  expect(result.notes.join()).toContain(reason);
});

test('the model and its settings are carried over, but no key or address', () => {
  const { compiled, source, notes } = imported('promptfoo', samples.promptfoo);
  expect(compiled.settings).toMatchObject({ model: 'openai/gpt-4o-mini', temperature: 0 });
  expect(source).toContain('@judge It names a jug.');
  expect(source + notes.join()).not.toMatch(/kiln-secret|example\.test/);
});

test('each prompt gets each test, with the defaults, and a list of texts is several tests', () => {
  const { compiled } = configured(
    {
      prompts: ['file://asks/*.txt'],
      defaultTest: { vars: { heat: 'file://heat.txt' } },
      tests: [{ vars: { pot: ['jug', 'cup'] } }],
    },
    { 'asks/a.txt': 'Fire {{pot}}.\n---\nFire it {{heat}}.', 'heat.txt': 'low\n' },
  );
  expect(compiled.cases.map(({ inputs }) => inputs)).toEqual(
    ['jug', 'cup'].flatMap((pot) => [1, 2].map((number) => ({ pot, heat: 'low', prompt_number: number }))),
  );
});

test.each([
  ['chat.json', '[{ "role": "system", "content": "Be brief." }, { "role": "user", "content": "{{pot}}" }]'],
  ['chat.yaml', '- role: system\n  content: Be brief.\n- role: user\n  content: "{{pot}}"'],
  ['chat.txt', '[{ "role": "system", "content": "Be brief." }, { "role": "user", "content": {{ pot | dump }} }]'],
  [
    'chat.csv',
    'prompt,label\n"[{""role"":""system"",""content"":""Be brief.""},{""role"":""user"",""content"":""{{pot}}""}]",A',
  ],
])('the messages of %s are turns', (name, text) => {
  const { compiled } = configured({ prompts: [`file://${name}`], tests: [] }, { [name]: text });
  expect(compiled.messages).toEqual([
    { role: 'system', text: 'Be brief.' },
    { role: 'user', text: '{{pot}}' },
  ]);
});

test("a table's `__expected` columns are assertions", () => {
  const rows = [
    'pot,__providerOutput,__expected1,__expected2',
    'jug,Yes: fire it,Yes: fire it,',
    'jug,A jug,icontains: JUG,not-contains: cup',
    'jug,A jug,"contains-all: A, cup",',
    'jug,A jug,contains: jug,fn: true',
    'jug,A jug,grade: It is kind,',
  ];
  const result = configured({ tests: 'file://rows.csv' }, { 'rows.csv': rows.join('\r\n') });
  expect(verdictsOf(result)).toEqual(['passed', 'passed', 'failed', 'failed', 'needs-model']);
});

test.each([
  ['pot,__expected\njug,a\ncup,a, b', 'row 3 of `rows.csv` has 3 cells'],
  ['Our tests,\npot,__expected\njug,a', 'the header of `rows.csv` is in row 2'],
])('a broken table says why: %j', (table, note) => {
  const result = configured({ tests: 'file://rows.csv' }, { 'rows.csv': table });
  expect(verdictsOf(result)).toEqual(['failed']);
  expect(result.notes.join()).toContain(note);
});

test('a misspelt value or key has a note', () => {
  expect(configured({ tests: [{ vars: { Pot: 'jug' }, asserts: [holds] }] }).notes.join()).toContain('`asserts`');
  const { notes } = configured({ tests: [{ vars: { Pot: 'jug' } }] });
  expect(notes.join()).toMatch(/No prompt reads `Pot`.*No test has a value for `pot`/);
});
