import { expect, vi } from 'vitest';
import { environmentConnections } from '../../../src/runtime/headless.ts';
import { readAddress } from '../../../src/runtime/providers/address.ts';
import { guardedFetch } from '../../../src/runtime/providers/fetch.ts';
import { ModelServer } from '../../support/model-server.ts';
import { failed, key, protocolModels, test } from './rig.ts';

test.for(protocolModels)('a key that %s echoes is in nothing that a run gives out', async (model, { rig }) => {
  rig.server.answer(
    { status: 500, body: { error: { message: `${'x'.repeat(390)} ${key}` } } },
    { text: ['a'], fault: { error: `Bad ${key}` } },
    { reasoning: [key], text: ['It is ', key.slice(0, 5), key.slice(5), '.'] },
  );
  const outcome = await rig.call(model);
  expect(outcome).toMatchObject({ status: 'ok', reply: { text: 'It is [key hidden].' } });
  expect(JSON.stringify([outcome, rig.events, rig.progress, rig.streamed()])).not.toContain(key.slice(0, 7));
});

test.for([
  'none',
  'anything',
  'ollama',
  'lm-studio',
  'not-needed',
  'sk-no-key-required',
  'EMPTY',
  'sk-1234',
  '12345678',
])('the stand-in key %s is hidden in errors, and left alone in prompts and replies', async (word, { rig }) => {
  rig.host.connections = () => ({ baseUrl: rig.server.address('custom'), key: word });
  rig.server.answer({ status: 500, body: `Unknown key="${word}", ${word}theless.` }, { text: [`It is ${word}.`] });
  expect(await rig.call('custom/m')).toMatchObject({ reply: { text: `It is ${word}.` } });
  expect(rig.replies[0].error.message).toContain(`Unknown key="[key hidden]", ${word}theless.`);
});

test('a redirect is not followed', async ({ rig }) => {
  const other = await ModelServer.start();
  rig.server.answer({ status: 307, headers: { location: `${other.origin}/v1/chat/completions` } });
  const outcome = await rig.call('custom/m').finally(() => other.close());
  expect(outcome).toMatchObject(failed('redirected'));
  expect(other.requests).toEqual([]);
});

test('only the approved origin is fetched, with no cookies or referrer', async ({ rig }) => {
  const send = vi.fn(async () => new Response());
  const endpoint = { provider: 'custom', protocol: 'compatible', baseUrl: 'https://a.example/v1', key } as const;
  const guarded = guardedFetch(endpoint, { ...rig.host, fetch: send });
  for (const url of ['https://a.example.b.example/v1', 'http://a.example/v1', 'https://a.example:444/v1']) {
    await expect(guarded(url)).rejects.toThrow('not approved');
  }
  await guarded('https://a.example/v1/models', { credentials: 'include' });
  expect(send.mock.calls).toMatchObject([
    ['https://a.example/v1/models', { credentials: 'omit', referrerPolicy: 'no-referrer' }],
  ]);
});

test("the SDK never fills in a key from the process's environment", async ({ rig }) => {
  vi.stubEnv('OPENAI_API_KEY', 'sk-from-the-environment');
  rig.host.connections = () => ({ baseUrl: rig.server.address('openai') });
  await rig.call('openai').finally(() => vi.unstubAllEnvs());
  expect(JSON.stringify(rig.sent.headers)).not.toContain('from-the-environment');
});

test('an address given for a run gets only PARLANCE_API_KEY', () => {
  const variables = { OPENAI_API_KEY: 'theirs', GEMINI_API_KEY: 'gemini', PARLANCE_API_KEY: 'ours' };
  const connections = environmentConnections(variables, { provider: 'openai', baseUrl: 'https://a.example' });
  expect(connections('openai')).toEqual({ baseUrl: 'https://a.example', key: 'ours' });
  expect(connections('google')).toEqual({ key: 'gemini' });
  expect(connections('ollama')).toEqual({});
});

test.for([
  ['ollama', ' http://localhost:11434 ', 'http://localhost:11434/v1'],
  ['azure', 'https://mine.openai.azure.com/', 'https://mine.openai.azure.com/openai/v1'],
  ['custom', 'https://a.example/api/v1/chat/completions', 'https://a.example/api/v1'],
  ['custom', 'https://a.example/', 'https://a.example'],
  ['custom', 'https://a.example/v1?key=secret', undefined],
  ['custom', 'file:///models', undefined],
] as const)('the address of %s typed as %j', ([provider, typed, read]) => {
  expect(readAddress(provider, typed)).toBe(read);
});
