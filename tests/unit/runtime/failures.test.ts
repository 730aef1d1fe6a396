import { describe, expect, vi } from 'vitest';
import { limits } from '../../../src/core/base/limits.ts';
import { stallMs } from '../../../src/runtime/call/watchdog.ts';
import { gate, never, type Answer } from '../../support/model-server.ts';
import { failed, protocolModels, test } from './rig.ts';

const once = { retries: 0 };

describe.for(protocolModels)('%s', (model) => {
  const text = ['Half a'];
  const cases: [string, Answer, string][] = [
    ['an HTTP error', { status: 500, body: { error: { message: 'Oops' } } }, 'server-error'],
    ['a wrong key', { status: 401, body: { error: { message: 'No' } } }, 'wrong-key'],
    ['a stream that ends early', { text, fault: 'close' }, 'ended-early'],
    [
      'a login page',
      { status: 200, body: '<html>Log in</html>', headers: { 'content-type': 'text/html' } },
      'web-page',
    ],
    ['a stream that is not JSON', { status: 200, body: 'data: {oops\n\n' }, 'unreadable'],
    ['the token limit', { text, finish: 'length' }, 'cut-off'],
    ['an empty reply', { text: [' \n'] }, 'empty-reply'],
    ['reasoning with no reply', { reasoning: ['Hm.'] }, 'empty-reply'],
    ['an error inside the stream', { text, fault: { error: 'Overloaded' } }, 'stream-error'],
  ];

  test.for(cases)('%s is a failure of its own', async ([, answer, code], { rig }) => {
    rig.server.answer(answer);
    expect(await rig.call(model, once)).toMatchObject(failed(code));
    expect(rig.replies).toMatchObject([{ text: ('text' in answer && answer.text?.join('')) || '', error: { code } }]);
  });

  test('a reset connection keeps what had arrived', async ({ rig }) => {
    const { opened, open } = gate();
    rig.server.answer({ text, hold: opened, fault: 'reset' });
    const outcome = rig.call(model, once);
    await vi.waitUntil(() => rig.streamed(), 30_000);
    open();
    expect(await outcome).toMatchObject(failed('connection-lost'));
    expect(rig.replies).toMatchObject([{ text: 'Half a', finish: 'error' }]);
  });

  test('Stop keeps what had arrived, and hangs up', async ({ rig }) => {
    rig.server.answer({ text, hold: never });
    const outcome = rig.call(model, { fallbacks: ['echo'] });
    await vi.waitUntil(() => rig.streamed(), 30_000);
    rig.stop.abort();
    expect(await outcome).toEqual({ status: 'stopped' });
    expect(rig.replies).toMatchObject([{ text: 'Half a', finish: 'stopped' }]);
    await rig.sent.closed;
  });
});

test.for(protocolModels.filter((model) => !model.startsWith('cohere')))(
  'a reply that %s filters is a failure',
  async (model, { rig }) => {
    rig.server.answer({ text: ['I'], finish: 'filtered' });
    expect(await rig.call(model)).toMatchObject(failed('filtered'));
  },
);

test.for([
  ['google', 400, { error: { message: 'API key not valid.', details: [{ reason: 'API_KEY_INVALID' }] } }, 'wrong-key'],
  ['openai', 400, { error: { message: 'That one does not exist.', code: 'model_not_found' } }, 'unknown-model'],
  ['anthropic', 404, { type: 'error', error: { type: 'not_found_error', message: 'model: m' } }, 'unknown-model'],
  ['ollama', 404, { error: { message: 'model "m" not found, try pulling it first' } }, 'unknown-model'],
  ['azure', 404, { error: { code: 'DeploymentNotFound', message: 'No such deployment.' } }, 'unknown-model'],
  ['openrouter', 400, { error: { message: 'm is not a valid model ID' } }, 'unknown-model'],
  ['custom', 404, '404 page not found', 'wrong-address'],
  ['openai', 429, { error: { message: 'Check your plan.', code: 'insufficient_quota' } }, 'quota'],
  ['anthropic', 400, { error: { message: 'Your credit balance is too low.' } }, 'quota'],
  ['openrouter', 402, { error: { message: 'Add credits.' } }, 'quota'],
  ['anthropic', 401, { error: { message: 'CORS requests are not allowed for this Organization' } }, 'origin-refused'],
  ['openai', 403, { error: { message: 'Region not supported' } }, 'forbidden'],
  ['llamacpp', 400, { error: { message: 'the request exceeds the available context size' } }, 'prompt-too-long'],
  [
    'openai',
    429,
    {
      error: {
        message: 'Request too large for m in organization o on tokens per min (TPM): Limit 30000, Requested 41000.',
        code: 'rate_limit_exceeded',
      },
    },
    'prompt-too-long',
  ],
  ['cohere', 429, { message: 'You are using a Trial key, which is limited to 1000 API calls / month.' }, 'quota'],
  ['anthropic', 400, { error: { message: 'You have reached your specified workspace API usage limits.' } }, 'quota'],
  ['openrouter', 429, { error: { message: 'Rate limit exceeded: free-models-per-day.', code: 429 } }, 'quota'],
  [
    'openrouter',
    404,
    { error: { message: 'No endpoints found matching your data policy (Free model training).' } },
    'forbidden',
  ],
  ['openrouter', 404, { error: { message: 'No endpoints found that support tool use.' } }, 'no-tools'],
  [
    'azure',
    400,
    { error: { message: 'The response was filtered.', param: 'prompt', code: 'content_filter' } },
    'filtered',
  ],
  ['cohere', 422, { message: 'temperature must be at most 1' }, 'bad-request'],
] as const)('%s answering %i %j is %s, and is not sent again', async ([provider, status, body, code], { rig }) => {
  rig.server.answer({ status, body });
  expect(await rig.call(`${provider}/m`)).toMatchObject(failed(code));
  expect(rig.server.requests).toHaveLength(1);
});

test("the server's own words are quoted, but not at any length", async ({ rig }) => {
  rig.server.answer({ status: 400, body: { error: { message: `top_p is\nout of range ${'x'.repeat(9000)}` } } });
  await rig.call('custom/m');
  expect(rig.replies[0].error.message).toMatch(/“top_p is out of range x{1,400}…”$/);
});

test('a request that takes too long is ended and sent again', async ({ rig }) => {
  rig.server.answer({ hold: never });
  const outcome = rig.call('custom/m', { timeoutMs: 5000 });
  await vi.waitUntil(() => rig.server.requests.length, 30_000);
  rig.clock.advance(5000);
  expect(await outcome).toMatchObject({ status: 'ok' });
  expect(rig.replies[0].error).toEqual({ code: 'timeout', message: expect.stringContaining('within 5 s') });
});

test('silence is a stall only once the reply has begun', async ({ rig }) => {
  const { opened, open } = gate();
  rig.server.answer({ hold: opened, finish: 'length' }, { text: ['Half'], hold: never });
  const patient = rig.call('custom/m', once);
  await vi.waitUntil(() => rig.server.requests.length, 30_000);
  rig.clock.advance(stallMs);
  open();
  expect(await patient).toMatchObject(failed('cut-off'));

  const stalled = rig.call('custom/m', once);
  await vi.waitUntil(() => rig.streamed(), 30_000);
  rig.clock.advance(stallMs);
  expect(await stalled).toMatchObject(failed('stalled'));
});

test('a reply without end is refused at the limit', async ({ rig }) => {
  rig.server.answer({ text: Array(11).fill('x'.repeat(limits.outputCharacters / 10)), hold: never });
  expect(await rig.call('custom/m')).toMatchObject(failed('reply-too-long'));
});

describe('a request with no answer', () => {
  const refuse = () => Promise.reject(new TypeError('Failed to fetch'));
  const page = { origin: 'https://prompts.example', isOffline: () => false, isLoopbackDenied: async () => false };

  test('names the cause, and not the address', async ({ rig }) => {
    await rig.server.close();
    expect(await rig.call('ollama')).toMatchObject({
      error: { code: 'unreachable', message: expect.stringContaining('ECONNREFUSED') },
    });
    expect(JSON.stringify(rig.events)).not.toContain('127.0.0.1');
  });

  test.for([
    ['ollama', 'http://localhost/v1', {}, 'origin-refused', 'OLLAMA_ORIGINS=https://prompts.example '],
    ['llamacpp', 'http://localhost/v1', {}, 'origin-refused', '--port 8080'],
    ['lmstudio', 'http://localhost/v1', {}, 'origin-refused', '--cors'],
    ['ollama', 'http://localhost/v1', { isLoopbackDenied: async () => true }, 'loopback-denied', 'parlance serve'],
    ['custom', 'http://models.example/v1', {}, 'insecure-address', 'https'],
    ['custom', 'https://models.example/v1', { isOffline: () => true }, 'offline', 'offline'],
    ['openai', 'https://models.example/v1', {}, 'origin-refused', 'parlance run'],
  ] as const)('from a page to %s at %s says what to do', async ([provider, baseUrl, facts, code, advice], { rig }) => {
    rig.host = { ...rig.host, fetch: refuse, page: { ...page, ...facts }, connections: () => ({ baseUrl }) };
    expect(await rig.call(`${provider}/m`)).toMatchObject({
      error: { code, message: expect.stringContaining(advice) },
    });
  });
});

test.for([
  ['openai', {}, 'no-key'],
  ['openai', { key: 'sk-abc\u200bdefgh' }, 'bad-key'],
  ['custom/m', {}, 'no-address'],
  ['custom/m', { baseUrl: 'localhost:1234' }, 'bad-address'],
  ['custom/m', { baseUrl: 'https://me:secret@models.example' }, 'bad-address'],
  ['lmstudio', {}, 'no-model-id'],
  ['gpt-4o', {}, 'unknown-provider'],
  ['constructor/x', {}, 'unknown-provider'],
  ['paste', {}, 'nobody-to-ask'],
] as const)('%s with %j is %s, and nothing is sent', async ([model, connection, code], { rig }) => {
  const send = vi.fn();
  rig.host = { ...rig.host, fetch: send, connections: () => connection };
  expect(await rig.call(model)).toMatchObject(failed(code));
  expect(send).not.toHaveBeenCalled();
});

test.for(
  protocolModels.flatMap((model) => (['reset', 'open'] as const).map((afterwards) => [model, afterwards] as const)),
)('a whole reply of %s counts, though its connection is then %s', async ([model, afterwards], { rig }) => {
  rig.server.answer({ text: ['All of it.'], afterwards });
  expect(await rig.call(model)).toMatchObject({ status: 'ok', reply: { text: 'All of it.', usage: {} } });
  expect(rig.server.requests).toHaveLength(1);
});
