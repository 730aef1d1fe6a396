// No test can work the system's picker. So it gives a folder of the origin's own file system, whose handles are the browser's real ones.

import type { Page } from '@playwright/test';
import { gunzipSync } from 'node:zlib';
import { App, expect, test as base } from './harness.ts';

/** The folder, as another program sees it. Texts are bytes, one for each character. */
class Disk {
  constructor(readonly page: Page) {}

  /** `null` deletes. */
  write(files: Record<string, string | null>) {
    return this.page.evaluate(async (files) => {
      for (const [path, text] of Object.entries(files)) {
        const names = ['prompts', ...path.split('/')];
        let folder = await navigator.storage.getDirectory();
        for (const name of names.slice(0, -1)) folder = await folder.getDirectoryHandle(name, { create: true });
        if (text === null) await folder.removeEntry(names.at(-1));
        else {
          const draft = await (await folder.getFileHandle(names.at(-1), { create: true })).createWritable();
          await draft.write(Uint8Array.from(text, (byte) => byte.charCodeAt(0)));
          await draft.close();
        }
      }
    }, files);
  }

  read(): Promise<Record<string, string>> {
    return this.page
      .evaluate(async () => {
        const files = {};
        const folders = [['', await (await navigator.storage.getDirectory()).getDirectoryHandle('prompts')]] as const;
        for (const [prefix, folder] of folders)
          for await (const [name, handle] of folder.entries())
            if (handle.kind === 'directory') folders.push([`${prefix}${name}/`, handle]);
            else
              files[prefix + name] = String.fromCharCode(
                ...new Uint8Array(await (await handle.getFile()).arrayBuffer()),
              );
        return files;
      })
      .catch(() => ({ 'is being written': '' }));
  }

  holds(files: Record<string, unknown>) {
    return expect.poll(() => this.read()).toEqual(files);
  }
}

const test = base.extend<{ disk: Disk }>({
  disk: async ({ context, app, page }, use) => {
    await context.addInitScript(() => {
      if (!isSecureContext) return;
      window.showDirectoryPicker = async () => {
        if (localStorage.cancels) {
          localStorage.removeItem('cancels');
          throw new DOMException('', 'AbortError');
        }
        return (await navigator.storage.getDirectory()).getDirectoryHandle('prompts');
      };
      FileSystemHandle.prototype.queryPermission = async () => (localStorage.asks ? 'prompt' : 'granted');
      FileSystemHandle.prototype.requestPermission = async () => (localStorage.removeItem('asks'), 'granted');
    });
    await app.open();
    await use(new Disk(page));
  },
});

const inStep = (app: App) => expect(app.status).toContainText('Saved to “prompts”');

async function open(app: App) {
  await app.choose(/^Workspace/, 'Open a folder');
  await inStep(app);
}

async function typeAtEnd(app: App, text: string, delay = 0) {
  await app.editor.click();
  await app.page.keyboard.press('ControlOrMeta+End');
  await app.page.keyboard.type(text, { delay });
}

const mark = '\xef\xbb\xbf';
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').toString('latin1');

test('edits go both ways, each file keeps its form, and what is hidden or unreadable is left alone', async ({
  app,
  disk,
  page,
}) => {
  const others = {
    '.env': 'KEY=1',
    '.git/config': 'x',
    'node_modules/a/b.md': 'x',
    'old.txt': 'caf\xe9',
    'parlance.json': '{}',
  };
  const files = {
    ...others,
    'main.parl': `${mark}@include "parts/tone.txt"\r\nGreet.\r\n`,
    'parts/tone.txt': utf16('Be\r\nkind'),
  };
  await disk.write(files);
  await open(app);
  await expect(app.files).toHaveText(['main.parl', 'parts', 'tone.txt']);
  await disk.holds(files);
  await app.button('Some files are left out').click();
  await expect(page.getByText('old.txt is left out. Line 1 is not UTF-8')).toBeVisible();

  await typeAtEnd(app, 'Twice.\n');
  files['main.parl'] += 'Twice.\r\n';
  await disk.holds(files);
  await disk.write({ 'parts/tone.txt': utf16('Be\r\ndry'), 'new.md': 'New' });
  await expect(app.compiled).toContainText('dry');
  await app.files.getByText('tone.txt').click();
  await app.fileText.press('ControlOrMeta+End');
  await page.keyboard.type('!');
  await disk.holds({ ...files, 'parts/tone.txt': utf16('Be\r\ndry!'), 'new.md': 'New' });
  await disk.write({ 'new.md': null });
  await expect(app.files).toHaveText(['main.parl', 'parts', 'tone.txt']);

  await app.dropAll({ 'old.txt': 'mine' });
  await expect(app.status).toContainText('Not saved to “prompts”');
  expect(await disk.read()).toMatchObject(others);
});

test('after a reload it asks only for permission, and a file that both sides changed meanwhile is kept twice', async ({
  app,
  disk,
  page,
}) => {
  await disk.write({ 'main.parl': 'Greet.' });
  await open(app);
  await page.evaluate(() => (localStorage.asks = 'yes'));
  await page.reload();
  await typeAtEnd(app, ' Mine.');
  await disk.write({ 'main.parl': 'Greet. Theirs.' });
  await page.reload();
  await typeAtEnd(app, '!');
  await app.button('Allow access to “prompts”').click();
  await disk.holds({ 'main.parl': 'Greet. Theirs.', 'main (conflict copy).parl': 'Greet. Mine.!' });
  await expect(page.getByText('Both are kept')).toBeVisible();
  await app.editor.focus();
  await page.keyboard.type('?');
  expect(await app.source()).toBe('Greet. Mine.!?');

  await open(app);
  await app.button(/^Workspace/).click();
  await expect(page.getByRole('menu').getByText('prompts')).toHaveCount(1);
});

test('a rename and a deletion reach the folder and can be undone, and deleting the workspace leaves it', async ({
  app,
  disk,
  page,
}) => {
  const files = { 'a.parl': 'One\r\ntwo', 'b.parl': '@include "a.parl"\n' };
  await disk.write(files);
  await open(app);
  await app.choose(/Actions for a\.parl/, 'Rename');
  await app.dialog.getByRole('textbox').fill('parts/c.parl');
  await page.keyboard.press('Enter');
  await disk.holds({ 'parts/c.parl': 'One\r\ntwo', 'b.parl': '@include "parts/c.parl"\n' });
  await app.button('Undo').click();
  await disk.holds(files);

  await app.choose(/Actions for a\.parl/, 'Delete');
  await disk.holds({ 'b.parl': files['b.parl'] });
  await app.button('Undo').click();
  await disk.holds(files);

  await app.choose(/^Workspace/, 'Back up');
  const backup = String(
    gunzipSync(await app.download(() => app.dialog.getByRole('button', { name: 'Back up everything' }).click())),
  );
  expect([backup.includes('b.parl'), backup.includes('folder/')]).toEqual([true, false]);
  await page.keyboard.press('Escape');
  await app.choose(/^Workspace/, /^\s*Delete\s*$/);
  await expect(app.status).not.toContainText('“prompts”');
  await disk.holds(files);
});

test('no word is lost while two tabs and another program write to one file', async ({ app, disk, context, site }) => {
  await disk.write({ 'main.parl': 'Start' });
  await open(app);
  const second = new App(await context.newPage(), site);
  await second.open();
  await inStep(second);
  const words = [];
  for (let round = 0; round < 4; round++) {
    await typeAtEnd(round % 2 ? second : app, ` typed${round}`);
    await app.page.waitForTimeout(round * 150);
    // As an editor that reads the file and then saves it whole, whatever has become of it.
    const { 'main.parl': seen = '' } = await disk.read();
    await disk.write({ 'main.parl': `${seen} saved${round}` });
    words.push(`typed${round}`, `saved${round}`);
    await Promise.all([inStep(app), inStep(second)]);
    await expect
      .poll(async () =>
        Object.values(await disk.read())
          .join(' ')
          .split(' '),
      )
      .toEqual(expect.arrayContaining(words));
  }
  await expect
    .poll(
      async () =>
        (await second.files.allTextContents()).sort().join() ===
        Object.keys(await disk.read())
          .sort()
          .join(),
    )
    .toBe(true);
});

test('what another editor saves over, without having seen it, is under Recently deleted', async ({
  app,
  disk,
  page,
}) => {
  await disk.write({ 'main.parl': 'Greet.' });
  await open(app);
  await typeAtEnd(app, ' Mine.');
  await disk.holds({ 'main.parl': 'Greet. Mine.' });
  await disk.write({ 'main.parl': 'Greet. Theirs.' });
  await expect(app.editor).toContainText('Theirs');
  await page.reload();
  await app.choose(/^Workspace/, 'Recently deleted');
  await expect(app.dialog).toContainText('Mine');
});

test('Cancel changes nothing, and a folder that has gone takes no file with it', async ({ app, disk, page }) => {
  await disk.write({ 'main.parl': 'Greet.' });
  await page.evaluate(() => (localStorage.cancels = 'yes'));
  await app.choose(/^Workspace/, 'Open a folder');
  await page.waitForFunction(() => !localStorage.cancels);
  await expect(app.status).toContainText('An example');
  await expect(page.getByText('could not be opened')).toBeHidden();
  await open(app);
  await page.evaluate(async () => (await navigator.storage.getDirectory()).removeEntry('prompts', { recursive: true }));
  await expect(page.getByText('It has been moved or deleted')).toBeVisible();
  await expect(app.files).toHaveText(['main.parl']);
});
