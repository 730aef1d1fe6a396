// What a run takes from earlier ones, and what it may spend before it asks.

import { expect } from 'vitest';
import { familyOf } from '../../../src/core/records/conversation.ts';
import { giveCache } from '../cases/rig.ts';
import { test } from '../runtime/rig.ts';
import { asked, ran, script } from './rig.ts';

const numbers = (length: number) => Array.from({ length }, (_, index) => index + 1);
const fanOut = '@input ns: int[]\n@task each\n  @each n in ns\n  Say {{n}}.';

test('a resume that fails early leaves the next one all that was ever finished', async ({ rig }) => {
  const source = `@input ns: int[]\n@task first\n  Begin\n@task each\n  @after first\n  @each n in ns\n  Say {{n}}.`;
  const inputs = { ns: numbers(50) };
  rig.server.reply = (text) => (text === 'Say 7.' ? { status: 400 } : { text: ['ok'] });
  const { run: first } = await ran(rig, source, { inputs });
  const reworded = source.replace('Begin', 'Start');
  rig.server.reply = () => ({ status: 400 });
  const { run: second } = await ran(rig, reworded, { inputs, previous: first });

  script(rig, {});
  rig.server.requests.length = 0;
  expect((await ran(rig, reworded, { inputs, previous: second, olderTries: [first] })).ok).toBe(true);
  expect(asked(rig)).toEqual(['Start', 'Say 7.']);
});

test('the tries at one run are found from any of them', () => {
  const rows = [{ id: 'd', parent: 'b' }, { id: 'c', parent: 'a' }, { id: 'x' }, { id: 'b', parent: 'a' }, { id: 'a' }];
  expect(familyOf('b', rows).map(({ id }) => id)).toEqual(['d', 'c', 'b', 'a']);
});

test('an older result does not come back after a newer reply was refused', async ({ rig }) => {
  const source = '@repairs 0\n@task count\n  @output int\n  Count';
  script(rig, { Count: ['1', 'many', '2'] });
  const [{ run: older }, { run: newer }] = [await ran(rig, source), await ran(rig, source)];
  expect((await ran(rig, source, { earlier: [newer, older] })).output).toBe(2);
});

test('a task is kept only while the file that it read is the same', async ({ rig }) => {
  const source = (word: string) => `@task price\n  @tool read\n  Price it.\n@task note\n  ${word} {{price.output}}`;
  rig.server.reply = (text, { body }) =>
    text === 'Price it.' && body.tools ? { calls: [{ name: 'read', args: { path: 'price.txt' } }] } : { text: [text] };
  const earlier = [(await ran(rig, source('One'), {}, { 'price.txt': '10' })).run];
  const kept = await ran(rig, source('Two'), { earlier }, { 'price.txt': '10' });
  expect([kept.passes[0], kept.output]).toEqual(['price earlier', 'Two 10']);
  for (const options of [{ earlier: [kept.run] }, { previous: kept.run }])
    expect((await ran(rig, source('Three'), options, { 'price.txt': '12' })).output).toBe('Three 12');
});

test('a result that rests on a refused call is not kept', async ({ rig }) => {
  rig.host.tools = [
    {
      spec: { name: 'stock', description: '', parameters: { type: 'object' }, origin: 'server' },
      needsApproval: true,
      run: async () => '4 tins',
    },
  ];
  const source = '@task look\n  @tool stock\n    What is left.\n  Look.';
  rig.server.reply = (text) => (text === 'Look.' ? { calls: [{ name: 'stock', args: {} }] } : { text: [text] });
  const refused = await ran(rig, source);
  expect(refused.output).toContain('was not allowed');
  rig.host.ask.approve = async () => true;
  expect((await ran(rig, source, { previous: refused.run })).output).toBe('4 tins');
});

test('a result that the person wrote stays labelled so', async ({ rig }) => {
  const source = '@task name\n  Name it.';
  rig.host.ask.review = async () => ({ action: 'edit', text: 'Mine' });
  let { run } = await ran(rig, source);
  rig.host.ask.review = undefined;
  for (let again = 0; again < 2; again++) {
    const next = await ran(rig, source, { earlier: [run] });
    expect([next.passes, next.output]).toEqual([['name person'], 'Mine']);
    run = next.run;
  }
});

test('a list that needs more calls than the limit is refused before any is made', async ({ rig }) => {
  const { error } = await ran(rig, fanOut, { inputs: { ns: numbers(1000) } });
  expect([error.code, rig.server.requests.length]).toEqual(['call-limit', 0]);
  expect(error.message).toContain('needs at least 1,000 calls, and its limit is 200');
});

test('a list that passes the cap is asked about once', async ({ rig }) => {
  const questions = [];
  rig.host.ask.goOn = async (_, next) => questions.push([rig.server.requests.length, next.calls]) > 0;
  const allowance = { cap: { calls: 5, tokens: 200_000 } };
  expect((await ran(rig, fanOut, { inputs: { ns: numbers(60) }, allowance })).ok).toBe(true);
  expect(questions).toEqual([[0, 60]]);
});

test('what the cache has does not count towards the calls that a list needs', async ({ rig }) => {
  giveCache(rig);
  await ran(rig, fanOut, { inputs: { ns: numbers(30) } });
  const { ok } = await ran(rig, fanOut, { inputs: { ns: numbers(32) }, allowance: { maxCalls: 2 } });
  expect([ok, rig.server.requests.length]).toEqual([true, 32]);
});

test('after a wrong key, only the requests that were under way have been sent', async ({ rig }) => {
  rig.server.reply = () => ({ status: 401 });
  expect((await ran(rig, fanOut, { inputs: { ns: numbers(40) } })).error.code).toBe('wrong-key');
  expect(rig.server.requests.length).toBeLessThanOrEqual(4);
});
