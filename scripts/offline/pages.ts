// What is added to the pages that Kit has written. The scripts stand before a page's policy, which binds only what follows.

import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { frontPage } from '../../src/service-worker/release.ts';
import { pathsIn } from './release.ts';

/**
 * A page's links are relative, so they miss if a host serves a folder without its last slash, and the router
 * would put one after `index.html`. This mends the address with no request, which some hosts would turn into a loop.
 */
const addSlash = String.raw`<script>/\/$/.test(location.pathname)||history.replaceState(null,"",location.href.replace(/(?:\/index\.html)?([?#]|$)/,"/$1"))</script>`;

/** Saves the first view from waiting for the network once its main script has arrived. */
function headStart(folder: string, page: string): string {
  const paths = pathsIn(folder);
  const find = (start: string): string => {
    const path = paths.find((each) => each.startsWith(`_app/immutable/${start}`));
    if (!path) throw new Error(`The build has no ${start}* to fetch early.`);
    return path;
  };
  const sizeOf = (path: string): number => statSync(join(folder, path)).size;
  const [main] = paths.filter((path) => page.includes(path)).sort((a, b) => sizeOf(b) - sizeOf(a));
  const worker = find('workers/compile.worker');
  const imported = readFileSync(join(folder, worker), 'utf8').match(/(?<=(from|import)"\.\/)chunks\/[\w-]+\.js/g) ?? [];
  const workerFiles = [worker, ...imported.map((path) => `_app/immutable/workers/${path}`)];
  // The link is idle while the main script starts up. Any sooner, and the compiler would hold up the editor.
  const compiler = `<script>document.addEventListener("load",e=>e.target.href?.endsWith("${main}")&&!navigator.serviceWorker?.controller&&${JSON.stringify(workerFiles)}.map(u=>fetch(u).then(r=>r.blob()).catch(()=>{})),true)</script>`;
  // Kit shows nothing until it has its error page.
  return `${compiler}<link rel="modulepreload" href="./${find('nodes/1.')}">`;
}

export function finishPages(folder: string): void {
  for (const path of pathsIn(folder).filter((each) => each.endsWith('.html'))) {
    const page = readFileSync(join(folder, path), 'utf8');
    if (!page.includes('_app/immutable/')) continue;
    const added = addSlash + (path === frontPage ? headStart(folder, page) : '');
    writeFileSync(
      join(folder, path),
      page.replace('<link', (link) => added + link),
    );
  }
}
