// Node has no IndexedDB, so these tests also show that the memory fallback works.

import { randomBytes } from 'node:crypto';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import type { Run } from '../../../src/core/records/run.ts';
import { database } from '../../../src/lib/storage/database.ts';
import type { Room } from '../../../src/lib/storage/room.ts';
import type { FileRow } from '../../../src/lib/storage/rows.ts';
import { labelRun, listRuns, loadRun, saveRun } from '../../../src/lib/storage/runs.ts';
import { readModelPreferences, writeModelPreferences } from '../../../src/lib/storage/settings.ts';
import { readLexiconSession, writeLexiconSession } from '../../../src/lib/storage/lexicon-sessions.ts';
import { listWorkspaces, loadWorkspace, purgeDeleted, saveWorkspace } from '../../../src/lib/storage/workspaces.ts';
import { askAgainForRoom, askForRoomWith, write } from '../../../src/lib/storage/write.ts';

const db = await database();
const workspace = { id: 'w', name: 'W', updatedAt: 1 };
const file: FileRow = { id: 'f', workspaceId: 'w', path: 'main.parl', content: 'one', rev: 0, writer: 'a' };
const save = (...files: Partial<FileRow>[]) =>
  saveWorkspace({ workspace, files: files.map((it) => ({ ...file, ...it })) });
const contents = async () => Object.fromEntries((await loadWorkspace('w'))!.files.map((it) => [it.path, it.content]));

function runOf(id: string, startedAt: number, text: string): Run {
  const stamp = { ms: 0, scope: [] };
  return {
    ...{ v: 1, id, startedAt, app: '0', kind: 'prompt', path: 'main.parl', specHash: '0' },
    events: [
      { ...stamp, seq: 0, type: 'start', inputs: {}, sources: [{ path: 'main.parl', text }] },
      {
        ...stamp,
        seq: 1,
        type: 'request',
        call: 1,
        why: 'prompt',
        model: 'echo',
        messages: [{ role: 'user', text }],
        settings: {},
      },
    ],
  };
}

const store = ({ events, ...header }: Run, more = {}) => saveRun({ ...header, workspaceId: 'w', ...more }, events);

beforeEach(() => Promise.all(db.tables.map((table) => table.clear())));

describe('files', () => {
  test('a save from a stale revision becomes a copy', async () => {
    await save({});
    await save({ rev: 1, content: 'theirs', writer: 'b' });
    const [copy] = await save({ rev: 1, content: 'mine' });
    expect(copy!.id).not.toBe('f');
    expect(await contents()).toEqual({ 'main.parl': 'theirs', 'main (conflict copy).parl': 'mine' });
  });

  test('a tab does not conflict with itself, or with the same text', async () => {
    await save({});
    await save({ content: 'two' });
    await save({ content: 'two', writer: 'b' });
    expect(await contents()).toEqual({ 'main.parl': 'two' });
  });

  test('an edit outlives a deletion in another tab', async () => {
    await save({});
    await save({ rev: 1, deletedAt: 5, writer: 'b' });
    const [row] = await save({ rev: 1, content: 'mine' });
    expect(row).toMatchObject({ id: 'f', content: 'mine', deletedAt: undefined });
  });

  test('two tabs that each add the same name keep both files', async () => {
    await save({});
    await save({ id: 'g', path: 'MAIN.parl', content: 'other', writer: 'b' });
    expect(await contents()).toEqual({ 'main.parl': 'one', 'MAIN (2).parl': 'other' });
  });

  test('a name given up in a save can be taken in the same save, in either order', async () => {
    await save({}, { id: 'g', path: 'b.parl', content: 'two' });
    await save({ rev: 1, path: 'b.parl' }, { id: 'g', rev: 1, content: 'two' });
    expect(await contents()).toEqual({ 'b.parl': 'one', 'main.parl': 'two' });
  });

  test('unknown fields and unreadable rows stay', async () => {
    await db.files.bulkPut([
      { ...file, colour: 'red' },
      { id: 'odd', workspaceId: 'w' },
    ] as never);
    await save({ content: 'two' });
    expect(await contents()).toEqual({ 'main.parl': 'two' });
    expect(await db.files.toArray()).toMatchObject([{ colour: 'red' }, { id: 'odd' }]);
  });

  test('a deleted workspace is hidden at once, and purged with its runs after a day', async () => {
    await saveWorkspace({ workspace: { ...workspace, deletedAt: Date.now() }, files: [file] });
    await store(runOf('r', 1, 'x'.repeat(300)));
    await purgeDeleted('other');
    expect([await listWorkspaces(), await db.files.count()]).toEqual([[], 1]);
    await db.workspaces.update('w', { deletedAt: Date.now() - 25 * 3600_000 });
    await purgeDeleted('other');
    expect(await Promise.all(db.tables.map((table) => table.count()))).toEqual(db.tables.map(() => 0));
  });

  test('the cards of a lexicon go when their workspace is purged, and not before', async () => {
    // Node has no web storage.
    const items = {};
    const methods = {
      getItem: (key) => items[key],
      setItem: (key, value) => (items[key] = value),
      removeItem: (key) => delete items[key],
    };
    vi.stubGlobal('localStorage', Object.setPrototypeOf(items, methods));
    onTestFinished(() => void vi.unstubAllGlobals());
    await saveWorkspace({ workspace: { ...workspace, deletedAt: Date.now() }, files: [file] });
    for (const id of ['w', 'open']) writeLexiconSession(id, { id });
    await purgeDeleted('open');
    expect(readLexiconSession('w')).toEqual({ id: 'w' });
    await db.workspaces.update('w', { deletedAt: Date.now() - 25 * 3600_000 });
    await purgeDeleted('open');
    expect(['w', 'open'].map(readLexiconSession)).toEqual([undefined, { id: 'open' }]);
  });
});

describe('runs', () => {
  test('a long text is stored once, and comes back in every place', async () => {
    const text = 'long '.repeat(100);
    await store(runOf('a', 1, text));
    await store(runOf('b', 2, text), { title: 'Second' });
    expect(await db.blobs.count()).toBe(1);
    expect(JSON.stringify(await db.events.toArray())).not.toContain(text);
    expect(await loadRun('b')).toEqual(runOf('b', 2, text));
    expect((await listRuns('w', 5)).map(({ id }) => id)).toEqual(['b', 'a']);
  });

  test('a run that has lost a text is not shown without it', async () => {
    await store(runOf('a', 1, 'long '.repeat(100)));
    await db.blobs.clear();
    expect(await loadRun('a')).toBeUndefined();
  });
});

describe('full storage', () => {
  const noise = (length: number) => randomBytes(length).toString('base64').slice(0, length);
  const ids = () => db.runs.toCollection().primaryKeys();
  const all = ['r0', 'r1', 'r2', 'r3', 'r4', 'r5', 'r6'];
  const ask = vi.fn<(room: Room) => Promise<boolean>>();
  const writeWhen = (bytes: number, hasRoom: () => Promise<boolean>) =>
    write(async () => {
      if (!(await hasRoom())) throw new DOMException('Full', 'QuotaExceededError');
    }, new Uint8Array(bytes));
  const onceRunsWent = async () => (await db.runs.count()) < all.length;

  // A text of 200,000 random letters is sure to give back 150 kB.
  beforeEach(async () => {
    askForRoomWith(ask.mockReset().mockResolvedValue(true));
    askAgainForRoom();
    await save({});
    await db.cache.put({ key: 'k', usedAt: 1, text: 'cached'.repeat(1000) } as never);
    const [pinned, shared] = [noise(200_000), noise(200_000)];
    const texts = [pinned, pinned, 'small '.repeat(100), noise(200_000), shared, shared, noise(200_000)];
    for (const [at, text] of texts.entries()) await store(runOf(`r${at}`, at, text), { pinned: at === 0 });
  });

  test('the cache goes unasked, if it is enough', async () => {
    await writeWhen(5000, async () => (await db.cache.count()) === 0);
    expect([await ids(), ask.mock.calls]).toEqual([all, []]);
  });

  test('only the runs that give enough room back are offered, oldest first, and go once that is agreed', async () => {
    await writeWhen(200_000, onceRunsWent);
    expect(ask.mock.calls).toMatchObject([[{ runs: [{ id: 'r3' }, { id: 'r4' }, { id: 'r5' }] }]]);
    expect([await ids(), await db.blobs.count(), await db.cache.count()]).toEqual([['r0', 'r1', 'r2', 'r6'], 3, 1]);
  });

  test('what cannot be made to fit deletes nothing, and asks nothing', async () => {
    await expect(writeWhen(500_000, onceRunsWent)).rejects.toThrow('Full');
    expect([await ids(), await db.cache.count(), ask.mock.calls]).toEqual([all, 1, []]);
  });

  test('a refusal keeps the runs, and holds until the person tries again', async () => {
    ask.mockResolvedValueOnce(false);
    for (let times = 0; times < 2; times++) await expect(writeWhen(50_000, onceRunsWent)).rejects.toThrow('Full');
    expect([await ids(), ask.mock.calls.length]).toEqual([all, 1]);
    askAgainForRoom();
    await writeWhen(50_000, onceRunsWent);
    expect(await ids()).toEqual(all.filter((id) => id !== 'r3'));
  });

  test('a run that is pinned while the question is open stays, and others are asked about', async () => {
    ask.mockImplementationOnce(() => labelRun('r3', { pinned: true }).then(() => true));
    await writeWhen(50_000, onceRunsWent);
    expect([await ids(), ask.mock.calls.length]).toEqual([['r0', 'r1', 'r2', 'r3', 'r6'], 2]);
  });

  test('nothing goes if room was made while the question was open', async () => {
    await writeWhen(50_000, async () => ask.mock.calls.length > 0);
    expect(await ids()).toEqual(all);
  });
});

test('a setting that does not fit its schema reads as absent', async () => {
  await writeModelPreferences({ connections: {}, model: 'echo' });
  expect(await readModelPreferences()).toEqual({ connections: {}, model: 'echo' });
  await writeModelPreferences({ connections: 3 });
  expect(await readModelPreferences()).toBeUndefined();
});
