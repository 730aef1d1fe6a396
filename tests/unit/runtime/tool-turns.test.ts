import { expect, vi } from 'vitest';
import { checkModel, printCheck } from '../../../src/runtime/call/check-model.ts';
import { stallMs } from '../../../src/runtime/call/watchdog.ts';
import { eventStream } from '../../support/model-server.ts';
import { failed, key, protocolModels, test, type Rig } from './rig.ts';

const parameters = { type: 'object', properties: { key: { type: 'string' }, value: {} }, required: ['key'] };
const tools = [{ name: 'store', description: 'Keeps a value.', parameters }];
const calling = { reasoning: ['Hm.'], calls: [{ name: 'door_code', args: { door: 'back' } }] };
const passing = [
  { text: ['O'], finish: 'length' as const },
  { text: ['{"hue": "green"}'] },
  calling,
  { text: ['It is 417.'] },
];
const chunk = (call: object) => ({ choices: [{ index: 0, delta: { tool_calls: [{ index: 0, ...call }] } }] });
const opening = chunk({ id: 'c', type: 'function', function: { name: 'store', arguments: '{"key": "' } });

async function turnSentBack(rig: Rig, model: string) {
  rig.server.answer(...passing);
  await checkModel(model, rig.host);
  return rig.sent.body.messages.find(({ role }) => role === 'assistant');
}

test.for([...protocolModels, 'azure/mine'])(
  'the check of %s tries text, a schema, and a tool both ways',
  async (model, { rig }) => {
    rig.server.answer(...passing);
    const check = await checkModel(model, rig.host);
    expect(check).toMatchObject({ ok: true, usage: { input: 4000, output: 800 } });
    expect(JSON.stringify(rig.sent.body)).toContain('417');
  },
);

test('the report says what failed, with no key or address in it', async ({ rig }) => {
  const refusal = { status: 400, body: { error: { message: `No tools for ${key} at ${rig.server.origin}` } } };
  rig.server.answer({ text: ['OK'] }, { text: ['{"colour": "green"}'] }, refusal, { status: 401 });
  const report = printCheck(await checkModel('custom/m', rig.host));
  expect(report).toMatch(
    /text +passed.*\nschema +failed.*\n.*not held to the schema.*\ntool +failed.*\n.*No tools for \[key hidden\]/,
  );
  expect(report).not.toContain('127.0.0.1');
  const { steps } = await checkModel('custom/m', rig.host);
  expect(steps).toMatchObject([{ error: { code: 'wrong-key' } }, { status: 'skipped' }, { status: 'skipped' }]);
});

test('reasoning goes back with a tool’s result under the name that it came by', async ({ rig }) => {
  expect(await turnSentBack(rig, 'fireworks/m')).toMatchObject({ reasoning_content: 'Hm.' });
  const toGroq = await turnSentBack(rig, 'groq/m');
  expect([toGroq.reasoning, toGroq.reasoning_content]).toEqual(['Hm.', undefined]);
  expect(await turnSentBack(rig, 'openrouter/google/m')).toMatchObject({ reasoning_details: [{ data: 'signed' }] });
  rig.host.connections = () => ({ baseUrl: rig.server.address('groq') });
  expect(await turnSentBack(rig, 'custom/m')).not.toHaveProperty('reasoning_content');
});

test('optional arguments stay optional, and an argument of any type stays so', async ({ rig }) => {
  for (const model of ['openai/m', 'azure/m']) {
    await rig.call(model, {}, {}, { tools });
    expect(rig.sent.body.tools).toMatchObject([{ strict: false, parameters: { required: ['key'] } }]);
  }
  await rig.call('google/m', {}, {}, { tools });
  expect(rig.sent.body.tools[0].functionDeclarations).toEqual([
    { name: 'store', description: 'Keeps a value.', parametersJsonSchema: parameters },
  ]);
});

test('a call whose arguments keep coming has not stalled', async ({ rig }) => {
  const said = { choices: [{ index: 0, delta: { content: 'Storing.' } }] };
  const events = [said, opening, ...['a', 'b', '"}'].map((more) => chunk({ function: { arguments: more } }))];
  const { readable, writable } = new TransformStream();
  const writer = writable.getWriter();
  const send = (...all) => writer.write(new TextEncoder().encode(eventStream(...all).body as string));
  rig.host.fetch = async () => new Response(readable, { headers: { 'content-type': 'text/event-stream' } });
  const timers = vi.spyOn(rig.clock, 'after');
  const outcome = rig.call('custom/m', { retries: 0 }, {}, { tools });
  await vi.waitUntil(() => timers.mock.calls.length, 30_000);
  for (const event of events) {
    timers.mockClear();
    await send(event);
    await vi.waitUntil(() => timers.mock.calls.length, 30_000);
    rig.clock.advance(stallMs * 0.75);
  }
  await send({ choices: [{ index: 0, delta: {}, finish_reason: 'tool_calls' }] }, '[DONE]');
  expect(await outcome).toMatchObject({ status: 'ok', reply: { toolCalls: [{ args: { key: 'ab' } }] } });
});

test.for(['openrouter/a/b', 'groq/m', 'custom/m'])(
  'a stream of %s that stops within a call’s arguments makes no call',
  async (model, { rig }) => {
    rig.server.answer(eventStream(opening));
    expect(await rig.call(model, { retries: 0 }, {}, { tools })).toMatchObject(failed('ended-early'));
  },
);
