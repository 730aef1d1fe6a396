// A thread that starts the built page in a simulated browser, and posts what it shows once its example is compiled.

import { GlobalRegistrator } from '@happy-dom/global-registrator';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { parentPort, Worker as Thread, workerData } from 'node:worker_threads';

const { folder, page, width } = workerData;
const patienceMs = 60_000;

GlobalRegistrator.register({
  url: 'http://localhost/',
  width,
  height: 900,
  settings: {
    disableJavaScriptFileLoading: true,
    disableCSSFileLoading: true,
    handleDisabledFileLoadingAsSuccess: true,
  },
});
// Vite waits for a linked style sheet to load. The page has those inline.
new MutationObserver(() => {
  for (const link of document.querySelectorAll('link')) link.dispatchEvent(new Event('load'));
}).observe(document.head, { childList: true });
globalThis.indexedDB = { databases: async () => [] };

/** Lets a web worker's script take a thread's port for its own global scope. */
const asWebWorker = `
  const { parentPort, workerData } = require('node:worker_threads');
  for (const name of ['addEventListener', 'postMessage']) globalThis[name] = parentPort[name].bind(parentPort);
  import(workerData);`;

globalThis.Worker = class extends EventTarget {
  constructor(url) {
    super();
    const thread = new Thread(asWebWorker, {
      eval: true,
      workerData: String(url),
      execArgv: ['--input-type=commonjs'],
    });
    thread.on('message', (data) => this.dispatchEvent(new MessageEvent('message', { data })));
    this.postMessage = (data) => thread.postMessage(data);
  }
};

// As the page's own script does.
globalThis[/__sveltekit_\w+/.exec(page)[0]] = { base: '' };
const load = (name) =>
  import(pathToFileURL(join(folder, new RegExp(`_app/immutable/entry/${name}[^"]+`).exec(page)[0])));
const [kit, app] = [await load('start'), await load('app')];
const root = document.body.appendChild(document.createElement('div'));
void kit.start(app, root);
const deadline = Date.now() + patienceMs;
while (!root.querySelector('[aria-label="Compiled prompt"] article span')) {
  if (Date.now() > deadline) throw new Error(`The first example was not compiled. The page says: ${root.textContent}`);
  await pause(5);
}

// Only what is seen is worth its bytes. The first cell of a gutter gives it its width.
for (const unseen of root.querySelectorAll('[hidden], [popover], .cm-gutterElement + *')) unseen.remove();
const looks = /^(class|style|role|rows|href|viewBox|d|aria-(current|selected))$/;
for (const element of root.querySelectorAll('*'))
  for (const name of element.getAttributeNames()) if (!looks.test(name)) element.removeAttribute(name);
for (const field of root.querySelectorAll('textarea')) field.textContent = field.value;
parentPort.postMessage({
  html: root.innerHTML.replace(/<!--.*?-->/g, ''),
  styles: [...document.querySelectorAll('style')].map(({ textContent }) => textContent),
});
