import { expect } from 'vitest';
import { providerIds } from '../../../src/core/base/settings.ts';
import catalogue from '../../../src/runtime/providers/catalogue.json';
import { factsOf, knownModels } from '../../../src/runtime/providers/catalogue.ts';
import { listModels } from '../../../src/runtime/providers/list.ts';
import { costOf } from '../../../src/runtime/providers/model-facts.ts';
import { providers } from '../../../src/runtime/providers/table.ts';
import { embeddingModels } from '../../../src/runtime/retrieval/choice.ts';
import { speechModels } from '../../../src/runtime/speech/choice.ts';
import { eventStream } from '../../support/model-server.ts';
import { failed, test } from './rig.ts';

const written = Date.parse(catalogue.written);
const lasts = (date?: string) => !date || Date.parse(date) > written + 180 * 86_400_000;
const hosted = providerIds.filter((id) => providers[id].kind === 'hosted');
const tools = [{ name: 'look', description: 'Looks.', parameters: { type: 'object' } }];
const schema = { type: 'object', properties: { a: { type: 'string' } }, required: ['a'] };

test.for(hosted.filter((id) => providers[id].defaultModel))(
  'the default of %s is offered for another half year',
  (provider) => {
    const facts = factsOf(provider, providers[provider].defaultModel);
    expect(facts).toMatchObject({ price: { input: expect.any(Number) } });
    expect([facts.isDeprecated, facts.noTools, lasts(facts.retires)]).toEqual([undefined, undefined, true]);
  },
);

test('so are the defaults for speech and embeddings', () => {
  const names = [speechModels, embeddingModels].flatMap(Object.entries).map((name) => name.join('/'));
  expect(names.filter((name) => !lasts(catalogue.othersRetire[name]))).toEqual([]);
  expect(lasts(catalogue.othersRetire['openai/whisper-1'])).toBe(false);
});

test('the picker offers no retired model, and each by the name that its provider answers to', () => {
  const ids = (provider) => knownModels(provider, written).map(({ id }) => id);
  expect(ids('openai').filter((id) => /^(gpt-4|o1|o3)$|embed|image/.test(id))).toEqual([]);
  expect(ids('google').some((id) => /^gemini-[3-9].*-pro/.test(id))).toBe(true);
  expect(ids('fireworks').filter((id) => !id.startsWith('accounts/fireworks/'))).toEqual([]);
  expect(knownModels('openrouter', written)[0]).toMatchObject({ inputPrice: 0, outputPrice: 0 });
});

test('OpenRouter’s live list has its free chat models first', async ({ rig }) => {
  const entry = (id, price, output = 'text') => ({
    id,
    pricing: { prompt: price, completion: price },
    architecture: { output_modalities: [output] },
  });
  const data = [
    entry('a/paid', '0.000001'),
    entry('a/auto', '-1'),
    entry('a/song', '0', 'audio'),
    entry('a/b:free', '0'),
  ];
  rig.server.answer({ status: 200, body: { data } });
  expect(await listModels('openrouter', rig.host)).toMatchObject([
    { id: 'a/b:free' },
    { id: 'a/paid' },
    { id: 'a/auto' },
  ]);
});

test.for([
  [
    'google/gemini-3.8-flash',
    { reasoning: 'none' },
    { generationConfig: { thinkingConfig: { thinkingLevel: 'low' } } },
    /the least/,
  ],
  [
    'google/gemini-2.5-pro',
    { reasoning: 'none' },
    { generationConfig: { thinkingConfig: { thinkingBudget: 128 } } },
    /the least/,
  ],
  ['groq/openai/gpt-oss-120b', { reasoning: 'none' }, { reasoning_effort: 'low' }, /the least/],
  ['openai/gpt-5.5-pro', { reasoning: 'none' }, { reasoning: { effort: 'medium' } }, /the least/],
  ['openai/gpt-5.5-pro', { reasoning: 'low' }, { reasoning: { effort: 'medium' } }, /nearest .* `medium`/],
  ['cohere/command-a-03-2025', { topP: 1 }, { p: 0.99 }, /`@top_p` .* 0\.99/],
  ['cohere/command-a-03-2025', { maxTokens: 50_000 }, { max_tokens: 8000 }, /at most 8,000 tokens/],
] as const)('%s takes %j in another form, and the run says so', async ([model, settings, body, note], { rig }) => {
  await rig.call(model, settings);
  expect(rig.sent.body).toMatchObject(body);
  expect(rig.notes).toEqual([expect.stringMatching(note)]);
});

test.for([
  ['google/gemini-3.8-flash', { temperature: 0 }, /temperature/],
  ['azure/gpt-5-mini', { temperature: 0 }, /temperature/],
  ['cohere/command-a-03-2025', { reasoning: 'low' }, /thinking|reasoning/],
] as const)('%s is not sent %j, and the run says so', async ([model, settings, word], { rig }) => {
  await rig.call(model, settings);
  expect(JSON.stringify({ ...rig.sent.body, include: [] })).not.toMatch(word);
  expect(rig.notes).toEqual([expect.stringMatching(word)]);
});

test('a model without schemas is sent none, and one without tools is not called with them', async ({ rig }) => {
  await rig.call('openai/gpt-5.4-pro', {}, {}, { schema });
  expect([rig.sent.body.text, rig.notes]).toEqual([undefined, [expect.stringContaining('no structured output')]]);
  expect(await rig.call('groq/allam-2-7b', {}, {}, { tools })).toMatchObject(failed('no-tools'));
  expect(rig.server.requests).toHaveLength(1);
});

test('tokens are priced by whether they were cached, and by the length of the prompt', () => {
  const facts = {
    price: { input: 2, output: 10, cacheRead: 0.2, cacheWrite: 2.5 },
    longPrices: [{ above: 200_000, input: 4, output: 15 }],
  };
  expect(costOf(facts, { input: 100_000, output: 0, cacheWrite: 100_000 })).toBeCloseTo(0.25);
  expect(costOf(facts, { input: 100_000, output: 1000, cacheRead: 90_000 })).toBeCloseTo(0.02 + 0.018 + 0.01);
  expect(costOf(facts, { input: 300_000, output: 1000 })).toBeCloseTo(1.215);
  expect(factsOf('openai', 'gpt-5.4-mini-2026-03-17')).toBe(factsOf('openai', 'gpt-5.4-mini'));
});

test('a reply costs what its provider bills for', async ({ rig }) => {
  const text = { type: 'text', text: 'Hi' };
  const cached = { input_tokens: 0, cache_creation_input_tokens: 8000, cache_read_input_tokens: 2000 };
  const units = {
    billed_units: { input_tokens: 400, output_tokens: 100 },
    tokens: { input_tokens: 900, output_tokens: 102 },
  };
  rig.server.answer(
    eventStream(
      { type: 'message_start', message: { id: 'm', usage: cached } },
      { type: 'content_block_start', index: 0, content_block: { ...text, text: '' } },
      { type: 'content_block_delta', index: 0, delta: { ...text, type: 'text_delta' } },
      { type: 'message_delta', delta: { stop_reason: 'end_turn' }, usage: { output_tokens: 0 } },
      { type: 'message_stop' },
    ),
    eventStream({ type: 'message-end', delta: { finish_reason: 'COMPLETE', usage: units } }),
    eventStream({ choices: [], usage: { prompt_tokens: 9, completion_tokens: 1, total_tokens: 10, cost: 0.07 } }),
  );
  for (const model of ['anthropic/claude-haiku-4-5', 'cohere/command-a-03-2025', 'openrouter/a/b'])
    await rig.call(model, { retries: 0 });
  expect(rig.replies.map(({ cost }) => cost)).toEqual([0.0102, 0.002, 0.07].map((cost) => expect.closeTo(cost, 8)));
});
