// What is added to the pages that Kit has written. The scripts stand before a page's policy, which binds only what follows.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { frontPage } from '../../src/service-worker/release.ts';
import { stillOf } from '../still/still.ts';
import type { EarlyFiles } from './early.ts';
import { pathsIn } from './release.ts';

/**
 * A page's links are relative, so they miss if a host serves a folder without its last slash, and the router
 * would put one after `index.html`. This mends the address with no request, which some hosts would turn into a loop.
 */
const addSlash = String.raw`<script>/\/$/.test(location.pathname)||history.replaceState(null,"",location.href.replace(/(?:\/index\.html)?([?#]|$)/,"/$1"))</script>`;

/**
 * Keeps a slow link busy with what is needed next. The main script comes first, on the one connection that is open.
 * While it starts up come the compiler, and for a lesson its checks. The fonts wait for all of those.
 */
function headStart(folder: string, page: string, early: EarlyFiles): string {
  const [main] = early.main;
  const list = (...paths: string[]): string =>
    JSON.stringify([...new Set(paths)].filter((path) => !page.includes(path)));
  const forLesson = list(...early.lessonStart, ...early.compiler, ...early.lessonChecks);
  // Line breaks are taken out, so it must keep its semicolons.
  const script = String.raw`
    if (!navigator.serviceWorker?.controller) {
      const { classList } = document.documentElement;
      classList.add("fonts-wait");
      document.addEventListener("load", async ({ target }) => {
        if (target != document.querySelector("[rel=modulepreload]")) return;
        const paths = /^#e=\d/.test(location.hash) ? ${forLesson} : ${list(...early.compiler)};
        await Promise.allSettled(paths.map(async (path) => (await fetch(path)).blob()));
        classList.remove("fonts-wait");
      }, true);
    }`;
  // Kit shows nothing until it has its error page.
  const errorPage = pathsIn(folder).find((path) => path.startsWith('_app/immutable/nodes/1.'));
  const links = [main, errorPage].map((path) => `<link rel="modulepreload" href="./${path}">`);
  return `<script>${script.replace(/\n */g, '')}</script>${links.join('')}`;
}

export async function finishPages(folder: string, early: EarlyFiles): Promise<void> {
  for (const path of pathsIn(folder).filter((each) => each.endsWith('.html'))) {
    const page = readFileSync(join(folder, path), 'utf8');
    if (!page.includes('_app/immutable/')) continue;
    const still = path === frontPage ? await stillOf(folder, page) : undefined;
    const added = addSlash + (still ? headStart(folder, page, early) + still.head : '');
    writeFileSync(
      join(folder, path),
      page.replace('<link', (link) => added + link).replace('<body>', (body) => body + (still?.body ?? '')),
    );
  }
}
