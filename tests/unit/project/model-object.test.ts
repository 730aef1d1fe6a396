import { createAnthropic } from '@ai-sdk/anthropic';
import { createGoogleGenerativeAI } from '@ai-sdk/google';
import { createOpenAI } from '@ai-sdk/openai';
import { createOpenAICompatible } from '@ai-sdk/openai-compatible';
import { simulateReadableStream, wrapLanguageModel } from 'ai';
import { expect } from 'vitest';
import { run } from '../../../src/api/index.ts';
import type { Answer, ModelServer } from '../../support/model-server.ts';
import { test } from '../cli/shell.ts';

const apiKey = 'sk-Own4Key-0123456789abcdef';
const source = `@retries 0
@type Triage
  queue: "repair" | "billing"
  tags?: string[]
@output Triage
@require output.queue == "billing"
Sort it.`;
const makers = {
  openai: (server: ModelServer) => createOpenAI({ apiKey, baseURL: server.address('openai') })('m'),
  anthropic: (server: ModelServer) =>
    createAnthropic({ apiKey, baseURL: server.address('anthropic') })('claude-haiku-4-5'),
  google: (server: ModelServer) => createGoogleGenerativeAI({ apiKey, baseURL: server.address('google') })('m'),
  compatible: (server: ModelServer) =>
    createOpenAICompatible({ name: 'own', apiKey, baseURL: server.address('custom') })('m'),
};

test.for(Object.keys(makers))(
  'a model object of %s is checked and repaired, through its middleware',
  async (name, { shell }) => {
    shell.server.answer({ text: ['{"queue": "repair"}'] }, { text: ['{"queue": ', '"billing"}'] });
    let traced = 0;
    const model = wrapLanguageModel({
      model: makers[name](shell.server),
      middleware: { specificationVersion: 'v3', wrapStream: ({ doStream }) => (traced++, doStream()) },
    });
    const result = await run(source, { model, env: {} });
    expect(result).toMatchObject({ ok: true, output: { queue: 'billing' }, repairs: 1 });
    expect([traced, result.usage.output > 0]).toEqual([2, true]);
    expect(JSON.stringify(shell.server.requests[0].headers)).toContain(apiKey);
  },
);

const whole = ['{"queue": "billing"}'];
test.for<[string, Answer]>([
  ['wrong-key', { status: 401, body: { error: { message: `Incorrect API key: ${apiKey}` } } }],
  ['rate-limited', { status: 429, body: { error: { message: 'Slow down' } } }],
  ['cut-off', { text: whole, finish: 'length' }],
  ['ended-early', { text: whole, fault: 'close' }],
  ['model-failed', { text: whole, fault: 'reset' }],
  ['model-failed', { text: whole, fault: { error: 'Overloaded' } }],
])('its failure is %s, and no value', async ([code, answer], { shell }) => {
  shell.server.reply = () => answer;
  const result = await run(source, { model: makers.anthropic(shell.server), env: {} });
  expect(result).toMatchObject({ ok: false, output: null, error: { code } });
  expect(JSON.stringify(result)).not.toContain(apiKey);
});

test('it is retried, and may use tools', async ({ shell }) => {
  shell.server.answer(
    { status: 503, headers: { 'retry-after': '0' } },
    { calls: [{ name: 'calculate', args: { expression: '6*7' } }] },
    { text: ['It is 42.'] },
  );
  const result = await run('@tool calculate\nWork it out.', { model: makers.compatible(shell.server), env: {} });
  expect(result).toMatchObject({ ok: true, output: 'It is 42.' });
  expect(shell.server.requests[2].body.messages.at(-1)).toMatchObject({ role: 'tool', content: '42' });
});

test('a model of the SDK’s earlier specification ends as it says', async () => {
  const ending = (finishReason: string) => ({
    ...{ specificationVersion: 'v2', provider: 'own', modelId: 'm' },
    doStream: async () => ({
      stream: simulateReadableStream({
        chunks: [
          { type: 'text-delta', id: '1', delta: whole[0] },
          { type: 'finish', finishReason, usage: { inputTokens: 7, outputTokens: 3 } },
        ],
      }),
    }),
  });
  expect(await run(source, { model: ending('stop') })).toMatchObject({ ok: true, usage: { input: 7, output: 3 } });
  expect(await run(source, { model: ending('unknown') })).toMatchObject({ error: { code: 'ended-early' } });
});

test('what is no model is named as the fault', async () => {
  for (const model of [{}, createOpenAI({ apiKey })])
    expect(await run(source, { model: model as never, env: {} })).toMatchObject({ error: { code: 'not-a-model' } });
});

test('partial values have the type’s shape, and begin again with a repair', async ({ shell }) => {
  shell.server.answer(
    { text: ['{"queue": "rep', 'air", "tags": {"a": 1}, "more": 1}'] },
    { text: ['{"queue": "billing", "tags": ["la', 'te"]}'] },
  );
  const seen: unknown[] = [];
  await run(source, {
    model: makers.compatible(shell.server),
    env: {},
    onPartial: ({ unchecked }) => seen.push(unchecked),
  });
  expect(seen).toEqual([
    { queue: 'rep' },
    { queue: 'repair' },
    { queue: 'billing', tags: ['la'] },
    { queue: 'billing', tags: ['late'] },
  ]);
});
