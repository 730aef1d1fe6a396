import { expect, vi } from 'vitest';
import { extendBaseline } from '../../../src/core/records/baseline.ts';
import { gridOf } from '../../../src/core/records/grid.ts';
import { figuresOf } from '../../../src/core/records/suite-figures.ts';
import { plannedCasesOf, plannedTrialsOf, tallyOf } from '../../../src/core/records/suite.ts';
import { doubled, numberIn } from '../../support/doubling.ts';
import { never } from '../../support/model-server.ts';
import { test } from '../runtime/rig.ts';
import { doubling, suiteOf, statuses, tryAll } from './rig.ts';

const changesOf = (now, ...earlier) => {
  const baseline = earlier.reduce((known, run) => extendBaseline(known, now, run), new Map());
  return [...gridOf(now, baseline).values()].map(([cell]) => cell.change ?? cell.status);
};

test.for([
  ['Count.', 'unchecked'],
  ['@output markdown\nCount.', 'unchecked'],
  ['@output string\nCount.', 'unchecked'],
  ['@prefer output.length < 9 "Be brief"\nCount.', 'unchecked'],
  ['@task a\n  Count.\n@task b\n  Sum {{a.output}}', 'unchecked'],
  ['@output int\nCount.', 'passed'],
  ['@require output.length < 9 "Be brief"\nCount.', 'passed'],
  ['@task a\n  @output int\n  Count.\n@task b\n  Sum {{a.output}}', 'passed'],
])('a case with no expectation of %j is %s', async ([source, status], { rig }) => {
  rig.server.reply = () => ({ text: ['3'] });
  expect(statuses(await tryAll(rig, suiteOf(`${source}\n@case One`)))).toEqual([status]);
});

test('a case that checks nothing is outside the pass rate', async ({ rig }) => {
  const suite = suiteOf('Count.\n@case Ran\n@case Sample\n  output = "3"\n@case Wrong\n  @expect output == "3"');
  expect(figuresOf(await tryAll(rig, suite))).toMatchObject({ passed: 0, unchecked: 2, rate: { share: 0 } });
});

test('a stopped run has a trial for every place in its plan, also when only those begun were stored', async ({
  rig,
}) => {
  const suite = doubling(100, { repeats: 3 });
  rig.server.reply = (asked) => (rig.server.requests.length > 75 ? { hold: never } : doubled(asked));
  const stored = [];
  const running = tryAll(rig, suite, { onTrial: (trial) => stored.push({ ...trial, type: 'trial' }) });
  await vi.waitFor(() => expect(stored).toHaveLength(75), 20_000);
  rig.stop.abort();
  const trials = await running;
  const plan = { ...suite.plan, type: 'plan', cases: plannedCasesOf(trials, suite.plan) };
  expect(stored.length).toBeLessThan(150);
  for (const all of [trials, plannedTrialsOf([plan, ...stored])])
    expect(tallyOf(all)).toMatchObject({ passed: 75, unfinished: 225 });
});

test('each case is compared with its own last verdict, and an error is none', async ({ rig }) => {
  const suite = doubling(5, {}, '@retries 0');
  const run = async (wrong: number[], down: number[]) => {
    rig.server.reply = (asked) =>
      down.includes(numberIn(asked))
        ? { status: 500 }
        : wrong.includes(numberIn(asked))
          ? { text: ['?'] }
          : doubled(asked);
    return { plan: suite.plan, trials: await tryAll(rig, suite) };
  };
  const oldest = await run([1], [5]);
  const partial = await run([2], [1, 3, 5]);
  expect(changesOf(await run([2, 3, 5], [4]), partial, oldest)).toEqual([
    'fixed',
    'failed',
    'broke',
    'error',
    'failed',
  ]);
});

test('a row is still compared after the prompt gains an input, but not after its own value changes', async ({
  rig,
}) => {
  const run = async (inputs: string, table: string, reply: string) => {
    rig.server.reply = () => ({ text: [reply] });
    const suite = suiteOf(`${inputs}\n@cases "t.csv"\n  @expect output == word`, {}, { 't.csv': table });
    return { plan: suite.plan, trials: await tryAll(rig, suite) };
  };
  const before = await run('Say {{word}}', 'word\nelm\noak', 'elm');
  const wider = await run('Say {{word}} {{how}}', 'word,how\noak,softly\nelm,loudly', 'oak');
  expect(changesOf(wider, before)).toEqual(['fixed', 'broke']);
  expect(changesOf(await run('Say {{word}}', 'word\nash\noak', 'oak'), before)).toEqual(['failed', 'fixed']);
});

const fetching = '@tool fetch\nLook it up.\n@case Looks\n  @expect calls.some(call => call.name == "fetch")';

test('a tool that is not allowed makes an error that says how to allow it', async ({ rig }) => {
  rig.host.ask.approve = async () => false;
  rig.server.answer({ calls: [{ name: 'fetch', args: { url: 'https://shop.example/' } }] });
  const [trial] = await tryAll(rig, suiteOf(fetching));
  expect(trial).toMatchObject({ status: 'error', problems: [{ message: expect.stringContaining('--allow fetch') }] });
  expect(trial.expectations[0].met).toBeUndefined();
  expect(rig.server.requests).toHaveLength(1);
});

test('a call whose arguments do not fit is not among `calls`', async ({ rig }) => {
  rig.server.answer({ calls: [{ name: 'fetch', args: { address: 4 } }] });
  expect(statuses(await tryAll(rig, suiteOf(fetching)))).toEqual(['failed']);
});

test('a case that is taken up again still knows the calls of its finished tasks', async ({ rig }) => {
  const suite = suiteOf(
    '@task a\n  @tool calculate\n  Add.\n@task b\n  Say {{a.output}}\n@case No sums\n  @expect calls.length == 0',
  );
  rig.server.answer(
    { calls: [{ name: 'calculate', args: { expression: '1 + 1' } }] },
    { text: ['2'] },
    { status: 400 },
  );
  const first = await tryAll(rig, suite);
  expect(statuses(first)).toEqual(['error']);
  expect(statuses(await tryAll(rig, suite, {}, suite.slots(first)))).toEqual(['failed']);
  expect(rig.server.requests).toHaveLength(4);
});
