import { chromium, type Browser, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { App } from '../e2e/app.ts';
import { chromiumPath } from '../e2e/chromium.ts';
import { serveSite } from '../e2e/site.ts';
import { desktop } from './desktop.ts';

const warmUps = 20;
const keystrokes = 200;
/** A fast typist's pace. It leaves each frame time to be painted before the next key. */
const pauseMs = 80;
const preview = '[aria-label="Compiled prompt"]';

/** One value and one condition in every ten lines. */
function promptOf(lines: number) {
  const body = Array.from({ length: lines - 2 }, (_, index) => {
    if (index % 10 === 3) return `Keep the reader in mind, who is {{reader}}, in part ${index}.`;
    if (index % 10 === 6) return '@if formal';
    return `${index % 10 === 7 ? '  ' : ''}Line ${index} of the instructions says one plain thing about the work.`;
  });
  return ['@input reader = "a student"', '@input formal: bool = true', ...body].join('\n');
}

/**
 * From the key's own time stamp until the preview's text has changed and is laid out. The browser paints the editor
 * while the worker compiles: `painting` is from the end of that frame's scripts until the page next gets a turn.
 */
function nextUpdate(page: Page) {
  return page.evaluateHandle((selector) => {
    const region = document.querySelector<HTMLElement>(selector)!;
    let pressed = 0;
    let paintFrom = 0;
    let paintTo = 0;
    window.onTurn = () => paintFrom && (paintTo ||= performance.now());
    addEventListener('keydown', (event) => (pressed = event.timeStamp), { capture: true, once: true });
    window.onPost = () =>
      requestAnimationFrame(() => {
        paintFrom ||= performance.now();
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = window.onTurn;
        port2.postMessage(null);
      });
    const times = new Promise<{ whole: number; painting: number }>((resolve, reject) => {
      setTimeout(() => reject(new Error('The preview did not change.')), 10_000);
      const observer = new MutationObserver(() => {
        observer.disconnect();
        region.getBoundingClientRect();
        resolve({ whole: performance.now() - pressed, painting: paintTo && paintTo - paintFrom });
      });
      observer.observe(region, { subtree: true, childList: true, characterData: true });
    });
    return { times };
  }, preview);
}

/** Tells `nextUpdate` when the page writes to a worker, and when it hears back. */
function watchWorkers() {
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', () => window.onTurn?.());
    }
    postMessage(...args) {
      window.onPost?.();
      super.postMessage(...args);
    }
  };
}

/** A lexicon of 2,000 terms, and 198 other files, of which the prompt includes one. */
function teamFiles() {
  const rows = Array.from({ length: 2000 }, (_, n) => `| **Part${n} ledger** | The record of part ${n}. | book${n} |`);
  const others = Array.from({ length: 198 }, (_, n) => [`team${n % 10}/part${n}.parl`, `Part ${n}.\n`.repeat(40)]);
  const lexicon = ['| Term | Definition | Aliases to avoid |', '| --- | --- | --- |', ...rows].join('\n');
  return { 'LEXICON.md': lexicon, ...Object.fromEntries(others) };
}

async function keystrokeTimes(browser: Browser, site: string, lines: number, inTeam: boolean) {
  const page = await browser.newPage(desktop);
  await page.addInitScript(watchWorkers);
  const app = new App(page, site);
  const source = promptOf(lines);
  if (inTeam) {
    const uses = source.replace(/in part (\d+)/g, 'in the Part$1 ledger');
    await app.openFiles({ 'main.parl': `${uses}\n@include "team0/part0.parl"`, ...teamFiles() });
  } else await app.openLink(source);
  // Near the top, where a new line moves every line of the preview.
  await app.editor.getByText('Line 1 of').click();
  await page.keyboard.press('Home');
  const times = [];
  const text = 'a few more words to say\n';
  for (let index = 0; index < warmUps + keystrokes; index++) {
    await page.waitForTimeout(pauseMs);
    const update = await nextUpdate(page);
    await page.keyboard.type(text[index % text.length]!);
    times.push(await update.evaluate(({ times }) => times));
  }
  await page.close();
  return times.slice(warmUps);
}

/** Every file that the page or its worker asks for before the first example is shown, fonts aside. */
async function firstLoad(browser: Browser, site: string) {
  const context = await browser.newContext(desktop);
  const requests: { path: string; startedAt: number }[] = [];
  context.on('requestfinished', (request) => {
    requests.push({ path: request.url().slice(site.length) || 'index.html', startedAt: request.timing().startTime });
  });
  const page = await context.newPage();
  await page.addInitScript((selector) => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector(`${selector} article`)) return;
      observer.disconnect();
      Object.assign(window, { shownAt: performance.timeOrigin + performance.now() });
    }).observe(document, { subtree: true, childList: true });
  }, preview);
  await page.goto(site, { waitUntil: 'networkidle' });
  await page.locator(`${preview} article`).first().waitFor();
  const shownAt = await page.evaluate(() => window.shownAt);
  await context.close();
  const needed = requests.filter(({ path, startedAt }) => startedAt <= Number(shownAt) && !path.endsWith('.woff2'));
  const paths = [...new Set(needed.map(({ path }) => path))];
  return paths.reduce((bytes, path) => bytes + gzipSync(readFileSync(`build/${path}`)).length, 0);
}

function percentiles(times: number[]) {
  const at = (share: number) => times.toSorted((a, b) => a - b)[Math.ceil(times.length * share) - 1].toFixed(1);
  return `${at(0.95)} ms (median ${at(0.5)})`;
}

export async function run() {
  const site = await serveSite();
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  try {
    const rows: Record<string, { measured: string; limit: string }> = {};
    for (const [lines, limit, inTeam] of [
      [100, 16, false],
      [1000, 50, false],
      [1000, 50, true],
    ] as const) {
      const times = await keystrokeTimes(browser, site.url, lines, inTeam);
      const size = `${lines} lines${inTeam ? ', 2,000 terms, 200 files' : ''}`;
      const paintAside = times.map(({ whole, painting }) => whole - painting);
      rows[`Keystroke to preview, ${size}, p95`] = { measured: percentiles(paintAside), limit: `${limit} ms` };
      rows[`  with the editor's paint, ${size}`] = {
        measured: percentiles(times.map(({ whole }) => whole)),
        limit: '',
      };
    }
    rows['First load, gzipped'] = {
      measured: `${((await firstLoad(browser, site.url)) / 1000).toFixed(1)} kB`,
      limit: '300 kB',
    };
    console.log(`The page, in Chromium ${browser.version()}`);
    console.table(rows);
  } finally {
    await browser.close();
    site.close();
  }
}
