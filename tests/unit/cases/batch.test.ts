import { expect } from 'vitest';
import { batchColumn, checkBatch, withResults, writeBatch, type BatchFile } from '../../../src/runtime/suite/batch.ts';
import type { TrialSlot } from '../../../src/runtime/suite/suite.ts';
import { readBatchResults, type BatchResult } from '../../../src/runtime/providers/batch-results.ts';
import { key, test, type Rig } from '../runtime/rig.ts';
import { doubling, statuses } from './rig.ts';

async function written(rig: Rig, model: string) {
  const suite = doubling(4, { columns: [{ label: model, model }] });
  return (await writeBatch(suite, suite.slots(), rig.host)) as BatchFile;
}

async function checked(rig: Rig, lines: object[]) {
  const results = readBatchResults(lines.map((line) => JSON.stringify(line)).join('\r\n')) as BatchResult[];
  const suite = doubling(4, { columns: [batchColumn(results)] });
  const slots = (await withResults(suite, suite.slots(), results)) as TrialSlot[];
  const trials = await checkBatch(suite, slots, { allowance: { maxCalls: 9 }, offline: true }, rig.host);
  expect(rig.server.requests).toEqual([]);
  return trials.sort((a, b) => a.title.localeCompare(b.title));
}

test("OpenAI's batch is written, and its results are checked in any order", async ({ rig }) => {
  const { text } = await written(rig, 'openai/gpt-4o-mini');
  const requests = text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(text).not.toMatch(new RegExp(`stream|${key}`));
  expect(requests[1]).toMatchObject({ method: 'POST', url: '/v1/responses', body: { model: 'gpt-4o-mini' } });
  expect(JSON.stringify(requests[1].body.input)).toContain('Double 2');

  const reply = (index: number, text: string) => ({
    custom_id: requests[index].custom_id,
    response: {
      status_code: 200,
      body: { model: 'gpt-4o-mini', output: [{ type: 'message', content: [{ type: 'output_text', text }] }] },
    },
    error: null,
  });
  const expired = {
    custom_id: requests[2].custom_id,
    response: null,
    error: { code: 'batch_expired', message: 'Too late.' },
  };
  const trials = await checked(rig, [expired, reply(1, '= 5'), reply(0, '= 2')]);
  expect(statuses(trials)).toEqual(['passed', 'failed', 'error', 'error']);
  expect(trials.slice(2).map(({ problems }) => problems[0].message)).toEqual([
    expect.stringContaining('Too late.'),
    expect.stringContaining('no line for this case'),
  ]);
});

test("Anthropic's batch is written, and a reply that was cut off fails", async ({ rig }) => {
  const { requests } = JSON.parse((await written(rig, 'anthropic/claude-haiku-4-5')).text);
  expect(requests[0]).toMatchObject({
    custom_id: expect.stringMatching(/^[\w-]{1,64}$/),
    params: { model: 'claude-haiku-4-5', max_tokens: expect.any(Number), messages: [{ role: 'user' }] },
  });
  const succeeded = (text: string, stop_reason: string) => ({
    type: 'succeeded',
    message: {
      model: 'claude-haiku-4-5',
      content: [{ type: 'text', text }],
      stop_reason,
      usage: { input_tokens: 9, output_tokens: 3 },
    },
  });
  const results = [
    succeeded('= 2', 'end_turn'),
    succeeded('= 4', 'max_tokens'),
    { type: 'expired' },
    { type: 'canceled' },
  ];
  const trials = await checked(
    rig,
    results.map((result, index) => ({ custom_id: requests[index].custom_id, result })),
  );
  expect(statuses(trials)).toEqual(['passed', 'failed', 'error', 'error']);
  expect(trials[0].summary.usage).toEqual({ input: 9, output: 3 });
});

test('results of another prompt, other files and other providers are refused', async ({ rig }) => {
  const suite = doubling(1);
  expect(await withResults(suite, suite.slots(), [{ id: 'other-1', error: '' }])).toMatchObject({
    message: expect.stringContaining('None of these'),
  });
  expect(readBatchResults('\n{"a": 1}')).toMatchObject({ message: expect.stringContaining('Line 2') });
  expect(await written(rig, 'google/gemini-2.5-flash')).toMatchObject({
    message: expect.stringContaining('not for Google'),
  });
});
