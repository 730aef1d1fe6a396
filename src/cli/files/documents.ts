// Documents are read in a worker, so that one that hangs its reader, or runs it out of memory, can be given up.

import { Worker } from 'node:worker_threads';
import { patienceMs, refused, type DocumentText } from '../../api/internal/documents.ts';
import { Mutex } from '../../api/internal/runtime.ts';
import { note, stripControls } from '../print/terminal.ts';
import type { Report } from './documents.worker.ts';

type Read = DocumentText | { code: string; problem: string };

const reading = new Mutex();
let reader: Worker | undefined;

function startReader(): Worker {
  const worker = new Worker(new URL('dist/documents.js', import.meta.resolve('parlance/package.json')));
  // One that runs out of memory falls silent, and is given up like one that hangs.
  worker.on('error', () => {}).unref();
  return worker;
}

function show(line: string): void {
  const { isTTY, columns } = process.stderr;
  if (isTTY) process.stderr.write(`\r\x1b[K${stripControls(line).slice(0, (columns || 80) - 1)}`);
}

/** Shows its progress on a terminal. */
export function readInWorker(path: string, content: string | Uint8Array): Promise<Read> {
  return reading.run(async () => {
    const worker = (reader ??= startReader());
    let watchdog: NodeJS.Timeout | undefined;
    show(`Reading ${path}`);
    const read = await new Promise<Read>((resolve) => {
      watchdog = setTimeout(() => {
        void worker.terminate();
        reader = undefined;
        resolve(refused('too-slow'));
      }, patienceMs);
      worker.on('message', (report: Report) => {
        watchdog?.refresh();
        if ('done' in report) show(`Reading ${path}: ${report.done} of ${report.total}`);
        else resolve(report);
      });
      worker.postMessage({ path, content });
    });
    clearTimeout(watchdog);
    worker.removeAllListeners('message').unref();
    show('');
    return read;
  });
}

export function warnOfGap(path: string, gap: string): void {
  note(`warning: ${path}: ${gap}`);
}

/** For a document that is no file of a workspace. It says on standard error what the text lacks. */
export async function readGivenDocument(path: string, content: string | Uint8Array): Promise<Read> {
  const read = await readInWorker(path, content);
  if ('notes' in read) for (const gap of read.notes) warnOfGap(path, gap);
  return read;
}
