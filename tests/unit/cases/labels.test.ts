import { expect } from 'vitest';
import { spreadOverKinds } from '../../../src/assist/draft/failures.ts';
import { caseCellsOf } from '../../../src/bundle/trial-table.ts';
import { identitiesOf } from '../../../src/core/cases/identity.ts';
import type { Label } from '../../../src/core/cases/label.ts';
import { agreementOf, ratesByCheck, ratesByGroup, replyHash } from '../../../src/core/records/breakdown.ts';
import { confusionsOf } from '../../../src/core/records/confusion.ts';
import { labelCase } from '../../../src/lib/worker/cases.ts';
import { rescore } from '../../../src/runtime/suite/rescore.ts';
import { sort, sorter, tickets } from '../../support/sorting.ts';
import { test } from '../runtime/rig.ts';
import { opened, statuses, suiteOf, tryAll } from './rig.ts';

async function labelled(source: string, files: Record<string, string | Uint8Array>, index: number, label: Label) {
  const { program, workspace } = opened(source, files);
  const texts = await labelCase(program, workspace, identitiesOf(program)[index].id, label);
  return typeof texts === 'string' ? texts : Object.fromEntries(texts);
}

const billing = { answers: { queue: 'billing' } };

test.for([
  [
    'tickets.csv',
    'ticket,expected\n"a, b",repair\n"two\nlines",repair\n',
    'ticket,expected\n"a, b",repair\n"two\nlines",billing\n',
  ],
  [
    'tickets.csv',
    'Our tickets\n\nTicket;Expected\na;repair\n\nb;\n',
    'Our tickets\n\nTicket;Expected\na;repair\n\nb;billing\n',
  ],
  ['tickets.tsv', 'ticket\texpected\na\trepair\nb\trepair', 'ticket\texpected\na\trepair\nb\tbilling'],
  [
    'tickets.jsonl',
    '{ "ticket": "a", "expected": "repair" }\n\n{"ticket":"b","expected":"repair","n":1}\n',
    '{ "ticket": "a", "expected": "repair" }\n\n{"ticket":"b","expected":"billing","n":1}\n',
  ],
])('a label changes one cell of %s, and nothing else', async ([path, before, after]) => {
  const source = sorter.replace('tickets.csv', path);
  expect(await labelled(source, { [path]: before }, 1, billing)).toEqual({ 'main.parl': source, [path]: after });
});

test('the first answer of a table gets its column and its @expect, and the other rows wait for theirs', async ({
  rig,
}) => {
  const bare = sorter.replace('  @expect output.queue == expected\n', '');
  const made = await labelled(bare, { 'tickets.csv': 'ticket\nThe invoice is wrong\nI cannot log in\n' }, 0, billing);
  expect(made).toEqual({
    'main.parl': sorter,
    'tickets.csv': 'ticket,expected\nThe invoice is wrong,billing\nI cannot log in,\n',
  });
  rig.server.reply = sort;
  expect(statuses(await tryAll(rig, suiteOf(sorter, {}, made as Record<string, string>)))).toEqual([
    'passed',
    'unchecked',
  ]);
});

test('a note stays text in a spreadsheet', async () => {
  const made = await labelled(sorter, { 'tickets.csv': 'ticket,expected\na,repair\n' }, 0, {
    remarks: { my_note: '=1+1, "ask"' },
  });
  expect(made['tickets.csv']).toBe('ticket,expected,my_note\na,repair," =1+1, ""ask"""\n');
});

test('a label is written into a @case, in place of the one before', async () => {
  const head = sorter.slice(0, sorter.indexOf('@cases'));
  const source = `${head}@case One\n  ticket = "a"\n  @expect "repair" == output.queue\n  @# my_note: old\n\n@case Two\n  ticket = "b"\n`;
  const first = await labelled(source, {}, 0, { ...billing, remarks: { my_note: 'new\n@model x' } });
  const second = await labelled(first['main.parl'], {}, 1, billing);
  expect(second['main.parl']).toBe(
    `${head}@case One\n  ticket = "a"\n  @expect "billing" == output.queue\n  @# my_note: new @model x\n\n@case Two\n  ticket = "b"\n  @expect output.queue == "billing"\n`,
  );
});

test('a corrected label changes the verdict with no call, and keeps what the call cost', async ({ rig }) => {
  rig.server.reply = sort;
  const trials = await tryAll(rig, suiteOf(sorter, {}, { 'tickets.csv': tickets(5) }));
  expect(trials[0].expectations[0].detail).toBe('It expected "billing", and the reply gave "repair".');
  const corrected = suiteOf(sorter, {}, { 'tickets.csv': tickets(5).replace('1),billing', '1),repair') });
  const rescored = await rescore(corrected, trials);
  expect(rescored).toMatchObject([{ id: trials[0].id, status: 'passed', summary: { usage: trials[0].summary.usage } }]);
  expect(rig.server.requests).toHaveLength(5);
});

test('a run is broken down by answer, by check and by any column', async ({ rig }) => {
  const source = sorter.replace('Choose', '@require output.queue != "account" "Not that."\nChoose');
  const suite = suiteOf(source, {}, { 'tickets.csv': tickets(10) });
  rig.server.reply = sort;
  const trials = await tryAll(rig, suite);
  const [{ field, counts }] = confusionsOf(trials);
  expect([field, Object.fromEntries(Array.from(counts, ([name, row]) => [name, Object.fromEntries(row)]))]).toEqual([
    'queue',
    { billing: { billing: 2, repair: 2 }, repair: { repair: 4 }, account: { '(no answer)': 2 } },
  ]);
  const brief = ({ name, passed, failed }) => [name, passed, failed];
  expect(ratesByCheck(trials).map(brief)).toEqual([
    ['The reply fits its type', 10, 0],
    ['@require output.queue != "account"', 8, 2],
    ['output.queue == expected', 6, 4],
  ]);
  const cells = caseCellsOf(suite.program);
  expect(ratesByGroup(trials, (id) => String(cells.get(id).expected)).map(brief)).toEqual([
    ['billing', 2, 2],
    ['repair', 4, 0],
    ['account', 0, 2],
  ]);
  const failures = trials
    .filter(({ status }) => status === 'failed')
    .sort((a, b) => a.problems.length - b.problems.length);
  expect(spreadOverKinds(failures).map(({ title }) => title)).toEqual(['T1', 'T3', 'T6', 'T8']);
});

test('a judge is held against the marks of the very replies that it judged', async ({ rig }) => {
  rig.server.reply = (asked) => ({
    text: [asked.includes('It is kind') ? '{"reason": "So.", "pass": true}' : 'Hello'],
  });
  const marks = [
    `good,${replyHash('Hello')}`,
    `bad,${replyHash('Hello')}`,
    `bad,${replyHash('Another reply')}`,
    'good,',
    ',',
  ];
  const table = ['name_of,my_mark,marked_reply', ...marks.map((mark, index) => `n${index},${mark}`)].join('\n');
  const suite = suiteOf('Greet {{name_of}}.\n@cases "t.csv"\n  @judge It is kind', {}, { 't.csv': table });
  const trials = await tryAll(rig, suite);
  const cells = caseCellsOf(suite.program);
  expect(agreementOf(trials, (id) => cells.get(id))).toEqual({ marked: 3, tooKind: [trials[1].id], tooHarsh: [] });
});
