import { chromium, type Browser, type Page } from '@playwright/test';
import { quantile } from '../../src/core/records/suite-figures.ts';
import { App } from '../e2e/app.ts';
import { chromiumPath } from '../e2e/chromium.ts';
import { Runner } from '../e2e/runner.ts';
import { serveSite } from '../e2e/site.ts';
import { desktop } from './desktop.ts';
import { doubled } from '../support/doubling.ts';
import { ModelServer } from '../support/model-server.ts';
import { Shell } from '../support/shell.ts';
import { rmSync } from 'node:fs';

const cases = 2000;
const storedRuns = 10_000;
const source = '@input n: int\nDouble {{n}}\n@cases "n.csv"\n  @expect output == "= " + n * 2';
const tableOf = (rows: number) => ['n', ...Array.from({ length: rows }, (_, index) => index + 1)].join('\n');

const ms = (time: number) => `${time.toFixed(1)} ms`;

async function timed(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** What any client would spend: the same requests, four at a time, with their replies read and thrown away. */
async function bareRequests({ url, count }: { url: string; count: number }) {
  let next = 0;
  const start = performance.now();
  const lane = async () => {
    while (next++ < count) {
      const body = JSON.stringify({ messages: [{ role: 'user', content: `Double ${next}` }] });
      const headers = { 'content-type': 'application/json', authorization: 'Bearer test-123' };
      await (await fetch(url, { method: 'POST', headers, body })).text();
    }
  };
  await Promise.all([lane(), lane(), lane(), lane()]);
  return (performance.now() - start) / count;
}

async function onCommandLine(server: ModelServer) {
  const shell = new Shell(server);
  shell.write({ 'p.parl': source, 'n.csv': tableOf(cases) });
  const whole = await timed(async () => {
    const { status, err } = await shell.parlance(['test', 'p.parl', '--quiet', ...shell.model]);
    if (status !== 0) throw new Error(err);
  });
  rmSync(shell.folder, { recursive: true });
  return [whole / cases, await bareRequests({ url: `${server.address('custom')}/chat/completions`, count: cases })];
}

async function opened(browser: Browser, site: string, server: ModelServer, rows: number) {
  const page = await (await browser.newContext(desktop)).newPage();
  page.setDefaultTimeout(90_000);
  const runner = new Runner(new App(page, site), server);
  await runner.app.openFiles({ 'main.parl': source, 'n.csv': tableOf(rows) });
  await runner.use('custom/m');
  return runner;
}

async function inPage(runner: Runner) {
  await runner.runCases(() => runner.field('Cap on tokens').fill('1000000000'));
  const whole = await timed(() => runner.lastRun.waitFor());
  const url = `${runner.server.address('custom')}/chat/completions`;
  return [whole / cases, await runner.app.page.evaluate(bareRequests, { url, count: cases })];
}

/** The time between frames, while the grid moves by three rows in each. */
async function frameTimes(runner: Runner) {
  await runner.use('echo');
  await runner.runCases();
  await runner.lastRun.waitFor();
  return runner.cases.getByRole('table', { name: 'Results' }).evaluate(async (grid) => {
    const times: number[] = [];
    for (let frame = 0; frame <= 300; frame++) {
      grid.scrollTop = 150_000 + frame * 102;
      times.push(await new Promise(requestAnimationFrame));
    }
    return times.slice(1).map((time, index) => time - times[index]);
  });
}

/** Copies the one stored run, each time with 150 other words. */
function multiplyRun(page: Page) {
  return page.evaluate(async (count) => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = (await result(indexedDB.open('parlance'))) as IDBDatabase;
    const change = db.transaction(['runs', 'events'], 'readwrite');
    const [runs, events] = ['runs', 'events'].map((name) => change.objectStore(name));
    const [[run], own] = (await Promise.all([result(runs.getAll()), result(events.getAll())])) as never[][];
    for (let copy = 1; copy < count; copy++) {
      const words = Array.from(
        { length: 150 },
        (_, n) => `w${((copy * 7919 + n * 104_729) % 500_009).toString(36)}`,
      ).join(' ');
      runs.put({
        ...run,
        id: `copy${copy}`,
        startedAt: run.startedAt - copy * 60_000,
        digest: { ...run.digest, words },
      });
      for (const event of own)
        events.put({ ...event, runId: `copy${copy}`, ...(event.type === 'reply' && { text: words }) });
    }
    await new Promise((done) => (change.oncomplete = done));
    db.close();
  }, storedRuns);
}

/** From the start of a reload until the prompt and the recent runs are shown. */
async function openingTime(page: Page) {
  const times = [];
  for (let round = 0; round < 15; round++) {
    await page.reload();
    await page.getByRole('list', { name: 'Recent runs' }).waitFor();
    await page.locator('[aria-label="Compiled prompt"] article').first().waitFor({ state: 'attached' });
    times.push(await page.evaluate(() => window.shownAt));
  }
  return quantile(times, 0.5);
}

async function withHistory({ app }: Runner) {
  const { page } = app;
  await page.addInitScript(() => {
    new MutationObserver(() => {
      const parts = ['[aria-label="Compiled prompt"] article', '[aria-label="Recent runs"]'];
      if (parts.every((part) => document.querySelector(part))) window.shownAt ??= performance.now();
    }).observe(document, { subtree: true, childList: true });
  });
  await app.run.click();
  await app.button('Run it').click();
  await app.button('Regenerate').waitFor();
  const withOne = await openingTime(page);
  await multiplyRun(page);
  const withMany = await openingTime(page);
  await app.button('History…').click();
  const listing = await timed(() => app.dialog.getByText('10,000 runs').waitFor());
  const searches = await app.dialog.getByLabel('Search runs').evaluate(async (field: HTMLInputElement) => {
    const times: number[] = [];
    for (let round = 0; round < 40; round++) {
      const start = performance.now();
      field.value = `w${(round * 911).toString(36)}${round % 2 ? ' nowhere' : ''}`;
      field.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
      times.push(performance.now() - start);
    }
    return times;
  });
  return { withOne, withMany, listing, search: quantile(searches, 0.95) };
}

export async function run() {
  const [site, server] = await Promise.all([serveSite(), ModelServer.start()]);
  server.reply = doubled;
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  const perCase = ([whole, bare]: number[]) => ({
    measured: `${ms(whole - bare)} (${ms(whole)} in all, ${ms(bare)} for a bare request)`,
    limit: '5 ms',
  });
  const using = async <Result>(rows: number, measure: (runner: Runner) => Promise<Result>) => {
    const runner = await opened(browser, site.url, server, rows);
    return measure(runner).finally(() => runner.app.page.context().close());
  };
  try {
    const command = await onCommandLine(server);
    const page = await using(cases, inPage);
    const frames = await using(10_000, frameTimes);
    const { withOne, withMany, listing, search } = await using(1, withHistory);
    console.table({
      'Our cost a case, command line': perCase(command),
      'Our cost a case, page': perCase(page),
      'Frame of a 10,000-row grid, p95': {
        measured: `${ms(quantile(frames, 0.95))} (worst ${ms(Math.max(...frames))})`,
      },
      'Page open with 1 run, median': { measured: ms(withOne) },
      'Page open with 10,000 runs, median': { measured: ms(withMany) },
      'History open with 10,000 runs': { measured: ms(listing) },
      'Search in 10,000 runs, p95': { measured: ms(search), limit: '200 ms' },
    });
  } finally {
    await browser.close();
    site.close();
    await server.close();
  }
}
