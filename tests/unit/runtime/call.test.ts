import { describe, expect, vi } from 'vitest';
import { sum } from '../../../src/core/base/numbers.ts';
import { callModel } from '../../../src/runtime/call/call-model.ts';
import { RateLimiter } from '../../../src/runtime/call/rate-limiter.ts';
import { systemClock } from '../../../src/runtime/clock.ts';
import { createContext } from '../../../src/runtime/context.ts';
import { gate } from '../../support/model-server.ts';
import { failed, messages, test } from './rig.ts';

const fault = { status: 503 };
const call = { why: 'prompt', model: 'custom/m', messages, settings: {} };

describe('retries', () => {
  test('wait twice as long each time, and no file gets more than five', async ({ rig }) => {
    rig.server.answer(...Array(9).fill(fault));
    expect(await rig.call('custom/m', { retries: 9 })).toMatchObject(failed('server-error'));
    expect(rig.clock.sleeps).toEqual([1000, 2000, 4000, 8000, 16_000]);
    expect(rig.progress.at(-1)).toMatchObject({ type: 'waiting', ms: 16_000, retry: 5, retries: 5 });
  });

  test.for([
    [{ headers: { 'retry-after': '7' } }, 7000],
    [{ headers: { 'retry-after': '0' } }, 0],
    [{ headers: { 'retry-after': 'Thu, 01 Jan 2026 00:00:12 GMT' } }, 12_000],
    [{ headers: { 'retry-after': '1', 'retry-after-ms': '250' } }, 250],
    [{ headers: { 'retry-after': 'soon' } }, 1000],
    [{ body: { error: { message: 'Slow down', details: [{ retryDelay: '9s' }] } } }, 9000],
  ] as const)('honour %j', async ([asked, ms], { rig }) => {
    rig.server.answer({ status: 429, ...asked });
    expect(await rig.call('custom/m')).toMatchObject({ status: 'ok' });
    expect(rig.clock.sleeps).toEqual([ms]);
  });

  test('are given up when the server asks for more than 30 s', async ({ rig }) => {
    rig.server.answer({ status: 429, headers: { 'retry-after': '120' } });
    expect(await rig.call('custom/m')).toMatchObject({
      error: { code: 'rate-limited', message: expect.stringContaining('120 s') },
    });
    expect(rig.server.requests).toHaveLength(1);
  });

  test('do not join a broken reply to the next', async ({ rig }) => {
    rig.server.answer({ text: ['Hel'], fault: 'close' });
    expect(await rig.call('custom/m')).toMatchObject({ reply: { text: 'Hello there.', call: 2 } });
  });

  test('end when Stop is pressed during the wait', async ({ rig }) => {
    rig.host.clock = systemClock;
    rig.server.answer({ status: 429, headers: { 'retry-after': '30' } });
    expect(await rig.call('custom/m', {}, { onProgress: () => rig.stop.abort() })).toEqual({ status: 'stopped' });
    expect(rig.server.requests).toHaveLength(1);
  });
});

describe('fallbacks', () => {
  test('are tried in order, each once the one before has failed for good', async ({ rig }) => {
    rig.server.answer(fault, fault, { status: 401 });
    const fallbacks = ['custom/m', 'lmstudio', 'groq/b', 'anthropic/c', 'echo'];
    expect(await rig.call('custom/m', { retries: 1, fallbacks })).toMatchObject({ reply: { text: 'Hello there.' } });
    const asked = rig.events.flatMap((event) => (event.type === 'request' ? `${event.why} ${event.model}` : []));
    expect(asked).toEqual(['prompt custom/m', 'retry custom/m', 'fallback groq/b', 'fallback anthropic/c']);
    expect(rig.notes[1]).toContain('LM Studio has no usual model');
  });

  test("are not spent on a reply that the file's own limit cut off", async ({ rig }) => {
    rig.server.answer({ text: ['Hel'], finish: 'length' });
    expect(await rig.call('custom/m', { maxTokens: 1, fallbacks: ['custom/n'] })).toMatchObject(failed('cut-off'));
  });
});

describe('the meter', () => {
  test('counts retries and fallbacks against a hard limit, and asks nobody', async ({ rig }) => {
    rig.host.ask.goOn = async () => true;
    rig.server.answer(fault, fault, fault);
    const settings = { retries: 1, fallbacks: ['custom/n', 'custom/o'] };
    expect(await rig.call('custom/m', settings, { allowance: { maxCalls: 3 } })).toMatchObject(failed('call-limit'));
    expect(rig.server.requests).toHaveLength(3);
  });

  test('asks once at each 25 calls, however many are waiting', async ({ rig }) => {
    const goOn = (rig.host.ask.goOn = vi.fn().mockResolvedValueOnce(true).mockResolvedValue(false));
    const context = createContext({}, rig.host);
    const outcomes = await Promise.all(Array.from({ length: 60 }, () => callModel(call, context)));
    expect(goOn.mock.calls.map(([spent]) => spent.calls)).toEqual([25, 50]);
    expect(rig.server.requests).toHaveLength(50);
    expect(outcomes.at(-1)).toMatchObject(failed('cap-reached'));
  });

  test('asks before a call that would pass 200,000 tokens', async ({ rig }) => {
    const goOn = (rig.host.ask.goOn = vi.fn(async () => false));
    const long = { ...call, messages: [{ role: 'user' as const, text: 'word'.repeat(200_001) }] };
    expect(await callModel(long, createContext({}, rig.host))).toMatchObject(failed('cap-reached'));
    expect(goOn).toHaveBeenCalledWith({ calls: 0, tokens: 0 }, { calls: 1, tokens: 200_001 }, expect.anything());
    expect(rig.server.requests).toEqual([]);
  });

  test("goes by the server's count once there is one", async ({ rig }) => {
    const context = createContext({ allowance: { cap: { calls: 25, tokens: 1000 } } }, rig.host);
    expect(await callModel(call, context)).toMatchObject({ status: 'ok' });
    expect(await callModel(call, context)).toMatchObject(failed('cap-reached'));
  });

  test('lets Stop end the question', async ({ rig }) => {
    rig.host.ask.goOn = () => new Promise(() => rig.stop.abort());
    expect(await rig.call('custom/m', {}, { allowance: { cap: { calls: 1, tokens: 1 } } })).toEqual({
      status: 'stopped',
    });
  });
});

test('four calls go at a time, half as many after a 429, and more again after good replies', async ({ rig }) => {
  async function mostAtOnce(lanes: RateLimiter) {
    let [busy, most] = [0, 0];
    const work = async () => {
      most = Math.max(most, ++busy);
      await Promise.resolve();
      busy--;
    };
    await Promise.all(Array.from({ length: 10 }, () => lanes.use(work, {})));
    return most;
  }
  const context = createContext({}, rig.host);
  expect(await mostAtOnce(context.pool.rateLimiterOf(call.model))).toBe(4);
  rig.server.answer({ status: 429 });
  await callModel(call, context);
  expect(await mostAtOnce(context.pool.rateLimiterOf(call.model))).toBe(2);
  await Promise.all(Array.from({ length: 7 }, () => callModel(call, context)));
  expect(await mostAtOnce(context.pool.rateLimiterOf(call.model))).toBe(3);
});

test('a checkpoint comes within a second, and the whole reply takes its place', async ({ rig }) => {
  const { opened, open } = gate();
  rig.server.answer({ text: ['Half'], hold: opened });
  const stored = [];
  const outcome = rig.call('custom/m', {}, { journal: (event) => void stored.push(event) });
  await vi.waitUntil(() => rig.streamed(), 30_000);
  rig.clock.advance(1000);
  rig.clock.advance(1000);
  open();
  await outcome;
  const checkpoints = stored.filter(({ finish }) => finish === 'partial');
  expect(checkpoints).toMatchObject([{ text: 'Half', seq: rig.replies[0].seq }]);
  expect(rig.replies[0]).toMatchObject({ finish: 'stop', ms: 2000 });
});

test.for<[string, number[], string, number]>([
  ['a short prompt', [500], 'ok', 1],
  ['a prompt that just fits', [4000], 'ok', 2],
  ['a conversation that fits', [1500, 1000, 1000], 'ok', 2],
  ['a prompt that is a little too long', [4200], 'failed', 2],
  ['a prompt that is far too long', [20_000], 'failed', 2],
  ['a conversation whose short first turn is dropped', [150, 2000, 2000], 'failed', 2],
])('on Ollama with a context of 4,096, %s of %j words is %s', async ([, turns, status, requests], { rig }) => {
  // As Ollama does: the oldest turns go first, and then the last is cut.
  rig.server.reply = (_, { body }) => {
    const sizes = body.messages.map(({ content }) => content.trim().split(/\s+/).length);
    while (sizes.length > 1 && sum(sizes) > 4096) sizes.shift();
    return { text: ['Done.'], read: Math.min(sum(sizes), 4096) };
  };
  const messages = turns.map((words, at) => ({ role: at % 2 ? 'assistant' : 'user', text: 'bee '.repeat(words) }));
  const outcome = await callModel({ ...call, model: 'ollama', messages }, createContext(rig.options, rig.host));
  expect(outcome).toMatchObject(status === 'ok' ? { status, reply: { text: 'Done.' } } : failed('prompt-too-long'));
  expect(rig.server.requests).toHaveLength(requests);
});

describe('with no model', () => {
  test('Echo gives the prompt back', async ({ rig }) => {
    expect(await rig.call('echo')).toMatchObject({ status: 'ok', reply: { text: 'Be brief.\n\nGreet a < "b".' } });
  });

  test('Copy and paste waits for the person, past any timeout', async ({ rig }) => {
    rig.host.ask.reply = async (shown) => {
      rig.clock.advance(3_600_000);
      return `${shown.length} messages`;
    };
    expect(await rig.call('paste', { timeoutMs: 1000 })).toMatchObject({ status: 'ok', reply: { text: '2 messages' } });
  });

  test('Copy and paste can be stopped', async ({ rig }) => {
    rig.host.ask.reply = () => new Promise(() => rig.stop.abort());
    expect(await rig.call('paste')).toEqual({ status: 'stopped' });
  });
});
