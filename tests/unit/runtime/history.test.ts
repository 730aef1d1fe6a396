import { expect } from 'vitest';
import { digestOf } from '../../../src/core/records/digest.ts';
import { filterHistory, titleOf, type HistoryEntry } from '../../../src/core/records/history.ts';
import { statisticsOf } from '../../../src/core/records/statistics.ts';
import { summarize } from '../../../src/core/records/summary.ts';
import { runProgram } from '../../../src/runtime/run.ts';
import type { Answer } from '../../support/model-server.ts';
import { opened } from '../cases/rig.ts';
import { test, type Rig } from './rig.ts';

async function entryOf(rig: Rig, topic: string, model: string, ...answers: Answer[]): Promise<HistoryEntry> {
  const contents = {
    'main.parl': '@extends "count.parl"\nCount {{topic}}.',
    'count.parl': '@input topic\n@output int\n@repairs 1',
  };
  const { program, workspace } = opened(contents['main.parl'], contents);
  const sources = Object.entries(contents).map(([path, text]) => ({ path, text }));
  rig.server.answer(...answers);
  rig.clock.advance(1000);
  const run = await runProgram(program, { model, workspace, sources, inputs: { topic } }, rig.host);
  return { ...run, summary: summarize(run.events), digest: digestOf(run) };
}

test('runs are titled, found, filtered and summed up', async ({ rig }) => {
  const entries = [
    await entryOf(rig, 'the cafés of Ürümqi', 'custom/a', { text: ['12'] }),
    await entryOf(rig, '東京の橋 and its towers', 'custom/a', { text: ['plenty'] }, { text: ['40'] }),
    await entryOf(rig, 'grains of sand', 'custom/b', { text: ['lots'] }, { text: ['lots'] }),
    await entryOf(rig, 'the stars above', 'custom/b', { status: 401 }),
  ];
  expect(titleOf(entries[0])).toBe('the cafés of Ürümqi');
  const found = (filter: object) => filterHistory(entries, filter).map((entry) => entries.indexOf(entry));
  expect(
    [{ query: 'URUMQI cafe' }, { query: '京の' }, { query: 'plenty' }, { query: 'sand stars' }].map(found),
  ).toEqual([[0], [1], [1], []]);
  expect([{ model: 'custom/b' }, { outcome: 'failed' }, { since: entries[3].startedAt }].map(found)).toEqual([
    [2, 3],
    [2],
    [3],
  ]);
  expect(statisticsOf(entries)).toMatchObject({
    outcomes: { passed: 2, failed: 1, error: 1 },
    passRate: { share: 2 / 3 },
    repairRate: { share: 2 / 3 },
    usage: { input: 5000, output: 1000 },
    faults: [
      [expect.any(String), 2],
      ['wrong-key', 1],
    ],
    templates: [['count.parl', 4]],
  });
});
