import { expect } from 'vitest';
import { joinRuns } from '../../../src/core/records/joined.ts';
import { runSchema } from '../../../src/core/records/schemas.ts';
import { figuresOf } from '../../../src/core/records/suite-figures.ts';
import { systemClock } from '../../../src/runtime/clock.ts';
import { newHeader } from '../../../src/runtime/header.ts';
import { checkSupplied, toSupplied } from '../../../src/runtime/suite/supplied.ts';
import { betterSorter, sort, sorter, tickets } from '../../support/sorting.ts';
import { test, type Rig } from '../runtime/rig.ts';
import { opened, statuses, suiteOf, tryAll } from './rig.ts';

async function sent(rig: Rig, sources: string[], files: Record<string, string>, repeats = [1, 1]) {
  const runs = [];
  for (const [index, text] of sources.entries()) {
    const suite = suiteOf(text, { repeats: repeats[index] }, files);
    runs.push({ plan: suite.plan, trials: await tryAll(rig, suite), sources: [{ path: 'main.parl', text }] });
  }
  const results = joinRuns(runs[0], runs[1]);
  const { program } = opened(sources[0], files);
  return {
    results,
    run: runSchema.parse(toSupplied(results, { ...newHeader(program, systemClock), kind: 'cases' }, program)),
  };
}

const check = (run, source: string, files: Record<string, string>) => {
  const { program, workspace } = opened(source, files);
  return checkSupplied(run, program, workspace);
};
const figures = ({ plan, trials }) =>
  plan.columns.map((_, index) => ({ ...figuresOf(trials.filter(({ column }) => column === index)), latencyMs: 0 }));

test('two versions open to the same figures, with no call, also where one had more repeats', async ({ rig }) => {
  rig.server.reply = (asked) => (asked.includes('(order 7)') ? { status: 500 } : sort(asked));
  const files = { 'tickets.csv': tickets(10) };
  const { results, run } = await sent(rig, [betterSorter, sorter], files, [2, 1]);
  const calls = rig.server.requests.length;
  const checked = await check(run, betterSorter, files);
  expect(figures(checked)).toEqual(figures(results));
  expect(figures(checked)).toMatchObject([
    { passed: 16, failed: 2, error: 2 },
    { passed: 7, failed: 2, error: 1 },
  ]);
  expect(checked.plan.columns.map(({ version }) => !!version)).toEqual([false, true]);
  expect(rig.server.requests).toHaveLength(calls);
});

test('it holds no verdict, so a forged one counts for nothing, and a reply that is left out is not run', async ({
  rig,
}) => {
  rig.server.reply = sort;
  const files = { 'tickets.csv': tickets(3) };
  const { results, run } = await sent(rig, [sorter], files);
  expect(JSON.stringify(run)).not.toMatch(/passed|failed/);
  run.events.push({ ...results.trials[0], status: 'passed', type: 'trial', seq: 9, ms: 0, scope: [] } as never);
  (run.events[1] as unknown as { cases: unknown[] }).cases.pop();
  expect(statuses([...(await check(run, sorter, files)).trials])).toEqual(['failed', 'passed', 'unfinished']);
});

test('a version reads the documents and tables of the workspace', async ({ rig }) => {
  const source =
    '@input terms: document = "terms.md"\n@input who\nSum up {{terms}} for {{who}}.\n@cases "t.csv"\n  @expect output == "Short"';
  const files = { 'terms.md': 'No refunds.', 't.csv': 'who\nAda\n' };
  rig.server.reply = () => ({ text: ['Short'] });
  const { run } = await sent(rig, [source, source.replace('Sum up', 'Shorten')], files);
  expect(statuses([...(await check(run, source, files)).trials])).toEqual(['passed', 'passed']);
});
