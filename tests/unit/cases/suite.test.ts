import { expect, vi } from 'vitest';
import { trialsText } from '../../../src/bundle/trial-table.ts';
import { figuresOf, rateOf } from '../../../src/core/records/suite-figures.ts';
import { tallyOf, trialKey, type Trial } from '../../../src/core/records/suite.ts';
import { systemClock } from '../../../src/runtime/clock.ts';
import { doubled, numberIn } from '../../support/doubling.ts';
import { never } from '../../support/model-server.ts';
import { key, test } from '../runtime/rig.ts';
import { doubling, suiteOf, statuses, tryAll } from './rig.ts';

test('1,000 cases end rightly on a server that throttles, drops and stalls, and none is asked twice', async ({
  rig,
}) => {
  // Waits between tries are cut short. Deadlines are real, so that only a request which does stall reaches one.
  let skipped = 0;
  rig.host.clock = {
    now: () => Date.now() + skipped,
    sleep: async (ms) => void (skipped += ms),
    after: (ms, action) => systemClock.after(ms === 120_000 ? 3000 : ms, action),
  };
  const tries = new Map<number, number>();
  const answered: number[] = [];
  rig.server.reply = (asked) => {
    const n = numberIn(asked);
    const time = tries.set(n, (tries.get(n) ?? 0) + 1).get(n);
    if (n % 9 === 0 && time <= 4) return { status: 429, headers: { 'retry-after': '7' } };
    if (n % 37 === 0 && time <= 3) return { text: ['= '], fault: time === 1 ? 'close' : 'reset' };
    if (n % 331 === 0 && time === 1) return { text: ['= '], hold: never };
    answered.push(n);
    return n % 100 === 0 ? { text: ['No idea'] } : doubled(asked);
  };
  const trials = await tryAll(rig, doubling(1000));
  expect(statuses(trials)).toEqual(
    Array.from({ length: 1000 }, (_, index) => ((index + 1) % 100 ? 'passed' : 'failed')),
  );
  expect([answered.length, new Set(answered).size]).toEqual([1000, 1000]);
}, 120_000);

test('while a server asks for a pause, no other case is sent', async ({ rig }) => {
  const times: number[] = [];
  rig.server.reply = (asked) =>
    times.push(rig.clock.now()) === 1 ? { status: 429, headers: { 'retry-after': '90' } } : doubled(asked);
  const start = rig.clock.now();
  expect(tallyOf(await tryAll(rig, doubling(20))).passed).toBe(20);
  expect(times.filter((time) => time < start + 90_000).length).toBeLessThanOrEqual(8);
});

test('a wrong key ends a column after a few calls, as errors', async ({ rig }) => {
  rig.server.reply = () => ({ status: 401 });
  expect(tallyOf(await tryAll(rig, doubling(300)))).toMatchObject({ error: 300, failed: 0 });
  expect(rig.server.requests.length).toBeLessThanOrEqual(32);
});

test('a stopped conversation is taken up at the turn that it had reached', async ({ rig }) => {
  const suite = suiteOf('Name a tree.\n@case Two turns\n  @user Another.\n  @expect output == "Elm"');
  const kept = new Map<string, Trial>();
  rig.server.answer({ text: ['Oak'] }, { hold: never }, { text: ['Elm'] });
  const running = tryAll(rig, suite, { onTrial: (trial, hasEnded) => hasEnded || kept.set(trialKey(trial), trial) });
  await vi.waitFor(() => expect(rig.server.requests).toHaveLength(2), 10_000);
  rig.stop.abort();
  expect(statuses(await running)).toEqual(['unfinished']);

  const resumed = await tryAll(rig, suite, { signal: undefined }, suite.slots([...kept.values()]));
  expect(statuses(resumed)).toEqual(['passed']);
  expect(rig.server.requests).toHaveLength(3);
  expect(rig.sent.body.messages.map(({ content }) => content)).toEqual(['Name a tree.', 'Oak', 'Another.']);
});

test("a case's judge gives its reason, on the model that was named for it", async ({ rig }) => {
  const suite = suiteOf('Greet.\n@case Warm\n  output = "Go away."\n  @judge It is friendly.', {
    judge: 'custom/judge',
  });
  rig.server.answer({ text: ['{"reason": "It is rude.", "pass": false}'] });
  expect(await tryAll(rig, suite)).toMatchObject([
    { status: 'failed', expectations: [{ met: false, detail: 'It is rude.' }] },
  ]);
  expect(rig.server.requests.map(({ body }) => body.model)).toEqual(['judge']);
});

test('a reply that fails the contract is a failure, unless the case expects that', async ({ rig }) => {
  const suite = suiteOf('@output int\n@repairs 0\nCount.\n@case Plain\n@case Refused\n  @expect fails');
  rig.server.reply = () => ({ text: ['many'] });
  expect(statuses(await tryAll(rig, suite))).toEqual(['failed', 'passed']);
});

test('columns differ in model, settings, profile and version, and never fall back', async ({ rig }) => {
  const sources = [{ path: 'old.parl', text: '@input word\nRhyme {{word}}.' }];
  const columns = [
    { label: 'a', model: 'custom/a', settings: { temperature: 1.5 } },
    { label: 'b', model: 'custom/b', profile: { name: 'p', settings: { temperature: 2, seed: 4 } } },
    { label: 'c', model: 'custom/c', version: { name: 'old', sources } },
    { label: 'd', model: 'custom/gone' },
  ];
  const source =
    '@temperature 0.5\n@fallback custom/a\n@input word\nSpell {{word}}.\n@case One\n  word = "elm"\n  @expect output == "ok"';
  rig.server.reply = (_, { body }) => (body.model === 'gone' ? { status: 404 } : { text: ['ok'] });
  expect(statuses(await tryAll(rig, suiteOf(source, { columns })))).toEqual(['passed', 'passed', 'passed', 'error']);
  const sent = rig.server.requests.map(({ body }) => [
    body.model,
    body.temperature,
    body.seed,
    body.messages[0].content,
  ]);
  expect(sent.sort()).toEqual([
    ['a', 1.5, undefined, 'Spell elm.'],
    ['b', 0.5, 4, 'Spell elm.'],
    ['c', undefined, undefined, 'Rhyme elm.'],
    ['gone', 0.5, undefined, 'Spell elm.'],
  ]);
});

test.for([
  [8, 10, 0.4902, 0.9433],
  [0, 20, 0, 0.1611],
  [5, 5, 0.5655, 1],
])("%i of %i has Wilson's interval", ([passes, trials, low, high]) => {
  expect(rateOf(passes, trials)).toEqual({
    share: passes / trials,
    low: expect.closeTo(low, 3),
    high: expect.closeTo(high, 3),
  });
});

test('exports hold each trial, with no key and no formula', async ({ rig }) => {
  const suite = suiteOf('@input word\nSay {{word}}\n@case One\n  word = "@SUM(1)"\n  @expect output == "x"');
  rig.server.answer({ text: [`=cmd() ${key}`] });
  const trials = await tryAll(rig, suite);
  expect(figuresOf(trials)).toMatchObject({ failed: 1, usage: { input: 1000, output: 200 } });
  expect(JSON.parse(trialsText(trials, suite.plan, 'jsonl'))).toMatchObject({
    case: 'One',
    status: 'failed',
    inputs: { word: '@SUM(1)' },
    reply: '=cmd() [key hidden]',
  });
  const csv = trialsText(trials, suite.plan, 'csv');
  expect(csv).toContain("'=cmd() [key hidden]");
  expect(csv).not.toMatch(/(^|,)"?[=@]|sk-test/m);
});
