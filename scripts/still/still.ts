// The still: the page as a first visit finds it, to be read while the scripts load. The built page draws it, so it cannot drift.

import { once } from 'node:events';
import { resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { databaseName } from '../../src/lib/storage/id.ts';
import { prefix } from '../../src/lib/storage/local.ts';
import { usedStyles } from './used-styles.ts';

interface Drawing {
  html: string;
  styles: string[];
}

/** Each width needs a thread, as the page's modules hold its state. */
async function draw(folder: string, page: string, width: number): Promise<Drawing> {
  const thread = new Worker(resolve('scripts/still/draw.js'), { workerData: { folder: resolve(folder), page, width } });
  try {
    return (await once(thread, 'message'))[0] as Drawing;
  } catch (cause) {
    throw new Error('The built page did not show its first example in a simulated browser.', { cause });
  } finally {
    await thread.terminate();
  }
}

/** It stays hidden unless it is certain that the live page will open on the same. */
const reveal = `(async () => {
  const isNew = (await indexedDB.databases()).every(({ name }) => name != "${databaseName}");
  if (isNew && !location.hash && !location.search && !Object.keys(localStorage).some((key) => key.startsWith("${prefix}")))
    document.documentElement.classList.add("first-visit");
})().catch(() => {})`;

const outerStyle = `
  #still { position: fixed; inset: 0; z-index: 1000; background: var(--bg); pointer-events: none }
  html:not(.first-visit) #still { display: none }`;

/** The editor places its line numbers by measuring, which a simulated browser cannot do. So here the lines count themselves. */
const innerStyle = `
  @media (width < 800px) { #wide { display: none } }
  @media (width >= 800px) { #narrow { display: none } }
  .cm-gutters { visibility: hidden }
  .cm-line { counter-increment: line }
  .cm-line::before { content: counter(line); position: absolute; left: 0; width: 33px; text-align: right; text-indent: 0; color: var(--muted) }`;

const squeezed = (code: string): string => code.replace(/\n */g, '');

/** What to add to the front page's head and body. `+page.svelte` takes it away. */
export async function stillOf(folder: string, page: string): Promise<{ head: string; body: string }> {
  const [wide, narrow] = await Promise.all([draw(folder, page, 1440), draw(folder, page, 390)]);
  const pageStyle = /<style>(.*?)<\/style>/s.exec(page)![1];
  const styles = [...new Set([pageStyle, ...wide.styles, ...narrow.styles, innerStyle])];
  const html = `<div id="wide">${wide.html}</div><div id="narrow">${narrow.html}</div>`;
  const drawn = `<style>${squeezed(usedStyles(styles.join(''), html))}</style>${html}`;
  // Its controls do nothing, so it is inert. In a shadow root, its ids and styles cannot meet those of the live page.
  const body = `<div id="still">
    <main class="visually-hidden"><h1>Loading the playground</h1></main>
    <div inert><template shadowrootmode="closed">`;
  return {
    head: `<script>${squeezed(reveal)}</script><style>${squeezed(outerStyle)}</style>`,
    body: `${squeezed(body)}${drawn}</template></div></div>`,
  };
}
