// The files in v1/ are frozen: every release must go on opening them. A new format gets a new folder beside it.

import 'fake-indexeddb/auto';
import { Dexie } from 'dexie';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test, vi } from 'vitest';
import { readArchive } from '../../src/bundle/archive.ts';
import { readLink } from '../../src/bundle/link.ts';
import { trialRecord } from '../../src/bundle/trial-table.ts';
import { findRun } from '../../src/cli/history-files.ts';
import { loadExample } from '../../src/content/examples.ts';
import { filesOf } from '../../src/core/base/files.ts';
import { check } from '../../src/core/compiler/check.ts';
import { compile } from '../../src/core/compiler/compile.ts';
import { engines } from '../../src/core/compiler/engines.ts';
import { originOf } from '../../src/core/records/conversation.ts';
import { modelPreferencesSchema, runSchema } from '../../src/core/records/schemas.ts';
import { planOf, trialsOf } from '../../src/core/records/suite.ts';
import { resultOf } from '../../src/core/records/summary.ts';
import { passesOf } from '../../src/core/records/tasks.ts';
import { restoreBackup } from '../../src/lib/storage/backup.ts';
import { listRuns, loadRun } from '../../src/lib/storage/runs.ts';
import { listSecrets } from '../../src/lib/storage/secrets.ts';
import { readModelPreferences } from '../../src/lib/storage/settings.ts';
import { listWorkspaces, loadWorkspace } from '../../src/lib/storage/workspaces.ts';
import { newHeader } from '../../src/runtime/header.ts';
import { headlessHost } from '../../src/runtime/headless.ts';
import { runProgram } from '../../src/runtime/run.ts';

const sample = (name: string) => readFileSync(new URL(`v1/${name}`, import.meta.url));
const json = (name: string) => JSON.parse(sample(name).toString());
const bundle = json('bundle.json');
const run = json('run.json');

test('the link', async () => {
  expect(await readLink(sample('link.txt').toString().trim().slice('#w='.length))).toEqual(bundle);
});

test('the archive', async () => {
  expect(await readArchive(new Blob([sample('archive.zip')]))).toEqual(bundle);
});

test('the source gives the messages that its run recorded', () => {
  const compiled = compile(bundle.files[0].text, { inputs: bundle.inputs[0].values });
  expect(compiled).toMatchObject({ ok: true, messages: run.events[1].messages, settings: run.events[1].settings });
});

test('the run record, also with an event of a later version', () => {
  const later = { seq: 7, ms: 1802, scope: [], type: 'applause', loudness: 3 };
  const parsed = runSchema.parse({ ...run, events: [...run.events, later] });
  expect(parsed.events.at(-1)).toEqual(later);
  expect(resultOf(parsed)).toMatchObject({
    ok: true,
    output: 'Grünkohl: sow in April or May. Survives frost.',
    usage: { input: 41, output: 14 },
    latencyMs: 1801,
    model: 'custom/sample',
  });
});

test('the database', async () => {
  const { name, version, tables } = json('database.json');
  const old = new Dexie(name);
  old.version(version).stores(Object.fromEntries(Object.keys(tables).map((table) => [table, tables[table].indexes])));
  for (const table of old.tables) await table.bulkPut(tables[table.name].rows);
  old.close();

  expect(await listWorkspaces()).toMatchObject([{ name: 'Seed labels', open: 'label.parl' }]);
  expect((await loadWorkspace('workspace-1'))!.files).toMatchObject([
    { path: 'label.parl', content: bundle.files[0].text, inputs: bundle.inputs[0].values },
    { path: 'old.parl', deletedAt: expect.any(Number) },
  ]);
  expect(await listRuns('workspace-1', 10)).toMatchObject([{ id: 'run-1', summary: { status: 'ok' } }]);
  expect(await loadRun('run-1')).toEqual(run);
  expect(await readModelPreferences()).toMatchObject({ model: 'custom/sample' });
  expect(await listSecrets()).toMatchObject([{ connectionId: 'custom', key: 'not-a-real-key' }]);
});

test('the backup, with a library and a checked run', async () => {
  const { ids, files, runs } = await restoreBackup(sample('backup.json').toString());
  expect([files, runs]).toEqual([3, 1]);
  expect((await loadWorkspace('library'))!.files).toMatchObject([{ content: expect.stringContaining('Domain: port') }]);
  const id = ids.find((id) => id !== 'library');
  const [row] = await listRuns(id, 10);
  const stored = await loadRun(row.id);
  expect(resultOf(stored)).toMatchObject({
    ok: true,
    repairs: 1,
    output: { about: 'Berth', evidence: 'the slot is iced' },
  });

  const texts = Object.fromEntries((await loadWorkspace(id))!.files.map(({ path, content }) => [path, content]));
  const [{ content: global }] = (await loadWorkspace('library'))!.files;
  const options = { ...engines, files: filesOf(new Map(Object.entries({ ...texts, 'library/LEXICON.md': global }))) };
  expect(compile(texts['main.parl'], options).specHash).toBe(stored.specHash);
});

test.each([
  'ask-a-document',
  'customer-service',
  'house-style',
  'language-tutor',
  'plain-words',
  'release-notes',
  'research-pipeline',
  'shift-delays',
  'small-library',
  'support-reply',
  'team-words',
  'ticket-triage',
  'url-slug',
])('the link #e=%s', async (id) => {
  expect(await loadExample(id)).toMatchObject({ parlance: 1 });
});

test('the backup with a run of cases, a conversation and a profile', async () => {
  const { ids, runs } = await restoreBackup(sample('backup-cases.json').toString());
  const rows = await listRuns(ids[0], 10);
  expect([runs, rows]).toMatchObject([3, [{ title: 'Opposites', parent: rows[1].id }, {}, { kind: 'cases' }]]);
  const [followUp, , suite] = await Promise.all(rows.map(({ id }) => loadRun(id)));
  expect(originOf(followUp).turns.map(({ text }) => text)).toEqual(['short', 'And of dry?']);
  const plan = planOf(suite.events);
  expect(trialsOf(suite.events).map((trial) => trialRecord(trial, plan))).toMatchObject([
    { status: 'passed', inputs: { word: 'tall' }, reply: 'short', column: 'm, Careful' },
    { status: 'failed', inputs: { word: 'dry' }, reply: 'damp' },
  ]);
  expect(modelPreferencesSchema.parse(json('backup-cases.json').models).profiles).toEqual({
    Careful: { model: 'custom/m', temperature: 0 },
  });
});

test("the command line's history", () => {
  vi.stubEnv('XDG_DATA_HOME', fileURLToPath(new URL('v1/data', import.meta.url)));
  expect(resultOf(findRun('opposites').run)).toMatchObject({ ok: true, output: 'short' });
});

test('a run of tasks with a tool call, which is resumed', async () => {
  const previous = runSchema.parse(json('run-tasks.json'));
  expect(passesOf(previous.events).map(({ id, end }) => [id, end.status, end.value])).toEqual([
    ['sum', 'ok', 42],
    ['say', 'ok', ['42 owls', '42 bats']],
    ['ask', 'failed', undefined],
  ]);
  const program = check(originOf(previous).sources[0].text, { path: previous.path });
  const host = headlessHost({ result: async () => 'Yes' }, () => undefined);
  const options = { header: newHeader(program, host.clock), inputs: {}, model: 'echo', previous, resume: true };
  const { events } = await runProgram(program, options, host);
  expect(passesOf(events).map(({ end }) => end.from ?? end.value)).toEqual([42, 'earlier', 'Yes']);
});
