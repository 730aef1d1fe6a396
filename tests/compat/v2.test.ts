// The backup in v2/ is frozen: every release must go on restoring it.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { originOf } from '../../src/core/records/conversation.ts';
import { trialsOf } from '../../src/core/records/suite.ts';
import { restoreBackup } from '../../src/lib/storage/backup.ts';
import { listClassRows } from '../../src/lib/storage/class-table.ts';
import { listRuns, loadRun } from '../../src/lib/storage/runs.ts';
import { readModelPreferences } from '../../src/lib/storage/settings.ts';
import { listValues, readToolSettings } from '../../src/lib/storage/tools.ts';
import { loadWorkspace } from '../../src/lib/storage/workspaces.ts';

test('the backup, with a conversation, a run of cases, an image, the class table and tools', async () => {
  const restored = await restoreBackup(new Blob([readFileSync(new URL('v2/backup.jsonl.gz', import.meta.url))]));
  expect(restored).toMatchObject({ files: 2, runs: 4 });
  const [id] = restored.ids;
  const { files } = await loadWorkspace(id);
  expect(files.find(({ path }) => path === 'dot.png').content).toEqual(Uint8Array.of(137, 80, 78, 71, 0, 255));

  const [suite, last] = await Promise.all((await listRuns(id, 10)).map((row) => loadRun(row.id)));
  expect(trialsOf(suite.events).map(({ status }) => status)).toEqual(['passed', 'failed']);
  const reply = 'Grünkohl survives frost. '.repeat(12).trim();
  expect(originOf(last).turns.map(({ text }) => text)).toEqual([reply, 'And leeks?', reply, 'And beans?']);

  expect(await listClassRows([])).toMatchObject([{ arrival: { handIn: { learner: 'Zoë Ng' } } }]);
  expect(await listValues(id)).toEqual([{ key: 'sown', value: ['kale'] }]);
  expect(await readToolSettings()).toMatchObject({ servers: [{ name: 'seeds' }], grants: [] });
  expect(await readModelPreferences()).toMatchObject({ model: 'custom/m' });
});
