import { gunzipSync } from 'node:zlib';
import AxeBuilder from '@axe-core/playwright';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, key, test } from './model-harness.ts';

const texts = { 'main.parl': 'Hello', 'parts/a.txt': 'one\ntwo (Needle)', 'parts/deep/b.txt': 'needle', 'z.txt': '' };

test('folders fold, and are renamed and deleted with undo', async ({ app, page }) => {
  await app.openFiles(texts);
  await expect(app.files).toHaveText(['main.parl', 'z.txt', 'parts', 'a.txt', 'deep', 'b.txt']);
  await app.files.getByText('deep').click();
  await expect(app.files).toHaveCount(5);
  await app.choose('Actions for parts/', 'Rename');
  await app.dialog.getByLabel('Name').fill('z.txt');
  await expect(app.dialog).toContainText('cannot have the same name');
  await app.dialog.getByLabel('Name').fill('bits');
  await page.keyboard.press('Enter');
  await app.choose('Actions for bits/', 'Delete');
  await expect(app.files).toHaveText(['main.parl', 'z.txt']);
  await app.button('Undo').last().click();
  await app.choose('Actions for z.txt', 'Duplicate');
  const zip = unzipSync(await app.download(() => app.choose('Workspace: Files', 'Download as zip')));
  expect(Object.keys(zip).sort()).toEqual([
    'bits/a.txt',
    'bits/deep/b.txt',
    'main.parl',
    'parlance.json',
    'z (2).txt',
    'z.txt',
  ]);
  expect(strFromU8(zip['bits/deep/b.txt'])).toBe('needle');
});

test('search finds lines in every file, and the palette finds commands and files', async ({ app, page }) => {
  await app.openFiles(texts);
  await page.keyboard.press('ControlOrMeta+Shift+f');
  await app.dialog.getByRole('combobox').fill('NEEDLE');
  await expect(app.dialog.getByRole('option')).toHaveText([/two \(Needle\)\s*parts\/a.txt:2/, /parts\/deep\/b.txt:1/]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await app.dialog.getByRole('combobox').fill('(needle');
  await page.keyboard.press('Enter');
  await expect(app.fileText).toBeFocused();
  await page.keyboard.type('!');
  await expect(app.fileText).toContainText('two !(Needle)');
  await app.command('main.parl');
  await expect(app.editor).toHaveText('Hello');
});

test('a duplicate is a workspace of its own', async ({ app }) => {
  await app.open('First');
  await app.command('Duplicate');
  await expect(app.button('Workspace: Ticket triage (copy)')).toBeVisible();
  await app.setSource('Second');
  await app.choose('Workspace: Ticket triage (copy)', /Ticket triage\s+[^(\s]/);
  await expect(app.editor).toHaveText('First');
});

test('a dropped folder keeps its paths, and leaves out what is hidden or not text', async ({ app, page }, info) => {
  const folder = info.outputPath('team');
  const onDisk = {
    'ask.parl': '@include "sub/x.txt"',
    'sub/x.txt': 'Inside',
    '.git/config': 'x',
    'logo.ico': '\0\x01\x02\x03\0\0\0',
  };
  for (const [path, text] of Object.entries(onDisk)) {
    mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
    writeFileSync(`${folder}/${path}`, text);
  }
  await app.open('Hi');
  const protocol = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await protocol.send('Input.dispatchDragEvent', {
      type,
      x: 1100,
      y: 600,
      data: { items: [], files: [folder], dragOperationsMask: 1 },
    });
  }
  await expect(app.files).toHaveText(['triage.parl', 'team', 'ask.parl', 'sub', 'x.txt']);
  await expect(app.compiled).toContainText('Inside');
  await expect(page.getByText('team/logo.ico was not added. It is not a text file.')).toBeVisible();
});

for (const [name, entries, cause] of [
  ['climbs out of its folder', () => ({ '../up.parl': strToU8('x') }), 'can be empty, . or ..'],
  ['expands without end', () => ({ 'big.txt': new Uint8Array(101_000_000) }), 'limit of 100 MB'],
] as const) {
  test(`a zip that ${name} is refused with its cause`, async ({ app }) => {
    await app.open('Mine');
    await app.drop('bad.zip', zipSync(entries(), { level: 1 }));
    await expect(app.dialog).toContainText(cause);
    expect(await app.source()).toBe('Mine');
  });
}

test('a backup restores everything but keys in a fresh profile, and overwrites nothing', async ({
  app,
  runner,
  freshApp,
}) => {
  await runner.run('Original');
  await expect(runner.verdict).toHaveText('Replied');
  await app.command('Library');
  await app.button('Add a term').click();
  await app.dialog.getByLabel('Term').fill('Levain');
  await app.dialog.getByLabel('Name of the domain').fill('bakery');
  await app.button('Add').click();
  await app.command('Back up');
  const backup = await app.download(() => app.button('Back up everything').click());
  expect(String(gunzipSync(backup))).not.toContain(key);

  const fresh = await freshApp();
  await fresh.open();
  await fresh.drop('parlance-backup-1.jsonl.gz', backup);
  await expect(fresh.editor).toHaveText('Original');
  await fresh.tab('Reply').click();
  await expect(fresh.page.getByRole('article', { name: 'Reply text' })).toHaveText('Hello there.');
  await expect(fresh.button(/^Model:\s*m$/)).toBeVisible();
  await fresh.setSource('@domain bakery\nChanged');
  await expect(fresh.page.locator('[data-role=system]')).toContainText('Levain');

  await fresh.drop('parlance-backup-1.jsonl.gz', backup);
  await expect(fresh.files).toHaveText(['triage (2).parl', 'triage.parl']);
  await expect(fresh.editor).toContainText('Changed');
  await fresh.drop('parlance-backup-1.jsonl.gz', backup);
  await expect(fresh.page.getByText('All of it was here already')).toBeVisible();
  await fresh.drop('parlance-backup-2.jsonl.gz', backup.subarray(0, 200));
  await expect(fresh.page.getByText('was cut short')).toBeVisible();
});
