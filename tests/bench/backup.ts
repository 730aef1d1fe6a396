import { chromium, type BrowserContext, type Page } from '@playwright/test';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App } from '../e2e/app.ts';
import { chromiumPath } from '../e2e/chromium.ts';
import { Runner } from '../e2e/runner.ts';
import { serveSite } from '../e2e/site.ts';
import { ModelServer } from '../support/model-server.ts';
import { desktop } from './desktop.ts';

const sizes = [10, 50];
const cases = 1000;
const caseBytes = 5000;
const sampleEveryMs = 1000;

const megabytes = (bytes: number) => Math.round(bytes / 1e6);

/** On disk, as a private window keeps its database in memory. */
async function inProfile<Result>(folder: string, site: string, use: (app: App) => Promise<Result>) {
  const context = await chromium.launchPersistentContext(folder, { ...desktop, executablePath: chromiumPath() });
  context.setDefaultTimeout(900_000);
  return use(new App(await context.newPage(), site)).finally(() => context.close());
}

/** Makes the one stored run of one case into `to` runs of many, in which no two cases have the same text. */
function multiply(page: Page, from: number, to: number) {
  return page.evaluate(
    async ([from, to, cases, caseBytes]) => {
      const result = (request) => new Promise<never>((resolve) => (request.onsuccess = () => resolve(request.result)));
      const db: IDBDatabase = await result(indexedDB.open('parlance'));
      const read = (table: string) => db.transaction(table).objectStore(table);
      // Our copies' ids come after any real one.
      const [run]: { id: string }[] = await result(read('runs').getAll(null, 1));
      const own: { type: string; blobs?: object[] }[] = await result(read('events').getAll(null, 4));
      const trial = own.pop();
      const random = () => Math.random().toString(36).slice(2);
      const words = Array.from({ length: 5000 }, () => random().slice(0, 2 + Math.random() * 7));
      const hex = (bytes: Uint8Array) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
      for (let copy = from; copy < to; copy++) {
        const change = db.transaction(['runs', 'events', 'blobs'], 'readwrite');
        const [runs, events, blobs] = ['runs', 'events', 'blobs'].map((name) => change.objectStore(name));
        const runId = `run${copy}`;
        runs.put({ ...run, id: runId, startedAt: copy });
        for (const event of own) events.put({ ...event, runId });
        for (let n = 0; n < cases; n++) {
          let text = '';
          while (text.length < caseBytes) text += `${words[Math.floor(Math.random() ** 3 * words.length)]} `;
          const hash = hex(crypto.getRandomValues(new Uint8Array(32)));
          blobs.put({ hash, text });
          events.put({ ...trial, runId, seq: 3 + n, id: `${n}`, blobs: trial.blobs.map((it) => ({ ...it, hash })) });
        }
        await new Promise((done) => (change.oncomplete = done));
      }
      db.close();
    },
    [from, to, cases, caseBytes],
  );
}

function stored(page: Page) {
  return page.evaluate(async () => {
    const result = (request) => new Promise<never>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db: IDBDatabase = await result(indexedDB.open('parlance'));
    const count = (table: string) => result(db.transaction(table).objectStore(table).count());
    return Promise.all(['runs', 'events', 'blobs'].map(count)).finally(() => db.close());
  });
}

/** What all of the browser's processes hold, less mapped files, which the system can take back. Only Linux says. */
async function processBytes(context: BrowserContext) {
  if (process.platform !== 'linux') return NaN;
  const browser = await context.browser()!.newBrowserCDPSession();
  const { processInfo } = await browser.send('SystemInfo.getProcessInfo');
  await browser.detach();
  const kilobytes = ({ id }) => Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1] ?? 0);
  return processInfo.reduce((sum, each) => sum + 1024 * kilobytes(each), 0);
}

/** The most that is held at any sample during the work, each taken after a collection. */
async function watched(page: Page, work: () => Promise<unknown>) {
  const tab = await page.context().newCDPSession(page);
  const most = { heap: 0, processes: 0 };
  const start = performance.now();
  const done = work().then(() => true);
  do {
    await tab.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await tab.send('Runtime.getHeapUsage');
    most.heap = Math.max(most.heap, usedSize + backingStorageSize);
    most.processes = Math.max(most.processes, await processBytes(page.context()));
  } while (!(await Promise.race([done, page.waitForTimeout(sampleEveryMs)])));
  const seconds = Math.round((performance.now() - start) / 1000);
  return `${seconds} s, page ${megabytes(most.heap)} MB, browser ${megabytes(most.processes)} MB`;
}

function bytesIn(folder: string) {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return paths.reduce((sum, path) => sum + statSync(join(folder, path)).size, 0);
}

async function runOneCase(runner: Runner) {
  const table = `text\n${'word '.repeat(caseBytes / 5).trim()}`;
  await runner.app.openFiles({ 'main.parl': '{{text}}\n@cases "a.csv"\n  @expect output != ""', 'a.csv': table });
  await runner.use('custom/m');
  await runner.runCases();
  await runner.lastRun.waitFor();
}

async function backUp(app: App, file: string) {
  await app.open();
  await app.command('Back up');
  const made = await watched(app.page, async () => {
    const [download] = await Promise.all([app.page.waitForEvent('download'), app.button('Back up everything').click()]);
    await download.saveAs(file);
  });
  return { made, rows: await stored(app.page) };
}

async function restore(app: App, file: string) {
  await app.open();
  await app.command('Back up');
  const restored = await watched(app.page, async () => {
    await app.dialog.locator('input[type=file]').setInputFiles(file);
    await app.page.getByText('The backup holds').waitFor();
  });
  return { restored, rows: await stored(app.page) };
}

export async function run() {
  const [site, server] = await Promise.all([serveSite(), ModelServer.start()]);
  const folder = mkdtempSync(join(tmpdir(), 'parlance-backup-'));
  const [source, file] = [join(folder, 'source'), join(folder, 'backup.jsonl.gz')];
  try {
    await inProfile(source, site.url, (app) => runOneCase(new Runner(app, server)));
    for (const [index, runs] of sizes.entries()) {
      await inProfile(source, site.url, (app) =>
        app.open().then(() => multiply(app.page, sizes[index - 1] ?? 0, runs)),
      );
      const { made, rows } = await inProfile(source, site.url, (app) => backUp(app, file));
      const { restored, rows: back } = await inProfile(join(folder, `${runs}`), site.url, (app) => restore(app, file));
      if (String(back) !== String(rows)) throw new Error(`Of ${rows} runs, events and texts, ${back} came back.`);
      const database = megabytes(bytesIn(join(source, 'Default', 'IndexedDB')));
      console.log(
        `${runs} runs of ${cases} cases: database ${database} MB, backup ${megabytes(statSync(file).size)} MB`,
      );
      console.log(`  made in ${made}\n  restored in ${restored}`);
    }
  } finally {
    rmSync(folder, { recursive: true });
    site.close();
    await server.close();
  }
}
