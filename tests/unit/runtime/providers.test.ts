import { LLMock } from '@copilotkit/aimock';
import { describe, expect } from 'vitest';
import { providerIds } from '../../../src/core/base/settings.ts';
import { listModels } from '../../../src/runtime/providers/list.ts';
import { providers } from '../../../src/runtime/providers/table.ts';
import { exactRequest } from '../../../src/runtime/call/exact-request.ts';
import { usage } from '../../support/protocols.ts';
import { key, messages, test } from './rig.ts';

const keyHeaders = { anthropic: 'x-api-key', google: 'x-goog-api-key', azure: 'api-key' };

describe.for(providerIds.filter((id) => providers[id].protocol))('%s', (provider) => {
  const model = `${provider}/some-model`;

  test('streams text and reasoning, and counts tokens', async ({ rig }) => {
    rig.server.answer({ reasoning: ['Let me', ' think.'], text: ['Grüß', ' dich 👋'] });
    expect(await rig.call(model)).toMatchObject({
      status: 'ok',
      reply: { text: 'Grüß dich 👋', reasoning: 'Let me think.', finish: 'stop', usage },
    });
    expect([rig.streamed('reasoning'), rig.streamed('text')]).toEqual(['Let me think.', 'Grüß dich 👋']);
    expect(rig.sent.headers[keyHeaders[provider] ?? 'authorization']).toContain(key);
    expect(rig.sent.headers['user-agent'] ?? '').not.toContain('ai-sdk');
    for (const { text } of messages) expect(JSON.stringify(rig.sent.body)).toContain(JSON.stringify(text));
    expect(JSON.stringify(rig.sent.body)).not.toMatch(/temperature|top_?p|top_?k|seed|reasoning_|thinking/i);
    expect(rig.clock.pending).toBe(0);
  });

  test('shows the very request that it sends, without sending it or showing the key', async ({ rig }) => {
    const settings = { temperature: 0.5, maxTokens: 100, stop: ['END'] };
    const shown = await exactRequest({ model, messages, settings }, rig.host);
    expect(rig.server.requests).toEqual([]);
    expect(JSON.stringify(shown)).not.toContain(key);
    await rig.call(model, settings);
    expect(shown).toMatchObject({ method: 'POST', url: rig.server.origin + rig.sent.url });
    expect(shown).toHaveProperty('body', rig.sent.body);
  });

  test('lists its chat models', async ({ rig }) => {
    expect(await listModels(provider, rig.host)).toEqual([{ id: 'listed-chat', context: 32_000 }]);
    expect(rig.sent.headers[keyHeaders[provider] ?? 'authorization']).toContain(key);
  });
});

// Our own server could share a misreading of a protocol with our code. This one was written by others.
test.for([
  ['openai', '/v1'],
  ['anthropic', '/v1'],
  ['google', '/v1beta'],
  ['custom', '/v1'],
])('%s works against aimock too', async ([provider, path], { rig }) => {
  const mock = new LLMock({ port: 0, host: '127.0.0.1' });
  mock.onMessage('Greet', { content: 'Good morning to you, and to yours.' });
  const origin = await mock.start();
  rig.host.connections = () => ({ baseUrl: origin + path, key });
  const outcome = await rig.call(`${provider}/some-model`).finally(() => mock.stop());
  expect(outcome).toMatchObject({ status: 'ok', reply: { text: 'Good morning to you, and to yours.' } });
});

test.for([
  ['openai/gpt-5.4-mini', 'high', { reasoning: { effort: 'high', summary: 'auto' }, store: false }],
  ['openai/gpt-5.4-mini', 'none', { reasoning: { effort: 'none' } }],
  ['openai/gpt-5-mini', 'none', { reasoning: { effort: 'minimal' } }],
  ['anthropic/claude-haiku-4-5', 'low', { thinking: { type: 'enabled', budget_tokens: 1024 } }],
  ['anthropic/claude-opus-4-5-20251101', 'low', { thinking: { type: 'enabled' } }],
  ['anthropic/claude-haiku-4-5', 'none', { thinking: { type: 'disabled' } }],
  ['anthropic/claude-next', 'low', { thinking: { type: 'adaptive' } }],
  ['azure/my-deployment', 'low', { reasoning: { effort: 'low' }, store: false }],
  ['groq/openai/gpt-oss-120b', 'high', { reasoning_effort: 'high' }],
  ['anthropic/claude-opus-4-7', 'high', { thinking: { type: 'adaptive' }, output_config: { effort: 'high' } }],
  ['google/gemini-2.5-flash', 'none', { generationConfig: { thinkingConfig: { thinkingBudget: 0 } } }],
  ['google/gemini-3.5-flash', 'low', { generationConfig: { thinkingConfig: { thinkingLevel: 'low' } } }],
  ['cohere/command-a-reasoning-08-2025', 'medium', { thinking: { type: 'enabled', token_budget: 8192 } }],
  ['openrouter/a/b', 'low', { model: 'a/b', reasoning: { effort: 'low' } }],
  ['dashscope/qwen3.7-plus', 'none', { enable_thinking: false }],
  ['llamacpp', 'none', { chat_template_kwargs: { enable_thinking: false } }],
  ['ollama/qwen3', 'high', { reasoning_effort: 'high' }],
] as const)('%s is asked for reasoning %s in its own terms', async ([model, reasoning, body], { rig }) => {
  await rig.call(model, { reasoning });
  expect(rig.sent.body).toMatchObject(body);
});

test('a setting that is dropped is noted once, however often the request is sent', async ({ rig }) => {
  rig.server.answer({ text: ['Hel'], fault: 'close' });
  await rig.call('openai/gpt-4o-mini', { seed: 1, topK: 5, reasoning: 'low', temperature: 0 });
  expect(rig.notes.map((note) => /@\w+/.exec(note)?.[0]).sort()).toEqual(['@reasoning', '@seed', '@top_k']);
  expect(rig.sent.body.temperature).toBe(0);
});

test('top_k goes to the servers that take it', async ({ rig }) => {
  await rig.call('llamacpp', { topK: 5 });
  expect([rig.sent.body.top_k, rig.notes]).toEqual([5, []]);
  await rig.call('groq', { topK: 5 });
  expect([rig.sent.body.top_k, rig.notes]).toEqual([undefined, [expect.stringContaining('@top_k')]]);
});

test('Azure is sent Responses, where its models take tools', async ({ rig }) => {
  await rig.call('azure/my-deployment', { maxTokens: 50 });
  expect(rig.sent).toMatchObject({
    url: '/openai/v1/responses',
    body: { model: 'my-deployment', max_output_tokens: 50 },
  });
});

test("a model's name cannot lead to another path of the API", async ({ rig }) => {
  await rig.call('google/../files?x=');
  expect(rig.sent.url).toMatch(/^\/v1beta\/[^?]+:streamGenerateContent\?alt=sse$/);
});

test('a server that answers without streaming is understood', async ({ rig }) => {
  const choices = [{ index: 0, message: { role: 'assistant', content: 'Whole.' }, finish_reason: 'stop' }];
  rig.server.answer({ status: 200, body: { choices, usage: { prompt_tokens: 3, completion_tokens: 2 } } });
  expect(await rig.call('custom/m')).toMatchObject({
    status: 'ok',
    reply: { text: 'Whole.', usage: { input: 3, output: 2 } },
  });
});

test("a local model's <think> block becomes reasoning", async ({ rig }) => {
  rig.server.answer({ text: ['<th', 'ink>Hm.</thi', 'nk>\n\nYes: 1 <'] });
  expect(await rig.call('ollama')).toMatchObject({ reply: { reasoning: 'Hm.', text: 'Yes: 1 <' } });
});

test('a reply is priced where the model is listed, and only there', async ({ rig }) => {
  for (const model of ['openai/gpt-4o-mini', 'openai/not-listed', 'custom/gpt-4o-mini']) await rig.call(model);
  expect(rig.replies.map(({ cost }) => cost)).toEqual([expect.closeTo(0.00027, 8), undefined, undefined]);
});

test.for([
  [{ status: 401 }, 'wrong-key'],
  [{ status: 200, body: '<html>Log in</html>' }, 'web-page'],
  [{ status: 200, body: { data: 7 } }, 'unreadable'],
] as const)('a list that answers %j is %s', async ([answer, code], { rig }) => {
  rig.server.answer(answer);
  expect(await listModels('custom', rig.host)).toMatchObject({ code });
});
