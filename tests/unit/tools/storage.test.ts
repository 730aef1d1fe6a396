import { expect, test } from 'vitest';
import { changeToolSettings, listValues, readToolSettings, writeValue } from '../../../src/lib/storage/tools.ts';
import { purgeDeleted, saveWorkspace } from '../../../src/lib/storage/workspaces.ts';

test("a workspace's grants and values go when it does", async () => {
  const grants = ['w', 'w/2'].map((workspaceId) => ({ workspaceId, origin: 'shop', name: 'refund' }));
  const servers = [{ name: 'shop', url: 'https://shop.example.com/mcp', tools: [] }];
  await changeToolSettings(() => ({ servers, grants }));
  for (const id of ['w', 'w/2']) {
    await saveWorkspace({ workspace: { id, name: id, updatedAt: 1 }, files: [] });
    await writeValue(id, 'orders', [id]);
  }

  await saveWorkspace({ workspace: { id: 'w', name: 'w', updatedAt: 1, deletedAt: 1 }, files: [] });
  await purgeDeleted('w/2');
  expect(await readToolSettings()).toEqual({ servers, grants: [grants[1]] });
  expect(await listValues('w')).toEqual([]);
  expect(await listValues('w/2')).toEqual([{ key: 'orders', value: ['w/2'] }]);
});
