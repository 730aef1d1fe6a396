import { chromium, type Browser, type Page } from '@playwright/test';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import sirv from 'sirv';
import { pathsIn } from '../../scripts/offline/release.ts';
import { chromiumPath } from '../e2e/chromium.ts';
import { desktop } from './desktop.ts';
import { slowLink } from './slow-link.ts';

const visits = 5;

/** The site as GitHub Pages serves it: gzipped, and fresh for ten minutes. */
async function serveGzipped() {
  const folder = mkdtempSync(join(tmpdir(), 'parlance-visit-'));
  cpSync('build', folder, { recursive: true });
  for (const path of pathsIn(folder).filter((path) => !/\.(woff2|png)$/.test(path)))
    writeFileSync(join(folder, `${path}.gz`), gzipSync(readFileSync(join(folder, path))));
  const server = createServer({ keepAliveTimeout: 120_000 }, sirv(folder, { gzip: true, etag: true, maxAge: 600 }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    close() {
      server.close();
      rmSync(folder, { recursive: true });
    },
  };
}

/** Notes when each of these first shows: in the frame after it is there, so that the page is free to take a key. */
function watch() {
  const marks = {
    editor: '.cm-content[contenteditable=true] .cm-line',
    preview: '[aria-label="Compiled prompt"] article',
    lesson: '[aria-label="Checks"] li',
  };
  window.shownAt = {};
  for (const [name, selector] of Object.entries(marks)) {
    new MutationObserver((_, observer) => {
      if (!document.querySelector(selector)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => (window.shownAt[name] = performance.now())));
    }).observe(document, { subtree: true, childList: true });
  }
}

/** Types a word as soon as there is an editor, and notes when the compiled prompt shows it. */
function editAtOnce() {
  const word = 'Xylophone';
  let isTyped = false;
  new MutationObserver((_, observer) => {
    const editor = document.querySelector<HTMLElement>('.cm-content:has(.cm-line + .cm-line)');
    if (editor && !isTyped) {
      isTyped = true;
      setTimeout(() => (editor.focus(), document.execCommand('insertText', false, `${word} `)));
    }
    if (!document.querySelector('[aria-label="Compiled prompt"]')?.textContent.includes(word)) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => (window.shownAt.edit = performance.now())));
  }).observe(document, { subtree: true, childList: true });
}

async function editedAt(page: Page, url: string) {
  await page.addInitScript(editAtOnce);
  await page.goto(url, { waitUntil: 'commit' });
  return (await page.waitForFunction(() => window.shownAt?.edit, null, { polling: 200 })).jsonValue();
}

async function timesOf(page: Page, url: string, last = '[aria-label="Compiled prompt"] article') {
  await page.goto(url, { waitUntil: 'commit' });
  await page.locator(last).first().waitFor();
  await page.waitForTimeout(300);
  // Nothing is painted before the example: either its still, or the live page.
  return page.evaluate(() => ({
    ...window.shownAt,
    readable: performance.getEntriesByName('first-contentful-paint')[0]?.startTime,
  }));
}

async function inFreshProfile<T>(browser: Browser, serviceWorkers: 'allow' | 'block', use: (page: Page) => Promise<T>) {
  const context = await browser.newContext({ ...desktop, serviceWorkers });
  await context.addInitScript(watch);
  return use(await context.newPage()).finally(() => context.close());
}

const seconds = (ms: number) => `${(ms / 1000).toFixed(2)} s`;
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function run() {
  const host = await serveGzipped();
  const link = await slowLink(host.port);
  const url = `http://127.0.0.1:${link.port}/`;
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  try {
    const [cold, edits, lessons] = [[], [], []];
    for (let visit = 0; visit < visits; visit++) {
      cold.push(await inFreshProfile(browser, 'block', (page) => timesOf(page, url)));
      edits.push(await inFreshProfile(browser, 'block', (page) => editedAt(page, url)));
      lessons.push(
        await inFreshProfile(browser, 'block', (page) => timesOf(page, `${url}#e=1`, '[aria-label="Checks"] li')),
      );
    }

    const { untilKept, bytes, again } = await inFreshProfile(browser, 'allow', async (page) => {
      const before = link.bytes;
      await timesOf(page, url);
      await page.getByRole('button', { name: /^Workspace:/ }).click();
      await page.getByRole('menuitem', { name: 'Download for offline' }).click();
      await page.getByText('The basics work without').waitFor({ timeout: 120_000 });
      const untilKept = await page.evaluate(() => performance.now());
      return { untilKept, bytes: link.bytes - before, again: await timesOf(page, url) };
    });

    console.log(
      `1.6 Mbit/s and 150 ms, HTTP/1.1, in Chromium ${browser.version()}. First visits are medians of ${visits}.`,
    );
    console.table({
      'First visit: the example can be read': {
        measured: seconds(median(cold.map(({ readable }) => readable))),
        aim: '1 s',
      },
      'First visit: the editor takes typing': {
        measured: seconds(median(cold.map(({ editor }) => editor))),
        aim: '3 s',
      },
      'First visit: the first preview': { measured: seconds(median(cold.map(({ preview }) => preview))) },
      'First visit: an edit is compiled': { measured: seconds(median(edits)), aim: '2.8 s' },
      'First visit, to a lesson: the editor takes typing': {
        measured: seconds(median(lessons.map(({ editor }) => editor))),
        aim: '3 s',
      },
      'First visit, to a lesson: its checks': {
        measured: seconds(median(lessons.map(({ lesson }) => lesson))),
        aim: '4 s',
      },
      'First visit: the basics work offline': { measured: seconds(untilKept) },
      'First visit: all that came by then': { measured: `${Math.round(bytes / 1000)} kB` },
      'Second visit: the editor takes typing': { measured: seconds(again.editor) },
      'Second visit: the first preview': { measured: seconds(again.preview) },
    });
  } finally {
    await browser.close();
    link.close();
    host.close();
  }
}
