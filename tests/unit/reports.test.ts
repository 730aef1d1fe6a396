// Faults that users of other prompt tools report. The browser tests have those about keys in shares,
// Anthropic's header, Ollama's origins and full storage.

import { expect } from 'vitest';
import { applyEdits } from '../../src/core/base/diagnostic.ts';
import { figuresOf } from '../../src/core/records/suite-figures.ts';
import { tallyOf } from '../../src/core/records/suite.ts';
import { resultOf } from '../../src/core/records/summary.ts';
import { compile } from '../../src/api/index.ts';
import { estimateSuite } from '../../src/runtime/suite/estimate.ts';
import { runProgram } from '../../src/runtime/run.ts';
import { doubled, numberIn } from '../support/doubling.ts';
import { doubling, giveCache, suiteOf, opened, statuses, tryAll } from './cases/rig.ts';
import { test, type Rig } from './runtime/rig.ts';

async function replyTo(rig: Rig, source: string, reply: string, model = 'custom/m', inputs = {}) {
  rig.server.answer({ text: [reply] });
  return resultOf(await runProgram(opened(`@repairs 0\n${source}`).program, { model, inputs }, rig.host));
}

test('a value is never escaped as HTML', async ({ rig }) => {
  await replyTo(rig, 'Fix {{x}}', 'Done', 'custom/m', { x: 'a < "b"' });
  expect(rig.sent.body.messages[0].content).toBe('Fix a < "b"');
});

test('nested JSON in a prompt compiles to itself', () => {
  const text = 'Reply like {"a":{"b":1}}';
  expect(compile(text)).toMatchObject({ diagnostics: [], messages: [{ text }] });
});

test('bare words as a value are an error that offers quotes', () => {
  const source = '@var hi = Hello, world!\n{{hi}}';
  const [{ severity, fixes }] = compile(source).diagnostics;
  expect([severity, applyEdits(source, fixes[0].edits)]).toEqual(['error', '@var hi = "Hello, world!"\n{{hi}}']);
});

test('a wrong item fails the list, and is named', async ({ rig }) => {
  const { ok, problems } = await replyTo(rig, '@output int[]\nCount.', '[1, "many", 3]');
  expect([ok, problems.map(({ message }) => message)]).toEqual([false, [expect.stringMatching(/^Row 2: .*many/)]]);
});

test('a reply of the wrong shape is shown beside what was expected', async ({ rig }) => {
  const { error } = await replyTo(rig, '@output { n: int }\nCount.', 'n/a');
  expect(error.message).toMatch(/Expected .*n.* but the reply was .*n\/a/);
});

test('an optional field is fitted to OpenAI and to Gemini', async ({ rig }) => {
  const source = '@output { a: string, b?: string }\nFill in.';
  expect((await replyTo(rig, source, '{"a":"x","b":null}', 'openai/gpt-4o-mini')).output).toEqual({ a: 'x' });
  expect(rig.sent.body.text.format).toMatchObject({
    strict: true,
    schema: { required: ['a', 'b'], additionalProperties: false },
  });
  expect((await replyTo(rig, source, '{"a":"x"}', 'google/gemini-2.5-flash')).output).toEqual({ a: 'x' });
  expect(JSON.stringify(rig.sent.body.generationConfig)).toContain('"required":["a"]');
});

test('a choice that is not among the labels is refused, and the schema lists only those', async ({ rig }) => {
  const { ok } = await replyTo(rig, '@var labels = ["red", "blue"]\n@output oneof(labels)\nPick.', 'green');
  expect(ok).toBe(false);
  expect(JSON.stringify(rig.sent.body.response_format)).toContain('"enum":["red","blue"]');
});

test('five repeats are five calls and a rate, even with the reply in the cache', async ({ rig }) => {
  giveCache(rig);
  rig.server.reply = doubled;
  await tryAll(rig, doubling(1));
  rig.server.answer({ text: ['= 3'] });
  expect(figuresOf(await tryAll(rig, doubling(1, { repeats: 5 })))).toMatchObject({ rate: { share: 0.8 }, cached: 0 });
  expect(rig.server.requests).toHaveLength(1 + 5);
});

test('errors are kept apart from failures, and retrying two makes two calls', async ({ rig }) => {
  const suite = doubling(10);
  rig.server.reply = (asked) =>
    numberIn(asked) < 3 ? { status: 500 } : numberIn(asked) === 3 ? { text: ['?'] } : doubled(asked);
  const trials = await tryAll(rig, suite);
  expect(tallyOf(trials)).toMatchObject({ passed: 7, failed: 1, error: 2 });
  rig.server.reply = doubled;
  rig.server.requests.length = 0;
  const errors = suite.slots(trials).filter(({ earlier }) => earlier.status === 'error');
  expect(statuses(await tryAll(rig, suite, {}, errors))).toEqual(['passed', 'passed']);
  expect(rig.server.requests).toHaveLength(2);
});

test('a follow-up in a case carries the first reply', async ({ rig }) => {
  rig.server.answer({ text: ['The Elbe.'] });
  await tryAll(rig, suiteOf('Name a river\n@case Two turns\n  @user How long is it?'));
  expect(rig.sent.body.messages).toEqual([
    { role: 'user', content: 'Name a river' },
    { role: 'assistant', content: 'The Elbe.' },
    { role: 'user', content: 'How long is it?' },
  ]);
});

test('200 cases on two models have a price first, and a cap that holds', async ({ rig }) => {
  const columns = ['openai/gpt-4o-mini', 'anthropic/claude-haiku-4-5'].map((model) => ({ label: model, model }));
  const suite = doubling(200, { columns });
  const { calls, cost } = await estimateSuite(suite, suite.slots(), rig.host);
  // 60,000 tokens of replies from each, at $0.60 and $5 a million, and little for the prompts.
  expect([calls, cost, rig.server.requests.length]).toEqual([400, expect.closeTo(0.337, 2), 0]);

  const trials = await tryAll(rig, suite, { allowance: { cap: { calls: 50, tokens: 1e9 } } });
  expect(rig.server.requests).toHaveLength(50);
  expect(tallyOf(trials)).toMatchObject({ failed: 50, error: 0 });
});
