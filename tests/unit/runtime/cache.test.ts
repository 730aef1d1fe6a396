import { expect } from 'vitest';
import type { Run } from '../../../src/core/records/run.ts';
import { resultOf } from '../../../src/core/records/summary.ts';
import { workspaceOf } from '../../../src/core/workspace/eager.ts';
import { recheck } from '../../../src/runtime/recheck.ts';
import { runProgram, type RunOptions } from '../../../src/runtime/run.ts';
import { giveCache, opened } from '../cases/rig.ts';
import { test, type Rig } from './rig.ts';

const record = (rig: Rig, source: string, options: RunOptions = {}) =>
  runProgram(opened(source).program, { model: 'custom/m', ...options }, rig.host);
const run = async (...args: Parameters<typeof record>) => resultOf(await record(...args));

test('the same request comes from the cache, labelled and free, until its lifetime is over', async ({ rig }) => {
  giveCache(rig, 2);
  await run(rig, 'Hi');
  rig.clock.advance(2 * 3_600_000 - 1);
  expect(await run(rig, 'Hi')).toMatchObject({ output: 'Hello there.', cached: true, usage: { input: 0, output: 0 } });
  rig.clock.advance(1);
  expect(await run(rig, 'Hi')).not.toHaveProperty('cached');
  expect(rig.server.requests).toHaveLength(2);
});

test.for<[string, string, RunOptions?]>([
  ['text', 'Hi!'],
  ['setting', '@temperature 1\nHi'],
  ['profile', 'Hi', { profile: { seed: 1 } }],
  ['model', 'Hi', { model: 'custom/other' }],
  ['system message', 'Hi', { system: 'Be brief.' }],
  [
    'conversation',
    'Hi',
    {
      turns: [
        { role: 'assistant', text: 'Yes?' },
        { role: 'user', text: 'Hi' },
      ],
    },
  ],
  ['wish for a fresh reply', 'Hi', { fresh: true }],
])('another %s asks the model again', async ([, source, options], { rig }) => {
  giveCache(rig);
  await run(rig, 'Hi');
  await run(rig, source, options);
  expect(rig.server.requests).toHaveLength(2);
});

test('another address asks the model again', async ({ rig }) => {
  giveCache(rig);
  await run(rig, 'Hi');
  rig.host.connections = () => ({ baseUrl: `${rig.server.origin}/other/v1` });
  expect(await run(rig, 'Hi')).not.toHaveProperty('cached');
});

test('a failure is never kept, and a kept reply must pass the rules of today', async ({ rig }) => {
  const kept = giveCache(rig);
  rig.server.answer({ text: ['Hel'], finish: 'length' }, { text: ['many'] }, { text: ['3'] }, { text: ['30'] });
  await run(rig, 'Hi');
  await run(rig, '@output int\n@repairs 0\nCount.');
  expect(kept.size).toBe(0);
  await run(rig, '@output int\n@require output > 1\nCount.');
  expect(await run(rig, '@output int\n@require output > 10\nCount.')).toMatchObject({ output: 30 });
});

test('a recording is checked again, whatever it says of itself', async ({ rig }) => {
  const source = '@output int\n@require output < 5\nCount.';
  rig.server.answer({ text: ['3'] });
  const honest = await record(rig, source);
  const forge = (change: object, type: string): Run => ({
    ...honest,
    events: honest.events.map((event) => (event.type === type ? { ...event, ...change } : event)),
  });
  const { program } = opened(source);
  expect(resultOf(recheck(forge({ value: 4 }, 'end'), program, workspaceOf()))).toMatchObject({ ok: true, output: 3 });
  expect(resultOf(recheck(forge({ text: '70' }, 'reply'), program, workspaceOf()))).toMatchObject({
    ok: false,
    output: null,
  });
});

test.for<[string, object[], object]>([
  ['refused', [{ text: ['{"reason": "It is rude.", "pass": false}'] }], { ok: false, problems: [{ code: 'judge' }] }],
  ['could not be reached', [{ status: 401 }], { ok: false, error: { code: 'judge-failed' } }],
  ['passed', [{ text: ['{"reason": "It is kind.", "pass": true}'] }], { ok: true }],
])('a recording whose judge %s is never shown as having passed all its checks', async ([, judge, result], { rig }) => {
  const source = '@repairs 0\n@judge It is kind.\nGreet.';
  rig.server.answer({ text: ['Go away.'] }, ...judge);
  const shown = recheck(await record(rig, source), opened(source).program, workspaceOf());
  expect(resultOf(shown)).toMatchObject(result);
  for (const check of shown.events.filter(({ type }) => type === 'check')) expect(check).toMatchObject({ unjudged: 1 });
});
