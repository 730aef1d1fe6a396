import { expect } from 'vitest';
import type { Json } from '../../../src/core/base/json.ts';
import type { Review } from '../../../src/runtime/host.ts';
import { OutcomeUnknown } from '../../../src/runtime/tools/tool.ts';
import { test, type Rig } from '../runtime/rig.ts';
import { ran } from './rig.ts';

const pay = '@tool pay\n  Pays someone.\n  @input to\n';
const payAnn = `${pay}@task a\n  @retries 2\n  @call pay(to = "Ann")`;

/** A tool that is always allowed, by a person who sends no call twice. */
function till(rig: Rig, work: (to: Json) => Json | Promise<Json>) {
  const seen = { sent: [], repeats: 0 };
  const spec = { name: 'pay', description: '', parameters: {}, origin: 'shop' };
  rig.host.tools = [{ spec, needsApproval: true, run: async ({ to }) => (seen.sent.push(to), work(to)) }];
  rig.host.ask.approve = async ({ outcomeUnknown }) => !(outcomeUnknown && ++seen.repeats);
  return seen;
}

test('a call with no answer is stored first, and is asked about by its retries and by every Resume', async ({
  rig,
}) => {
  let stored = [];
  const seen = till(rig, () => {
    expect(stored.at(-1)).toMatchObject({ name: 'pay', error: { code: 'outcome-unknown' } });
    throw new OutcomeUnknown('The line went dead.');
  });
  const first = await ran(rig, payAnn, { persist: async (_, events) => (stored = events) });
  expect(first.error.message).toContain('may have taken effect. The line went dead.');
  expect(first.run.events.filter(({ type }) => type === 'tool')).toHaveLength(1);
  const second = await ran(rig, payAnn, { previous: { ...first.run, events: stored }, resume: true });
  const third = await ran(rig, payAnn, { previous: second.run, resume: true });
  expect([third.error.code, seen]).toEqual(['not-sent-again', { sent: ['Ann'], repeats: 3 }]);

  till(rig, () => 'Paid.');
  rig.host.ask.approve = async () => true;
  expect((await ran(rig, payAnn, { previous: third.run, resume: true })).output).toBe('Paid.');
});

test('Resume gives a model the result of the call that it had already made', async ({ rig }) => {
  const source = `${pay}@task a\n  @tool pay\n  @retries 0\n  Pay Ann.`;
  const calls = { calls: [{ name: 'pay', args: { to: 'Ann' } }] };
  const seen = till(rig, () => 'Receipt 7');
  rig.server.answer(calls, { status: 500 }, calls, { text: ['Done.'] });
  const { run: previous } = await ran(rig, source);
  expect([(await ran(rig, source, { previous, resume: true })).output, seen.sent]).toEqual(['Done.', ['Ann']]);
  expect(JSON.stringify(rig.server.requests.at(-1).body)).toContain('Receipt 7');
});

test.for([
  ['items', `${pay}@task a\n  @each to in ["Ann", "Bo"]\n  @call pay(to = to)`],
  ["an agent's calls", '@task a\n  @agent both'],
])('Retry repeats only those %s that failed', async ([, source], { rig }) => {
  const both = `${pay}@task ann\n  @call pay(to = "Ann")\n@task bo\n  @after ann\n  @call pay(to = "Bo")`;
  const seen = till(rig, () => (seen.sent.length === 2 ? Promise.reject(new Error('Busy.')) : 'Paid.'));
  const reviews: Review[] = [{ action: 'retry', feedback: '' }, { action: 'accept' }];
  rig.host.ask.review = async () => reviews.shift();
  expect([(await ran(rig, source, {}, { 'both.parl': both })).ok, seen.sent]).toEqual([true, ['Ann', 'Bo', 'Bo']]);
});
