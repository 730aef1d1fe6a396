import { expect } from 'vitest';
import { figuresOf } from '../../../src/core/records/suite-figures.ts';
import { runProgram } from '../../../src/runtime/run.ts';
import { doubled, numberIn, rightAtRandom } from '../../support/doubling.ts';
import { test } from '../runtime/rig.ts';
import { doubling, giveCache, suiteOf, statuses, tryAll } from './rig.ts';

const verdict = (pass: boolean) => ({ text: [JSON.stringify({ reason: 'So it is.', pass })] });

test('a second run has the verdicts, tokens and cost of the first, and says that they are cached', async ({ rig }) => {
  giveCache(rig);
  rig.server.reply = rightAtRandom(3);
  const suite = doubling(30);
  const first = await tryAll(rig, suite);
  const second = await tryAll(rig, suite);
  expect(new Set(statuses(first))).toEqual(new Set(['passed', 'failed']));
  expect(statuses(second)).toEqual(statuses(first));
  expect(figuresOf(second)).toMatchObject({ ...figuresOf(first), cached: 30 });
  expect(second[0].summary.usage).toEqual({ input: 0, output: 0 });
  expect(rig.server.requests).toHaveLength(30);
});

test('a reply from the cache is priced as it was when it was given', async ({ rig }) => {
  giveCache(rig);
  const suite = doubling(2, { columns: [{ label: 'm', model: 'openai/gpt-4o-mini' }] });
  const { cost } = figuresOf(await tryAll(rig, suite));
  expect(cost).toBeGreaterThan(0);
  expect(figuresOf(await tryAll(rig, suite))).toMatchObject({ cost, cached: 2 });
});

test.for<[string, string, object[]]>([
  ['is cut off', 'Count.', [{ text: ['1, 2'], finish: 'length' }]],
  ['is empty', 'Count.', [{ text: [] }]],
  ['is filtered', 'Count.', [{ text: [], finish: 'filtered' }]],
  ['fails its type after a repair', '@output int\n@repairs 1\nCount.', [{ text: ['many'] }, { text: ['lots'] }]],
  ['a judge refuses', '@judge It counts.\n@repairs 0\nCount.', [{ text: ['3'] }, verdict(false)]],
  [
    'a judge refuses at its second try',
    '@judge It counts.\n@repairs 0\nCount.',
    [{ text: ['3'] }, { text: ['Hm.'] }, verdict(false)],
  ],
  [
    'a later task refuses',
    '@repairs 0\n@task a\n  Count.\n@task b\n  @output int\n  Sum {{a.output}}',
    [{ text: ['3'] }, { text: ['no'] }],
  ],
])('a case whose reply %s is not given another chance', async ([, source, answers], { rig }) => {
  giveCache(rig);
  const suite = suiteOf(`${source}\n@case One`);
  rig.server.answer(...answers);
  expect(statuses([...(await tryAll(rig, suite)), ...(await tryAll(rig, suite))])).toEqual(['failed', 'failed']);
  expect(rig.server.requests).toHaveLength(answers.length);
});

test('the better reply of a later round does not become that of the first', async ({ rig }) => {
  giveCache(rig);
  const suite = suiteOf(
    '@task roll\n  Roll.\n  @rounds 3\n  @if output != "6"\n    @next roll\n@case One\n  @expect output == "6"',
  );
  rig.server.answer({ text: ['2'] }, { text: ['6'] });
  await tryAll(rig, suite);
  const [again] = await tryAll(rig, suite);
  expect(again.events.flatMap((event) => (event.type === 'reply' ? event.text : []))).toEqual(['2', '6']);
  expect(rig.server.requests).toHaveLength(2);
});

test('a single run that passed is no head start for its case, and a failed case does not spoil Run', async ({
  rig,
}) => {
  giveCache(rig);
  const suite = suiteOf('@output int\n@repairs 0\nCount.\n@case One');
  const run = () => runProgram(suite.program, { model: 'custom/m' }, rig.host);
  rig.server.answer({ text: ['3'] }, { text: ['many'] });
  await run();
  expect(statuses(await tryAll(rig, suite))).toEqual(['failed']);
  expect((await run()).events.at(-1)).toMatchObject({ status: 'ok', value: 3 });
});

test('an error is asked again, and a fresh run replaces passes and failures alike', async ({ rig }) => {
  giveCache(rig);
  const suite = doubling(3, {}, '@retries 0');
  rig.server.reply = (asked) => [doubled(asked), { text: ['?'] }, { status: 500 }][numberIn(asked) - 1];
  await tryAll(rig, suite);
  rig.server.reply = (asked) => (numberIn(asked) === 1 ? { text: ['?'] } : doubled(asked));
  expect(statuses(await tryAll(rig, suite))).toEqual(['passed', 'failed', 'passed']);
  await tryAll(rig, suite, { fresh: true });
  expect(statuses(await tryAll(rig, suite))).toEqual(['failed', 'passed', 'passed']);
  expect(rig.server.requests).toHaveLength(3 + 1 + 3);
});

test('a judge that gave no verdict is asked again, about the same reply', async ({ rig }) => {
  giveCache(rig);
  const suite = suiteOf('Greet.\n@case Warm\n  @judge It is warm.');
  rig.server.reply = () => ({ text: ['Hello.'] });
  const first = await tryAll(rig, suite);
  expect(statuses(first)).toEqual(['error']);
  const sent = rig.server.requests.length;
  rig.server.answer(verdict(true));
  expect(statuses(await tryAll(rig, suite, {}, suite.slots(first)))).toEqual(['passed']);
  expect(rig.server.requests).toHaveLength(sent + 1);
});
