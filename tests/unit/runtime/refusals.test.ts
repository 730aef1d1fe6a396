import { expect } from 'vitest';
import { RunPool } from '../../../src/runtime/pool.ts';
import { eventStream } from '../../support/model-server.ts';
import { failed, test } from './rig.ts';

const schema = { type: 'object', properties: { temperature: { type: 'number' } }, required: ['temperature'] };
const refusing = (message: string) => ({ status: 400, body: { error: { message } } });

test.for([
  [
    'azure/mine',
    { temperature: 0 },
    "Unsupported parameter: 'temperature' is not supported with this model.",
    'temperature',
  ],
  ['ollama/llama3.2', { reasoning: 'low' }, '"llama3.2" does not support thinking', 'reasoning'],
  ['custom/m', { seed: 1 }, 'Unknown name "seed": Cannot find field.', 'seed'],
  ['custom/m', { topP: 0.5 }, 'Only one of top_p and temperature may be set.', 'top_p'],
] as const)('%s refuses %j, and is sent all the rest', async ([model, settings, said, name], { rig }) => {
  rig.server.answer(refusing(said));
  expect(await rig.call(model, { ...settings, maxTokens: 77 }, {}, { schema })).toMatchObject({
    status: 'ok',
    adapted: {},
  });
  const fields = rig.server.requests.map(({ body }) => Object.keys(body));
  expect(fields[0].filter((field) => !fields[1].includes(field))).toEqual([expect.stringContaining(name)]);
  expect(rig.notes).toEqual([expect.stringContaining(`refused \`@${name}\``)]);
});

test('later calls leave a refused value out at once and say so, but try another value', async ({ rig }) => {
  const pool = new RunPool(rig.clock);
  rig.server.answer(refusing('temperature must be at most 1'));
  for (const temperature of [2, 2, 1]) await rig.call('custom/m', { temperature }, { pool });
  expect(rig.server.requests.map(({ body }) => body.temperature)).toEqual([2, undefined, undefined, 1]);
  expect(rig.notes).toHaveLength(2);
});

test('a field of the schema is not taken for the setting of its name', async ({ rig }) => {
  rig.server.answer(refusing("Invalid schema: 'temperature' has no description."));
  await rig.call('custom/m', { temperature: 0 }, {}, { schema });
  expect([rig.sent.body.temperature, rig.sent.body.response_format]).toEqual([0, undefined]);
});

test.for([
  ['custom/m', refusing('max_tokens is too small'), 'bad-request'],
  ['anthropic/m', refusing('You have reached your specified API usage limits.'), 'quota'],
  ['azure/m', { status: 400, body: { error: { message: 'Filtered.', code: 'content_filter' } } }, 'filtered'],
] as const)('%s answering %j does not cost the request its schema', async ([model, answer, code], { rig }) => {
  rig.server.answer(answer);
  expect(await rig.call(model, { maxTokens: 1 }, {}, { schema })).toMatchObject(failed(code));
  expect([rig.server.requests.length, rig.notes.filter((note) => note.includes('refused'))]).toEqual([1, []]);
});

test('a schema that was blamed in vain is sent with the next call', async ({ rig }) => {
  const pool = new RunPool(rig.clock);
  rig.server.answer(refusing('No.'), refusing('No.'));
  for (let call = 0; call < 2; call++) await rig.call('custom/m', {}, { pool }, { schema });
  expect(rig.server.requests.map(({ body }) => 'response_format' in body)).toEqual([true, false, true]);
});

test.for(['groq/m', 'custom/m'])(
  '%s refuses a schema within its stream, and is not sent it again',
  async (model, { rig }) => {
    const error = {
      message: 'Failed to validate JSON.',
      type: 'invalid_request_error',
      code: 'json_validate_failed',
      status_code: 400,
    };
    rig.server.answer(eventStream({ error }));
    expect(await rig.call(model, {}, {}, { schema })).toMatchObject({ status: 'ok' });
    expect(rig.server.requests.map(({ body }) => 'response_format' in body)).toEqual([true, false]);
  },
);

test.for([JSON.stringify({ error: { message: 'The garden is shut.' } }), 'The garden is shut.'])(
  'OpenRouter passes on %j, which is shown',
  async (raw, { rig }) => {
    const error = { code: 400, message: 'Provider returned error', metadata: { provider_name: 'Some', raw } };
    rig.server.answer({ status: 400, body: { error } }, eventStream({ error: { ...error, code: 502 } }));
    for (const code of ['bad-request', 'stream-error'])
      expect(await rig.call('openrouter/a/b', { retries: 0 })).toMatchObject({
        error: { code, message: expect.stringContaining('“The garden is shut.”') },
      });
  },
);
