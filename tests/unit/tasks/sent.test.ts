import { expect } from 'vitest';
import type { Json } from '../../../src/core/base/json.ts';
import type { Run, StoredEvent } from '../../../src/core/records/run.ts';
import type { Review } from '../../../src/runtime/host.ts';
import { Replay } from '../../../src/runtime/call/replay.ts';
import { OutcomeUnknown } from '../../../src/runtime/tools/tool.ts';
import { suiteOf, statuses, tryAll } from '../cases/rig.ts';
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
  const stored = [];
  const seen = till(rig, () => {
    expect(stored.at(-1)).toMatchObject({ name: 'pay', error: { code: 'outcome-unknown' } });
    throw new OutcomeUnknown('The line went dead.');
  });
  const first = await ran(rig, payAnn, { journal: (event) => void (seen.sent.length || stored.push(event)) });
  expect(first.error.message).toContain('may have taken effect. The line went dead.');
  expect(first.run.events.filter(({ type }) => type === 'tool')).toHaveLength(1);
  const second = await ran(rig, payAnn, { previous: { ...first.run, events: stored } });
  const third = await ran(rig, payAnn, { previous: second.run });
  expect([third.error.code, seen]).toEqual(['not-sent-again', { sent: ['Ann'], repeats: 3 }]);

  till(rig, () => 'Paid.');
  rig.host.ask.approve = async () => true;
  expect((await ran(rig, payAnn, { previous: third.run })).output).toBe('Paid.');
});

test('Resume gives a model the result of the call that it had already made', async ({ rig }) => {
  const source = `${pay}@task a\n  @tool pay\n  @retries 0\n  Pay Ann.`;
  const calls = { calls: [{ name: 'pay', args: { to: 'Ann' } }] };
  const seen = till(rig, () => 'Receipt 7');
  rig.server.answer(calls, { status: 500 }, calls, { text: ['Done.'] });
  const { run: previous } = await ran(rig, source);
  expect([(await ran(rig, source, { previous })).output, seen.sent]).toEqual(['Done.', ['Ann']]);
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

test('Retry of a task that succeeded sends its call anew', async ({ rig }) => {
  const seen = till(rig, () => `Receipt ${seen.sent.length}`);
  const reviews: Review[] = [{ action: 'retry', feedback: '' }, { action: 'accept' }];
  rig.host.ask.review = async () => reviews.shift();
  expect((await ran(rig, payAnn)).output).toBe('Receipt 2');
});

test('the same call made twice is two calls, and Resume sends only the one that was never made', async ({ rig }) => {
  const source = `${pay}@task a\n  @tool pay\n  @retries 0\n  Pay Ann twice.`;
  const calls = { calls: [{ name: 'pay', args: { to: 'Ann' } }] };
  const seen = till(rig, () => `Receipt ${seen.sent.length}`);
  rig.server.answer(calls, { status: 500 }, calls, calls, { text: ['Done.'] });
  await ran(rig, source, { previous: (await ran(rig, source)).run });
  expect(JSON.stringify(rig.server.requests.at(-1).body)).toMatch(/Receipt 1.*Receipt 2/);
  expect(seen.sent).toHaveLength(2);
});

test('Resume with another model repeats no call of the tasks that had finished', async ({ rig }) => {
  const source = `${pay}@retries 0\n@task a\n  @tool pay\n  Pay Ann.\n@task b\n  @after a\n  @call pay(to = "Bo")\n@task c\n  @after b\n  Sum up.`;
  const first = [{ calls: [{ name: 'pay', args: { to: 'Ann' } }] }, { text: ['Paid.'] }];
  const seen = till(rig, () => 'Receipt');
  rig.server.answer(...first, { status: 500 }, ...first, { text: ['Done.'] });
  const { run: previous } = await ran(rig, source);
  const { output } = await ran(rig, source, { previous, model: 'custom/other' });
  expect([output, seen.sent]).toEqual(['Done.', ['Ann', 'Bo']]);
});

test('a result from before does not stand once a task before it has used a tool anew', async ({ rig }) => {
  const source = (to: string) =>
    `${pay}@retries 0\n@task a\n  @call pay(to = "${to}")\n@task b\n  @after a\n  @call pay(to = "Audit")\n@task c\n  @after b\n  Sum up.`;
  const seen = till(rig, () => 'Receipt');
  rig.server.answer({ status: 500 }, { text: ['Done.'] });
  await ran(rig, source('Bo'), { previous: (await ran(rig, source('Ann'))).run });
  expect(seen.sent).toEqual(['Ann', 'Audit', 'Bo', 'Audit']);
});

test('a run that keeps nothing still asks about the last run’s call that was stopped in flight', async ({ rig }) => {
  const stop = new AbortController();
  const seen = till(rig, () => (stop.abort(), new Promise(() => {})));
  const stopped = await ran(rig, payAnn, { signal: stop.signal });
  const next = await ran(rig, payAnn, { latest: stopped.run, fresh: true });
  expect([stopped.status, next.error.code, seen.sent]).toEqual(['stopped', 'not-sent-again', ['Ann']]);
});

test.for([
  ['was answered', () => 'Receipt 7', 'paste', 0],
  ['failed', () => Promise.reject(new Error('Busy.')), 'paste', 0],
  ['timed out, as the chat was told', () => Promise.reject(new OutcomeUnknown('Too late.')), 'paste', 0],
  ['was in flight', () => 'Receipt 7', 'call', 1],
] as const)('Copy and paste goes on, twice, after a call that %s', async ([, work, cutAt, repeats], { rig }) => {
  const seen = till(rig, work);
  const asked: string[] = [];
  /** Runs until it waits for a second paste, and gives what a page would have stored by `cutAt`. */
  async function visit(previous?: Run, at = 'paste'): Promise<Run> {
    const leave = new AbortController();
    const events = [];
    const inFlight: StoredEvent[] = [];
    rig.host.ask.reply = async (messages) => {
      if (!previous && messages.at(-1).text.includes('Pay Ann.')) return '{"tool": "pay", "args": {"to": "Ann"}}';
      asked.push(messages.at(-1).text);
      leave.abort();
      return '';
    };
    const { run } = await ran(rig, `${pay}Pay Ann.`, {
      model: 'paste',
      signal: leave.signal,
      onEvent: (event) => leave.signal.aborted || events.push(event),
      journal: (event) => void (seen.sent.length || inFlight.push(event)),
      ...(previous && { previous, replay: new Replay(previous.events) }),
    });
    return { ...run, events: at === 'call' ? inFlight : events };
  }
  await visit(await visit(await visit(undefined, cutAt)));
  expect(seen).toEqual({ sent: ['Ann'], repeats });
  const step = repeats ? expect.stringContaining('It was not sent again.') : asked[0];
  expect(asked.slice(1)).toEqual([step, step]);
});

test('a case whose call got no answer is an error, and retrying it sends nothing', async ({ rig }) => {
  const seen = till(rig, () => Promise.reject(new OutcomeUnknown('The line went dead.')));
  const suite = suiteOf(`${payAnn}\n@case One\n  @expect output == "Paid."`);
  const first = await tryAll(rig, suite);
  const again = await tryAll(rig, suite, {}, suite.slots(first));
  expect([statuses(first), again[0].problems[0].code, seen.sent]).toEqual([['error'], 'not-sent-again', ['Ann']]);
});
