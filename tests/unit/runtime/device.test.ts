import { beforeEach, expect, vi } from 'vitest';
import type { JsonObject } from '../../../src/core/base/json.ts';
import { resultOf } from '../../../src/core/records/summary.ts';
import { callModel } from '../../../src/runtime/call/call-model.ts';
import { unlessAborted } from '../../../src/runtime/clock.ts';
import { createContext } from '../../../src/runtime/context.ts';
import { contextWarning } from '../../../src/runtime/providers/context-size.ts';
import type { ChatChunk } from '../../../src/runtime/providers/device/engine.ts';
import { engineProblem } from '../../../src/runtime/providers/device/problems.ts';
import { exactRequest } from '../../../src/runtime/call/exact-request.ts';
import { runProgram } from '../../../src/runtime/run.ts';
import { opened } from '../cases/rig.ts';
import { failed, messages, test, type Rig } from './rig.ts';

// The engine itself needs a browser: tests/e2e/device.spec.ts runs it. These are about what the runtime does around it.

let requests: JsonObject[];
beforeEach(() => void (requests = []));

function reply(content: string, finish_reason = 'stop', completion_tokens = 3): ChatChunk[] {
  return [
    { choices: [{ delta: { content } }] },
    { choices: [{ delta: {}, finish_reason }] },
    { choices: [], usage: { prompt_tokens: 4000, completion_tokens } },
  ];
}

function giveDevice({ host }: Rig, ...replies: (ChatChunk[] | Promise<ChatChunk[]>)[]) {
  const { connections } = host;
  host.connections = (provider) => (provider === 'device' ? { held: ['tiny'] } : connections(provider));
  host.device = async () => ({
    async chat(_id, request, onChunk, signal) {
      requests.push(request);
      (await unlessAborted(Promise.resolve(replies.shift()), signal))?.forEach(onChunk);
      return undefined;
    },
  });
}

test('settings and schema reach the engine as Exact request shows them, and thinking is off unless asked for', async ({
  rig,
}) => {
  giveDevice(rig, reply('{"a":true}'), reply('<think>Hm.</think>Yes.'));
  const schema = { type: 'object', properties: { a: { type: 'boolean' } }, required: ['a'] };
  const call = { why: 'prompt', model: 'device/tiny', messages, settings: { topK: 5, temperature: 0 }, schema };
  await callModel(call, createContext(rig.options, rig.host));
  expect(requests[0]).toMatchObject({
    top_k: 5,
    temperature: 0,
    max_tokens: 1024,
    chat_template_kwargs: { enable_thinking: false },
    response_format: { json_schema: { schema } },
  });
  const shown = await exactRequest({ ...call, model: 'device/not-stored' }, rig.host);
  expect('text' in shown && JSON.parse(shown.text)).toEqual(requests[0]);

  expect(await rig.call('device/tiny', { reasoning: 'low' })).toMatchObject({
    reply: { text: 'Yes.', reasoning: 'Hm.' },
  });
  expect(requests[1].chat_template_kwargs).toEqual({ enable_thinking: true });
});

test('a reply that fails its rule is repaired, and both calls are counted', async ({ rig }) => {
  giveDevice(rig, reply('{"result":1}'), reply('{"result":2}'));
  const { program } = opened('@output int\n@require output > 1 "More than one"\nA number.');
  const result = resultOf(await runProgram(program, { model: 'device/tiny' }, rig.host));
  expect(result).toMatchObject({ output: 2, usage: { input: 8000, output: 6 } });
});

test('calls go one at a time; waiting is no part of a timeout, and one that waits can be stopped', async ({ rig }) => {
  let finish!: (chunks: ChatChunk[]) => void;
  giveDevice(rig, new Promise((resolve) => (finish = resolve)), reply('Second.'));
  const stop = new AbortController();
  const first = rig.call('device/tiny');
  const stopped = rig.call('device/tiny', {}, { signal: stop.signal });
  const second = rig.call('device/tiny', { timeoutMs: 1000, retries: 0 });
  await vi.waitFor(() => expect(requests).toHaveLength(1));
  rig.clock.advance(5000);
  stop.abort();
  expect(await stopped).toEqual({ status: 'stopped' });
  expect(requests).toHaveLength(1);
  finish(reply('First.'));
  expect(await Promise.all([first, second])).toMatchObject([
    { reply: { text: 'First.' } },
    { reply: { text: 'Second.' } },
  ]);
});

test('a cut-off reply names the limit that it met', async ({ rig }) => {
  giveDevice(rig, reply('So', 'length', 5), reply('So', 'length', 96));
  const because = (words: string) => ({ error: { code: 'cut-off', message: expect.stringContaining(words) } });
  expect(await rig.call('device/tiny', { maxTokens: 5 })).toMatchObject(because('limit of 5 tokens'));
  expect(await rig.call('device/tiny')).toMatchObject(because('context of 4,096 tokens'));
});

test('what it cannot take is refused before the engine is asked, and a fallback takes over', async ({ rig }) => {
  expect(await rig.call('device')).toMatchObject(failed('playground-only'));
  giveDevice(rig);
  expect(await rig.call('device/other')).toMatchObject(failed('not-on-device'));
  const image = { path: 'a.png', mediaType: 'image/png', width: 1, height: 1, sha256: '', from: 0, to: 0 };
  for (const [code, more] of Object.entries({
    'no-tools': { tools: [{ name: 'now', description: '', parameters: {} }] },
    'cannot-see': { messages: [{ role: 'user' as const, text: 'See.', images: [image] }] },
    'prompt-too-long': { messages: [{ role: 'user' as const, text: 'word '.repeat(20_000) }] },
  })) {
    const call = { why: 'prompt', model: 'device/tiny', messages, settings: {}, ...more };
    expect(await callModel(call, createContext(rig.options, rig.host))).toMatchObject(failed(code));
  }
  expect(await rig.call('device/other', { fallbacks: ['custom/m'] })).toMatchObject({ model: 'custom/m' });
  expect(requests).toEqual([]);
  expect(await contextWarning('device/tiny', 4200, undefined, 0)).toContain('holds 4,096');
});

test.for([
  'ggml_backend_cpu_buffer_type_alloc_buffer: failed to allocate buffer of size 4294967296',
  'WebAssembly.Memory(): could not allocate memory',
  'std::bad_alloc',
])('“%s” is a lack of memory, and no fault of the file', (said) => {
  expect(engineProblem('loading', [said, 'failed to load model']).code).toBe('out-of-memory');
});
