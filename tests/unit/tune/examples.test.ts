import { expect } from 'vitest';
import { compile, run } from '../../../src/api/index.ts';
import { suiteOf, tryAll } from '../cases/rig.ts';
import { test } from '../runtime/rig.ts';

const table =
  'note,day,seats\nA table on Monday for 4,Monday,4\nTwo seats by the window,,Two\nIs Monday lunch open,Monday,\nDo you take dogs,,\n';
const booking = (examples: string) =>
  `@input note\n@output { day?: quote(note), seats?: quote(note) }\nRead this.\n{{note}}\n@examples "t.csv"${examples}\n  output = { day, seats }\n`;
const compiled = (source: string, note = 'Monday lunch', rows = table) =>
  compile(source, { files: { 't.csv': rows }, inputs: { note } });
const replies = ({ messages }) => messages.flatMap(({ role, text }) => (role === 'assistant' ? text : []));

test('every row is an example, and an empty cell leaves its optional field out', () => {
  const result = compiled(booking(''));
  expect(result).toMatchObject({ diagnostics: [], uses: ['t.csv'] });
  expect(replies(result)).toEqual(['{"day":"Monday","seats":"4"}', '{"seats":"Two"}', '{"day":"Monday"}', '{}']);
  expect(compiled(booking(''), 'Monday lunch', table.replace('dogs', 'cats')).specHash).not.toBe(result.specHash);
});

test('the nearest come with the closest last, always that many, and a budget takes the farthest first', () => {
  expect(replies(compiled(booking(' nearest 2')))).toEqual(['{"day":"Monday","seats":"4"}', '{"day":"Monday"}']);
  expect(replies(compiled(booking(' nearest 3'), 'zzz'))).toHaveLength(3);
  const { uncut } = compiled(`@budget 9000\n${booking(' nearest 2')}`).budget;
  expect(replies(compiled(`@budget ${uncut - 1}\n${booking(' nearest 2')}`))).toEqual(['{"day":"Monday"}']);
});

test.for([
  ['40kg!', 'weight'],
  ['3.5.2031', 'date'],
  ['What is zinc?', 'question'],
])('“%s” shares no telling word, and is still nearest to the row that is worded like it', ([note, kind]) => {
  const rows =
    'note,kind\nSend boxes of nails to the north yard today,order\n"12.11.2030.",date\n5kg,weight\nWhat was that?,question\n';
  const source = '@input note\n{{note}}\n@examples "t.csv" nearest 1\n  output = kind';
  expect(replies(compiled(source, note, rows))).toEqual([kind]);
});

test('a row that would not pass is an error, or gives way if it is only among the nearest', () => {
  const rows = table.replace('open,Monday', 'open,Friday');
  expect(compiled(booking(''), 'Monday lunch', rows).diagnostics).toMatchObject([
    { severity: 'error', message: expect.stringContaining('row 4') },
  ]);
  const nearest = compiled(booking(' nearest 1'), 'Monday lunch', rows);
  expect([nearest.diagnostics.map(({ code }) => code), replies(nearest)]).toEqual([
    ['example-passed-over'],
    ['{"day":"Monday","seats":"4"}'],
  ]);
});

test.for([
  ['@examples "t.csv" nearest 0\n  output = day', 'from 1 to 100'],
  ['@examples "t.csv"', 'Say what each reply is'],
  ['@examples "t.csv"\n  output = dya', '`dya`'],
  ['@examples "u.csv"\n  output = day', 'u.csv'],
  ['@examples "t.csv"\n  @expect output == day', 'only `name = value` lines'],
  ['@output { seats: int }\n@examples "t.csv"\n  output = { seats: note }', 'Row 2 of `t.csv`'],
])('%s is a mistake', ([lines, message]) => {
  const errors = compiled(`@input note\n{{note}}\n${lines}`).diagnostics.filter(({ severity }) => severity === 'error');
  expect(errors[0].message).toContain(message);
});

test('in a case, no row with its inputs is an example', async ({ rig }) => {
  rig.server.reply = () => ({ text: ['{}'] });
  await tryAll(
    rig,
    suiteOf(
      `${booking(' nearest 9')}@cases "t.csv"\n  @expect output.day == day\n  @expect output.seats == seats`,
      {},
      { 't.csv': table },
    ),
  );
  const asked = rig.server.requests.map(({ body }) =>
    body.messages.filter(({ role }) => role === 'user').map(({ content }) => content),
  );
  expect(asked.map((texts) => [texts.length, new Set(texts).size])).toEqual(Array(4).fill([4, 4]));
});

test.for([
  ['custom', booking(' nearest 1'), '{"day":"Monday","seats":null}'],
  ['llamacpp', booking(' nearest 1'), '{"day":"Monday"}'],
  [
    'llamacpp',
    '@input note\n@output { day?: string }\n{{note}}\n@example\n  note = "a"\n  @assistant {"day": null}',
    '{}',
  ],
  [
    'custom',
    '@input note\n@output "yes" | "no"\n{{note}}\n@example\n  note = "a"\n  @assistant yes',
    '{"result":"yes"}',
  ],
])("an example's reply is sent to %s in the form of its schema: %#", async ([provider, source, sent], { rig }) => {
  await run(source, {
    model: `${provider}/m`,
    baseUrl: rig.server.address('custom'),
    files: { 't.csv': table },
    inputs: { note: 'Monday lunch' },
    maxCalls: 1,
  });
  expect(rig.server.requests[0].body.messages.find(({ role }) => role === 'assistant').content).toBe(sent);
});
