import { chromium } from '@playwright/test';
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { chromiumPath } from './chromium.ts';
import { App } from './harness.ts';
import { expect, test as base } from './model-harness.ts';

/** A profile on disk. The usual one is in memory, where deleting gives room back as it does for nobody's real work. */
const onDisk = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  context: async ({}, use, info) => {
    const options = { executablePath: chromiumPath(), serviceWorkers: 'block' } as const;
    const context = await chromium.launchPersistentContext(info.outputPath('profile'), options);
    await use(context);
    await context.close();
  },
});

/** A browser compresses what it stores, which gains nothing on this. */
const noise = (bytes: number) => randomBytes(bytes).toString('base64').slice(0, bytes).replace(/.{99}/g, '$&\n');

/** Before anything is stored, as Chromium goes by the room that it last saw for half a minute. */
async function setQuota({ page, site }: App, quotaSize: number) {
  const session = await page.context().newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(site).origin, quotaSize });
}

/** Through the file chooser, as the page would take seconds to build so large a drop. */
async function addFile(app: App, name: string, text: string) {
  const path = base.info().outputPath(name);
  writeFileSync(path, text);
  await app.button('Add or drop a file').click();
  await app.dialog.locator('input[type=file][multiple]').setInputFiles(path);
}

onDisk(
  'runs go only when that makes room and is agreed, and never for a file that cannot fit',
  async ({ app, page, runner, server }) => {
    await setQuota(app, 4_000_000);
    await app.open('Look up');
    await runner.use('custom/m');
    await app.saved();
    await app.run.click();
    await expect(runner.verdict).toHaveText('Replied');
    await expect.poll(async () => (await runner.stored()).runs).toContain('"status":"ok"');
    await addLargeRuns(app, 6, 500_000);
    await page.reload();
    const runIds = async () => JSON.parse((await runner.stored()).runs).map(({ id }) => id);
    const before = await runIds();

    await addFile(app, 'huge.txt', noise(8_000_000));
    await expect(app.status).toContainText(
      "Not saved. This browser's storage is full. There is no room for huge.txt (8.1 MB).",
    );
    expect(await runIds()).toEqual(before);
    await app.button('triage.parl').click();
    await app.setSource('Saved all the same');
    await expect.poll(() => runner.placesHolding('Saved all the same')).toContain('files');
    await app.button('huge.txt').click();
    await app.choose('Actions for huge.txt', 'Delete');
    await app.saved();

    await addFile(app, 'large.txt', noise(1_200_000));
    await expect(app.dialog).toContainText('Delete 4 runs to make room?');
    await page.keyboard.type(' \n');
    await app.button('Keep the runs').click();
    await expect(app.status).toContainText('There is no room for large.txt');
    expect(await runIds()).toEqual(before);

    await app.button('Try again').click();
    expect((await app.download(() => app.button('Back up first').click())).length).toBeGreaterThan(2_000_000);
    await app.button('Delete 4 runs').dblclick();
    await app.saved();
    expect(await runIds()).toEqual(before.filter((id) => !/^large[0-3]$/.test(id)));
    await page.reload();
    await expect(app.files).toHaveText(['large.txt', 'triage.parl']);
    expect(server.requests).toHaveLength(1);
  },
);

/** Restores older runs, each of a source of its own, into the workspace that is open. */
async function addLargeRuns(app: App, count: number, bytes: number) {
  const id = await app.page.evaluate(() => JSON.parse(sessionStorage['parlance.workspace']));
  const runs = Array.from({ length: count }, (_, n) => {
    const header = { v: 1, id: `large${n}`, startedAt: n, app: '0', kind: 'prompt', path: 'a.parl', specHash: '0' };
    const start = { seq: 0, ms: 0, scope: [], type: 'start', inputs: { report: noise(bytes) } };
    return { row: { ...header, workspaceId: id }, run: { ...header, events: [start] } };
  });
  const workspaces = [{ workspace: { id, name: '', updatedAt: 0 }, files: [], runs }];
  await addFile(app, 'parlance-backup.json', JSON.stringify({ parlanceBackup: 1, workspaces }));
  await expect(app.page.getByText(`Restored 0 files and ${count} runs.`)).toBeVisible();
}

base('a refusal to keep the storage is told, on a phone until it is read', async ({ app, page }) => {
  await page.addInitScript(() => {
    navigator.storage.persist = navigator.storage.persisted = async () => 'granted' in localStorage;
  });
  await app.open('Mine');
  await page.setViewportSize({ width: 390, height: 800 });
  await app.button('It may be cleared').click();
  await expect(app.dialog).toContainText('has not agreed to keep your work');
  await page.keyboard.press('Escape');
  await expect(app.status).toBeHidden();

  await page.setViewportSize({ width: 1440, height: 877 });
  await page.reload();
  await expect(app.button('It may be cleared')).toBeVisible();
  await page.evaluate(() => (localStorage.granted = ''));
  await page.reload();
  await app.saved();
  await expect(app.button('It may be cleared')).toBeHidden();
});

base(
  'a conversation and the class table are restored from the dialog, and a cut-off backup adds nothing',
  async ({ app, runner, freshApp }) => {
    await runner.run('Original');
    await runner.followUp('And then?');
    await expect.poll(async () => (await runner.stored()).runs.match(/"status":"ok"/g)).toHaveLength(2);
    await app.drop('hand-in.zip', readFileSync('tests/compat/v1/hand-in.zip'));
    await expect.poll(() => runner.placesHolding('Zoë Ng')).toEqual(['settings']);
    await app.page.keyboard.press('Escape');
    await app.command('Back up');
    const backup = await app.download(() => app.button('Back up everything').dblclick());

    const fresh = await freshApp();
    const restore = async (buffer: Buffer) => {
      await fresh.command('Back up');
      const choosing = fresh.page.waitForEvent('filechooser');
      await fresh.button('Restore a backup…').click();
      await (await choosing).setFiles({ name: 'renamed.gz', mimeType: 'application/gzip', buffer });
    };
    await fresh.open();
    await restore(backup.subarray(0, -4));
    await expect(fresh.page.getByText('it is damaged, or was cut short')).toBeVisible();
    await expect(fresh.page.getByText('Nothing was restored.')).toBeVisible();
    await restore(backup);
    await expect(fresh.page.getByText('Restored 1 file and 2 runs, with settings.')).toBeVisible();
    await fresh.tab('Reply').click();
    await expect(fresh.page.getByRole('region', { name: 'Reply', exact: true })).toContainText('And then?');
    await fresh.command('Class table');
    await expect(fresh.dialog).toContainText('Zoë Ng');
  },
);
