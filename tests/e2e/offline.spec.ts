import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { heavyList } from '../../scripts/offline/plugin.ts';
import { releaseIn } from '../../scripts/offline/release.ts';
import { pdfOf, sample } from '../support/documents.ts';
import { App } from './app.ts';
import { expect, test as base } from './model-harness.ts';
import { writeNextRelease } from './next-release.ts';
import { serveSite, type Site } from './site.ts';

/** Each test has a host of its own, and goes offline by stopping it. */
const test = base.extend<{ host: Site }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  host: async ({}, use) => {
    const host = await serveSite();
    // Or the browser's own cache would stand in for ours.
    host.headers = { 'cache-control': 'no-store' };
    await use(host);
    host.close();
  },
  app: ({ page, host }, use) => use(new App(page, host.url)),
});
test.use({ serviceWorkers: 'allow' });

const patiently = { timeout: 60_000 };
const built = () => releaseIn('build', JSON.parse(readFileSync(heavyList, 'utf8')));
const readsPdf = '@model "echo"\n@input spec: document = "spec.pdf"\nSummarise it.\n{{spec}}';
const documentText = (app: App) => app.page.getByRole('region', { name: 'Document text' });
const tokens = (app: App) => app.page.getByText('Where the tokens go');

async function visitOnce(app: App) {
  await app.open();
  await app.keptForOffline(patiently.timeout);
}

/** The paths that the browser keeps, by cache. */
function kept(page: Page) {
  return page.evaluate(async () => {
    const paths = async (name) => (await (await caches.open(name)).keys()).map(({ url }) => new URL(url).pathname);
    return Object.fromEntries(await Promise.all((await caches.keys()).map(async (name) => [name, await paths(name)])));
  });
}
const keptPaths = async (page: Page) => Object.values<string[]>(await kept(page)).flat();

function record(host: Site) {
  const asked: string[] = [];
  host.intercept = (path) => void asked.push(path.replace('/some/course/', ''));
  return asked;
}

test('after one visit to the front page, a lesson is finished on a phone, offline, with no key', async ({
  app,
  page,
  host,
  context,
}) => {
  await page.setViewportSize({ width: 390, height: 780 });
  await app.open();
  await app.choose(/^Workspace:/, 'Download for offline');
  await expect(app.dialog.getByRole('status')).toContainText('The basics work', patiently);
  await page.close();
  host.close();

  const phone = new App(await context.newPage(), host.url);
  await phone.page.setViewportSize({ width: 390, height: 780 });
  await phone.open();
  await phone.choose(/^Workspace:/, 'Learn');
  await phone.dialog.getByText('Say who and how').click();
  await phone.button('Edit main.parl').click();
  await phone.editor.click();
  await phone.page.keyboard.press('ControlOrMeta+End');
  await phone.page.keyboard.type('@role A patient mechanic\n@constraint Use short words');
  await expect(phone.page.getByRole('region', { name: 'Lesson progress' })).toContainText('Lesson passed');

  for (const path of ['docs/sharing/', 'docs/sharing', 'docs/sharing/index.html']) {
    await phone.page.goto(host.url + path);
    await expect(phone.page.getByRole('heading', { level: 1, name: 'Keep and share your work' })).toBeVisible();
  }
});

test('after one visit the core works with the host stopped, and a heavy part once it is back', async ({
  app,
  page,
  host,
  runner,
}) => {
  const asked = record(host);
  await visitOnce(app);
  const heavy = built().files.filter(({ heavy }) => heavy && heavy.part !== 'fonts');
  expect(heavy.length).toBeGreaterThan(100);
  expect(heavy.filter(({ path }) => asked.includes(path))).toEqual([]);
  const browser = await page.context().newCDPSession(page);
  expect((await browser.send('Page.getAppManifest')).errors).toEqual([]);
  host.close();

  // Still in the first tab, whose compiler began before there was a service worker, and has yet to load its lexicons.
  await app.visit('#e=team-words');
  await expect(page.getByText(/Lexicon: \d+ terms/)).toBeVisible();
  await app.visit('index.html#e=shift-delays');
  expect(page.url()).toBe(`${host.url}#e=shift-delays`);
  await app.command('Templates');
  await expect(app.dialog).toContainText('Templates');
  await page.keyboard.press('Escape');
  await app.setSource('Name a river.');
  await app.run.click();
  await app.button('Use and run').click();
  await page.getByLabel('Paste its reply here').fill('The *Nile*.');
  await app.button('Use this reply').click();
  await expect(runner.text.locator('em')).toHaveText('Nile');
  await runner.use('openai/gpt-4o-mini');
  await app.run.click();
  await expect(runner.text).toHaveText('Hello there.');

  await app.setSource(readsPdf);
  await app.drop('spec.pdf', sample('two-columns.pdf'));
  await expect(page.getByText('Its reader could not be loaded').first()).toBeVisible();
  await host.reopen();
  await app.button('Read it again').click();
  await expect(documentText(app)).toContainText('8.5 bar', patiently);

  // The reader is kept now, but not the table that this font needs: its text must not be taken for absent.
  host.close();
  await app.drop('ferry.pdf', pdfOf(['BT /Song 10 Tf 50 600 Td <6e218f6e> Tj ET']));
  await expect(app.button('Read it again')).toBeVisible(patiently);
  await host.reopen();
  await app.button('Read it again').click();
  await expect(documentText(app)).toContainText('渡轮', patiently);
});

test('Download for offline can be stopped, takes no login page for a file, and then covers all', async ({
  app,
  page,
  host,
}) => {
  await visitOnce(app);
  await page.evaluate(async () => (await caches.open('another site')).put('/other/page', new Response('Theirs')));
  const tokenizer = /tokens\.worker/;
  host.intercept = (path) => tokenizer.test(path);
  await app.command('Download for offline');
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await app.button(/^Download [\d.]+ MB$/).click();
  await expect(app.dialog.getByRole('progressbar')).toBeVisible();
  await app.dialog.getByRole('button', { name: 'Stop' }).click();

  host.intercept = (path, response) =>
    tokenizer.test(path) &&
    response.writeHead(200, { 'content-type': 'text/html', 'cache-control': 'max-age=9999' }).end('<h1>Sign in</h1>');
  await app.button(/^Download [\d.]+ MB$/).click();
  await expect(app.dialog.getByRole('alert')).toContainText('login page', patiently);
  expect((await keptPaths(page)).filter((path) => tokenizer.test(path))).toEqual([]);
  await expect(app.status).not.toContainText('Offline ready');

  host.intercept = (path, response) => path.endsWith('lessons.zip') && response.end('An archive');
  await app.button('Try again').click();
  await expect(app.dialog.getByRole('status')).toContainText('Offline ready', patiently);
  const fetchArchive = () =>
    page.evaluate(() =>
      fetch('lessons.zip').then(
        (response) => response.text(),
        () => 'Not reached',
      ),
    );
  expect(await fetchArchive()).toBe('An archive');

  host.close();
  await app.open('Count these words.');
  await expect(app.button('Offline ready')).toBeVisible();
  await tokens(app).click();
  await expect(page.getByText('Counted with')).toBeVisible(patiently);
  expect(await fetchArchive()).toBe('Not reached');
  expect((await kept(page))['another site']).toEqual(['/other/page']);
});

test('an update is offered, breaks no open tab, and keeps all that was downloaded', async ({
  app,
  page,
  host,
  context,
}, { outputDir }) => {
  test.slow();
  const next = await writeNextRelease(outputDir);
  await app.open('My own words.');
  await app.command('Download for offline');
  await app.button(/^Download [\d.]+ MB$/).click();
  await expect(app.dialog.getByRole('status')).toContainText('Offline ready', patiently);
  await page.keyboard.press('Escape');

  host.folder = outputDir;
  const asked = record(host);
  const second = new App(await context.newPage(), host.url);
  await second.open();
  await expect(second.page.getByText('A new version of Parlance is ready.')).toBeVisible(patiently);
  const before = new Set(built().files.map(({ path, hash }) => path + hash));
  const changed = next.files.filter(({ path, hash }) => !before.has(path + hash)).map(({ path }) => path);
  expect(new Set(asked)).toEqual(new Set([...changed, 'service-worker.js']));

  host.close();
  await second.button('Reload').click();
  await expect(second.button('Send')).toBeVisible();
  await expect(second.button('Offline ready')).toBeVisible();
  expect(await second.source()).toBe('My own words.');

  await page.bringToFront();
  await app.button('Share').click();
  await expect(page.getByRole('textbox', { name: 'Link' })).toBeVisible();
  await page.keyboard.press('Escape');
  await tokens(app).click();
  await expect(page.getByText('Counted with')).toBeVisible(patiently);

  const tokenizers = async () => (await keptPaths(page)).filter((path) => path.includes('tokens.worker'));
  expect(await tokenizers()).toHaveLength(2);
  await app.button('Reload to update').click();
  await expect(app.button('Send')).toBeVisible();
  await expect.poll(tokenizers).toEqual([expect.stringContaining('-next.js')]);
});

test('an old tab that wants a heavy part which the host has dropped is offered the update', async ({
  app,
  page,
  host,
}, { outputDir }) => {
  await writeNextRelease(outputDir);
  await visitOnce(app);
  await app.setSource('My own words.');
  host.folder = outputDir;
  await tokens(app).click();
  await expect(page.getByText('The tokenizer did not load')).toBeVisible();
  await app.button('Reload to update').click(patiently);
  await expect(app.button('Send')).toBeVisible();
  await tokens(app).click();
  await expect(page.getByText('Counted with')).toBeVisible(patiently);
  expect(await app.source()).toBe('My own words.');
});

test('the folder opens without its last slash, whether the host redirects or not', async ({ app, page, host }) => {
  const bare = host.url.slice(0, -1);
  for (const redirects of [false, true]) {
    host.intercept = (path, response) =>
      redirects && path === '/some/course' && response.writeHead(301, { location: '/some/course/' }).end();
    await page.goto('about:blank');
    await page.goto(`${bare}#e=url-slug`);
    await app.settled();
    expect(page.url()).toBe(`${host.url}#e=url-slug`);
    await app.keptForOffline(patiently.timeout);
  }
});
