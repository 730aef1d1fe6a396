import { expect } from 'vitest';
import { check } from '../../../src/core/compiler/check.ts';
import { runSchema } from '../../../src/core/records/schemas.ts';
import { resultOf } from '../../../src/core/records/summary.ts';
import { runProgram, type RunOptions } from '../../../src/runtime/run.ts';
import { usage } from '../../support/protocols.ts';
import { key, test, type Rig } from './rig.ts';

function run(rig: Rig, source: string, options: RunOptions = {}) {
  return runProgram(check(source), { ...rig.options, ...options }, rig.host);
}

test('a run is its events, which are a valid record and sum up to its result', async ({ rig }) => {
  const source = '@model custom/m\n@temperature 0.2\n@input name\nGreet {{name}}.';
  rig.server.answer({ status: 500 });
  const record = await run(rig, source, { inputs: { name: 'Ada' } });
  expect(record.events).toEqual(rig.events);
  expect(record.events.map(({ seq, type }) => `${seq} ${type}`)).toEqual([
    '0 start',
    '1 request',
    '2 reply',
    '3 request',
    '4 reply',
    '5 end',
  ]);
  expect(runSchema.parse(JSON.parse(JSON.stringify(record)))).toEqual(record);
  expect(rig.sent.body).toMatchObject({ temperature: 0.2, messages: [{ role: 'user', content: 'Greet Ada.' }] });
  expect(resultOf(record)).toEqual({
    ok: true,
    problems: [],
    warnings: [],
    fixes: [],
    status: 'ok',
    output: 'Hello there.',
    attempts: 1,
    usage,
    latencyMs: 1000,
    model: 'custom/m',
    specHash: check(source).specHash,
  });
});

test('a reply that was cut off is counted and kept, but is no output', async ({ rig }) => {
  rig.server.answer({ text: ['Half'], finish: 'length' });
  const result = resultOf(await run(rig, 'Hi', { model: 'custom/m' }));
  expect(result).toMatchObject({ ok: false, output: null, attempts: 1, usage, error: { code: 'cut-off' } });
});

test.for([
  ['@model groq/file\nHi', { model: 'custom/run', defaultModel: 'ollama/default' }, 'custom/run'],
  ['@model groq/file\nHi', { defaultModel: 'ollama/default' }, 'groq/file'],
  ['Hi', { defaultModel: 'ollama/default' }, 'ollama/default'],
  ['@model anthropic\nHi', {}, 'anthropic/claude-haiku-4-5'],
  ['@model ollama\nHi', {}, 'ollama/chosen'],
] as const)('%j with %j runs on %s', async ([source, options, model], { rig }) => {
  const { connections } = rig.host;
  rig.host.connections = (provider) => ({
    ...connections(provider),
    model: provider === 'ollama' ? 'chosen' : undefined,
  });
  expect(resultOf(await run(rig, source, options))).toMatchObject({ ok: true, model });
});

test.for([
  ['@model custom/m\n@temperature hot\nHi', {}, 'compile-error', 'Line 2'],
  ['@model custom/m\n@input n: int\n{{n}}', { n: 'many' }, 'compile-error', '`n`'],
  ['@model custom/m\nCompare {{a}} and {{b}}.', {}, 'missing-input', '`a` and `b`'],
  ['Hi', {}, 'no-model', '@model'],
] as const)('%j with %j is refused before any call', async ([source, inputs, code, words], { rig }) => {
  const result = resultOf(await run(rig, source, { inputs }));
  expect(result).toMatchObject({ ok: false, attempts: 0, error: { code, message: expect.stringContaining(words) } });
  expect(rig.server.requests).toEqual([]);
});

test('a key pasted into the prompt or an input stays out of the record', async ({ rig }) => {
  const text = `Is ${key} like {{other}}?`;
  const record = await run(rig, text, {
    model: 'echo',
    inputs: { other: key },
    sources: [{ path: 'main.parl', text }],
  });
  expect(resultOf(record).output).toBe('Is [key hidden] like [key hidden]?');
  expect(JSON.stringify(record)).not.toContain(key);
});
