import type { Page } from '@playwright/test';
import { App, expect, test } from './harness.ts';

/** Makes every write to IndexedDB fail as on a full disk, or work again. */
function setFull(full: boolean) {
  const store = IDBObjectStore.prototype as IDBObjectStore & { realPut?: IDBObjectStore['put'] };
  store.realPut ??= store.put;
  store.put = full
    ? () => {
        throw new DOMException('No room', 'QuotaExceededError');
      }
    : store.realPut;
}

async function secondTab({ page, site }: App) {
  const other = new App(await page.context().newPage(), site);
  await other.open();
  return other;
}

async function downloaded(page: Page, start: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return Buffer.concat(await (await download.createReadStream()).toArray()).toString();
}

const files = (app: App) => app.page.getByRole('list', { name: 'Files' }).getByRole('listitem');

test('edits and inputs survive a reload, also one right after typing', async ({ app, page }) => {
  await app.open('Say {{word}}', { inputs: { word: 'hello' } });
  await app.saved();
  await app.editor.press('ControlOrMeta+End');
  await page.keyboard.type(' twice');
  await page.reload();
  await expect(app.compiled).toContainText('Say hello twice');
  await expect(files(app)).toHaveCount(1);
});

test('the very first edit survives a tab that is closed at once', async ({ app, page }) => {
  await app.open();
  await app.editor.pressSequentially('x');
  await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })]);
  await expect((await secondTab(app)).editor).toContainText('x@role');
});

test('an untouched editor follows the other tab, and two edits at once are both kept', async ({ app, page }) => {
  await app.open('One');
  await app.saved();
  const other = await secondTab(app);
  await app.setSource('Two');
  await expect(other.editor).toHaveText('Two');

  // A save that fails holds this tab's edit back until the other tab has saved its own.
  await page.evaluate(setFull, true);
  await app.setSource('Mine');
  await expect(app.status).toContainText('Not saved');
  await other.setSource('Theirs');
  await other.saved();
  await page.evaluate(setFull, false);
  await app.button('Try again').click();

  await expect(page.getByText('was also changed in another tab')).toBeVisible();
  await expect(app.editor).toHaveText('Mine');
  await expect(files(other)).toHaveText(['triage (conflict copy).parl', 'triage.parl']);
  await app.button('triage.parl').click();
  await expect(app.editor).toHaveText('Theirs');
});

test('with full storage it says "Not saved", keeps the text and offers a download', async ({ app, page }) => {
  await app.open('Old');
  await app.saved();
  await page.addInitScript(setFull, true);
  await page.evaluate(setFull, true);
  await app.setSource('Precious');
  await expect(app.status).toContainText("Not saved. This browser's storage is full.");
  expect(await downloaded(page, () => app.button('Download').click())).toBe('Precious');

  await app.openExample('Plain words');
  await expect(page.getByText('Your latest edits are not saved')).toBeVisible();
  await page.reload();
  await expect(app.editor).toHaveText('Precious');
  await expect(app.status).toContainText('Not saved');
});

test('without IndexedDB it works in memory, and says so', async ({ app, page }) => {
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await app.open('In memory');
  await expect(app.status).toContainText('ends with this tab');
  await app.openExample('Plain words');
  await app.choose('Workspace: Plain words', /Ticket triage/);
  await expect(app.compiled).toContainText('In memory');
});

test('when a newer version takes the database, edits are saved first and a reload is offered', async ({
  app,
  page,
}) => {
  await app.open('Last words');
  const stored = await page.evaluate(async () => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await done(indexedDB.open('parlance', 20));
    return done(db.transaction('files').objectStore('files').getAll());
  });
  expect(stored).toMatchObject([{ content: 'Last words' }]);
  await expect(app.button('Reload')).toBeVisible();
});

test('workspaces are made, renamed, switched, and deleted with undo', async ({ app, page }) => {
  const name = async (text: string) => {
    await app.dialog.getByRole('textbox', { name: 'Name' }).fill(text);
    await page.keyboard.press('Enter');
  };
  await app.open('First text');
  await app.choose(/^Workspace:/, 'New workspace');
  await name('Second');
  await expect(app.compiled).toContainText('Open an example');
  await app.setSource('Second text');
  await app.choose('Workspace: Second', 'Rename');
  await name('Renamed');
  await app.choose('Workspace: Renamed', 'Ticket triage');
  await expect(app.editor).toHaveText('First text');
  await app.choose('Workspace: Ticket triage', 'Delete');
  await expect(app.editor).toHaveText('Second text');
  await app.button('Undo').click();
  await expect(app.editor).toHaveText('First text');
  await page.reload();
  await expect(app.editor).toHaveText('First text');
});

test('files are added, renamed and deleted with undo', async ({ app, page }) => {
  await app.open('Main');
  await app.button('Add or drop a file').click();
  const name = app.dialog.getByRole('textbox', { name: 'Name' });
  await name.fill('TRIAGE');
  await expect(app.dialog).toContainText('already a file named triage.parl');
  await name.fill('../up');
  await expect(app.button('Create')).toBeDisabled();
  await name.fill('extra');
  await name.press('Enter');
  await expect(files(app)).toHaveText(['extra.parl', 'triage.parl']);
  await app.setSource('Extra');

  await app.choose('Actions for extra.parl', 'Rename');
  await expect(name).toBeFocused();
  await page.keyboard.type('zed\n');
  await app.choose('Actions for zed.parl', 'Delete');
  await expect(app.editor).toHaveText('Main');
  await app.button('Undo').last().click();
  await app.button('Undo').click();
  await page.reload();
  await expect(files(app)).toHaveText(['extra.parl', 'triage.parl']);
  await expect(app.editor).toHaveText('Extra');
});

test('dropped and chosen files open as people saved them, and overwrite nothing', async ({ app, page }) => {
  await app.open('Main');
  await app.drop('triage.parl', Buffer.from('\uFEFFGrüße\r\nზღვა', 'utf16le'));
  await app.button('Keep both').click();
  await expect.poll(() => app.messages()).toEqual([{ role: 'user', text: 'Grüße\nზღვა' }]);
  await app.button('Add or drop a file').click();
  const buffer = Buffer.from('\x93Caf\xe9\x94', 'latin1');
  await app.dialog
    .locator('[type=file][multiple]')
    .setInputFiles({ name: 'notes.txt', mimeType: 'text/plain', buffer });
  await app.button('Use this encoding').click();
  await expect(page.getByRole('textbox', { name: 'File text' })).toHaveText('“Café”');
  await expect(app.compiled).toContainText('Grüße');
  await app.drop('program.bin', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'));
  await expect(page.getByText('It is not a text file.')).toBeVisible();
  await expect(files(app)).toHaveText(['notes.txt', 'triage (2).parl', 'triage.parl']);
});

test('"Erase everything here" empties every tab, and spares what is not ours', async ({ app, page }) => {
  await app.open('Secret');
  await app.saved();
  const other = await secondTab(app);
  await page.evaluate(() => Object.assign(localStorage, { 'parlance.left': '1', neighbour: '1' }));
  await app.choose(/^Workspace:/, 'Erase everything here');
  await app.button('Erase everything').click();
  for (const tab of [app, other]) await expect(tab.editor).toContainText('bicycle subscription');
  expect(await page.evaluate(() => [...Object.keys(localStorage), ...Object.keys(sessionStorage)])).not.toContainEqual(
    expect.stringMatching(/^parlance/),
  );
  expect(await page.evaluate(() => localStorage.neighbour)).toBe('1');
  await app.button(/^Workspace:/).click();
  await expect(page.getByRole('menuitemradio')).toHaveText([/Library/]);
});
