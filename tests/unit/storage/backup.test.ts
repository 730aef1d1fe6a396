import { randomBytes } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { nothingRestored, restoreBackup, writeBackup } from '../../../src/lib/storage/backup.ts';
import { listClassRows, saveClassRows } from '../../../src/lib/storage/class-table.ts';
import { database } from '../../../src/lib/storage/database.ts';
import { readEmbeddingModel, writeEmbeddingModel } from '../../../src/lib/storage/embeddings.ts';
import { loadRun, saveRun } from '../../../src/lib/storage/runs.ts';
import { writeSecret } from '../../../src/lib/storage/secrets.ts';
import { changeToolSettings, listValues, readToolSettings, writeValue } from '../../../src/lib/storage/tools.ts';
import { loadWorkspace, saveWorkspace } from '../../../src/lib/storage/workspaces.ts';

const db = await database();
const noise = (length: number) => randomBytes(length).toString('base64').slice(0, length);
const erase = () => Promise.all(db.tables.map((table) => table.clear()));
const counts = () => Promise.all(db.tables.map((table) => table.count()));
const history = () => Promise.all([db.runs, db.events, db.blobs].map((table) => table.toArray()));
const bytesOf = async (file: Blob) => Buffer.from(await file.arrayBuffer());
const unpacked = async () => String(gunzipSync(await bytesOf(await writeBackup())));

function addWorkspace(id: string, files: Record<string, string | Uint8Array> = {}, deletedAt?: number) {
  return saveWorkspace({
    workspace: { id, name: id, updatedAt: 1, deletedAt },
    files: Object.entries(files).map(([path, content]) => ({ id: id + path, workspaceId: id, path, content, rev: 0 })),
  });
}

let startedAt = 0;

/** A run that sends the source and then these turns, once for each of its calls. */
function addRun(id: string, source: string, { said = [] as string[], calls = 1, ...more } = {}) {
  const turns = said.map((text, index) => ({ role: index % 2 ? 'user' : 'assistant', text }));
  const messages = [{ role: 'user', text: source }, ...turns];
  const request = { type: 'request', call: 1, why: 'prompt', model: 'echo', messages, settings: {} };
  const start = { type: 'start', inputs: {}, sources: [{ path: 'main.parl', text: source }], turns };
  const header = { v: 1, id, startedAt: startedAt++, app: '0', kind: 'prompt', path: 'main.parl', specHash: '0' };
  const events = [start, ...Array(calls).fill(request)].map((body, seq) => ({ seq, ms: 0, scope: [], ...body }));
  return saveRun({ ...header, workspaceId: 'w', ...more } as never, events);
}

beforeEach(async () => {
  await erase();
  await addWorkspace('w', { 'main.parl': 'Grüß \ud800\n😀', 'a.png': Uint8Array.of(0, 255, 10) });
});

test('files and runs come back as they were, and a second restore adds nothing', async () => {
  await addRun('long', noise(300), { calls: 250 });
  await addRun('other', '語'.repeat(200_000), { pinned: true });
  const [before, backup] = [await history(), await writeBackup()];
  await erase();
  expect(await restoreBackup(backup)).toEqual({ ids: ['w'], files: 2, runs: 2, settings: 0 });
  expect(await history()).toEqual(before);
  const { files } = await loadWorkspace('w');
  expect(files.map(({ content }) => content)).toEqual(
    expect.arrayContaining(['Grüß \ud800\n😀', Uint8Array.of(0, 255, 10)]),
  );
  expect(await restoreBackup(backup)).toMatchObject({ files: 0, runs: 0 });
});

test('a text that many runs use is written once', async () => {
  const text = noise(50_000);
  for (let run = 0; run < 20; run++) await addRun(`r${run}`, text);
  expect((await unpacked()).split(text)).toHaveLength(2);
});

test('conversations take room in step with their length, also when two are held by turns', async () => {
  const said = { a: [], b: [] };
  const sizes = [];
  for (let turn = 1; turn <= 60; turn++) {
    for (const name of ['a', 'b']) {
      said[name].push(noise(400), noise(100));
      await addRun(`${name}${turn}`, 'Chat', { said: said[name], parent: `${name}${turn - 1}` });
    }
    if (turn % 30 === 0) sizes.push((await unpacked()).length);
  }
  expect(sizes[1] / sizes[0]).toBeLessThan(2.1);
  const [before, backup] = [await history(), await writeBackup()];
  await erase();
  await restoreBackup(backup);
  expect(await history()).toEqual(before);
});

test('it holds the class table, kept values and servers, but no key, grant, cached reply or deleted work', async () => {
  const server = (name: string, rest = '') => ({ name, url: `https://example.com/mcp${rest}`, tools: [] });
  const servers = [server('shop'), server('a', '?key=hidden'), server('b', '/hidden0123456789abcdef')];
  await changeToolSettings(() => ({ servers, grants: [{ workspaceId: 'w', origin: 'shop', name: 'hidden' }] }));
  const rows = [{ addedAt: 1, arrival: { from: 'mail.txt', problem: 'Cut short.' } }];
  await Promise.all([saveClassRows(rows), writeValue('w', 'orders', [7]), writeEmbeddingModel('custom/e')]);
  await writeSecret({ connectionId: 'custom', origin: 'https://example.com', key: 'hidden' });
  await db.cache.put({ key: 'hidden', usedAt: 1 });
  await addWorkspace('gone', { 'main.parl': 'hidden' }, Date.now());
  await Promise.all([writeValue('gone', 'k', 'hidden'), addRun('r', 'hidden'.repeat(99), { workspaceId: 'gone' })]);
  const backup = await unpacked();
  expect(backup).not.toContain('hidden');

  await erase();
  await changeToolSettings(() => ({ servers: [server('own')], grants: [] }));
  await writeEmbeddingModel('custom/own');
  await restoreBackup(backup.replace('"servers":', '"grants":[{"workspaceId":"w","origin":"shop","name":"x"}],$&'));
  expect(await readToolSettings()).toEqual({ servers: [server('own'), server('shop')], grants: [] });
  expect(await listClassRows([])).toEqual(rows);
  expect([await listValues('w'), await readEmbeddingModel()]).toEqual([[{ key: 'orders', value: [7] }], 'custom/own']);
});

describe('a backup that is not whole is refused, and changes nothing', () => {
  beforeEach(() => addRun('r', noise(300), { calls: 2 }));

  async function refuses(files: (Buffer | string)[], message: RegExp) {
    await erase();
    for (const file of files) await expect(restoreBackup(new Blob([file]))).rejects.toThrow(message);
    expect(await counts()).toEqual(db.tables.map(() => 0));
  }

  test('cut anywhere', async () => {
    const bytes = await bytesOf(await writeBackup());
    const places = Array.from({ length: bytes.length }, (_, at) => at).filter(
      (at) => at % 9 === 1 || at > bytes.length - 9,
    );
    await refuses(
      places.map((at) => bytes.subarray(0, at)),
      /not a whole backup/,
    );
  });

  test('with a bit changed', async () => {
    const bytes = await bytesOf(await writeBackup());
    const changed = (at: number) => Buffer.from(bytes.map((byte, index) => (index === at ? byte ^ 4 : byte)));
    await refuses([100, 300, 500, bytes.length - 6].map(changed), /damaged|not a Parlance backup/);
  });

  test('with any line missing', async () => {
    const lines = (await unpacked()).trimEnd().split('\n');
    const without = (at: number) => gzipSync(`${lines.toSpliced(at, 1).join('\n')}\n`);
    await refuses([...lines.keys()].map(without), /damaged|not a Parlance backup/);
  });

  test('with a path that leads out of its workspace', async () => {
    await refuses([(await unpacked()).replace('"path":"a.png"', '"path":"../a.png"')], /damaged, at line \d/);
  });

  test('of a later version', async () => {
    await refuses([gzipSync('{"parlanceBackup":3}\n')], /newer Parlance/);
  });
});

test('a restore that runs out of room keeps whole runs only, and the next adds the rest', async () => {
  await addRun('a', noise(1_100_000));
  await addRun('b', noise(1_100_000));
  const [before, backup] = [await history(), await writeBackup()];
  await erase();
  const refuseSecond = (id: string) => {
    if (id === 'b') throw new DOMException('Full', 'QuotaExceededError');
  };
  const makeRoom = () => db.runs.hook('creating').unsubscribe(refuseSecond);
  db.runs.hook('creating', refuseSecond);
  onTestFinished(makeRoom);
  const restored = nothingRestored();
  await expect(restoreBackup(backup, {}, restored)).rejects.toThrow('Full');
  expect([restored.runs, (await history()).map(({ length }) => length)]).toEqual([1, [1, 2, 1]]);
  expect(await loadRun('a')).toBeDefined();
  makeRoom();
  await restoreBackup(backup);
  expect(await history()).toEqual(before);
});

test('a backup that is stopped gives no file', async () => {
  await addRun('a', 'Hi');
  const stopper = new AbortController();
  await expect(writeBackup({ signal: stopper.signal, onProgress: () => stopper.abort() })).rejects.toThrow(/abort/);
});
