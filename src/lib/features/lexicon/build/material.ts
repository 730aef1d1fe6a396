// Gets the material that terms are found in, and finds them, all of it off the main thread.

import { documents } from '$lib/state/documents.svelte.ts';
import type { OpenFile } from '$lib/state/file.svelte.ts';
import { pageHost } from '$lib/state/models-host.ts';
import { compilation } from '$lib/state/compilation.svelte.ts';
import { session } from '$lib/state/session.svelte.ts';
import { askEncodings } from '$lib/ui/ask-encodings.ts';
import { wrap } from 'comlink';
import type { extract } from '../../../../bundle/documents/extract.ts';
import { refused, type DocumentText, type Extraction } from '../../../../bundle/documents/extraction.ts';
import { limits } from '../../../../core/base/limits.ts';
import type { Material } from '../../../../core/lexicon/build/candidate.ts';
import type { findTerms, Found } from '../../../../core/lexicon/build/find.ts';
import { isWorthScanning } from '../../../../core/lexicon/build/read-material.ts';
import { fetchText, KeptFromPage } from '../../../../runtime/tools/fetch.ts';

/** Has a worker do one thing, and ends it then, or when the signal is aborted. */
function inWorker<Result>(
  worker: Worker,
  signal: AbortSignal,
  work: (worker: Worker) => Promise<Result>,
): Promise<Result> {
  return new Promise<Result>((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.onerror = () => reject(new Error('The reader could not be loaded. Check the network.'));
    work(worker).then(resolve, reject);
  }).finally(() => worker.terminate());
}

export function find(materials: readonly Material[], signal: AbortSignal, names?: string[]): Promise<Found> {
  const finder = new Worker(new URL('./find.worker.ts', import.meta.url), { type: 'module' });
  return inWorker(finder, signal, (worker) => wrap<typeof findTerms>(worker)(materials, names));
}

async function textOf(path: string, content: string | Uint8Array, signal: AbortSignal): Promise<DocumentText> {
  const reader = new Worker(new URL('../../../worker/documents.worker.ts', import.meta.url), { type: 'module' });
  const read = await inWorker<Extraction>(reader, signal, (worker) => wrap<typeof extract>(worker)(path, content));
  if ('problem' in read) throw new Error(read.problem);
  return read;
}

/** A file from the person's disk. It is not added to the workspace. */
export async function readFile(file: File, signal: AbortSignal): Promise<DocumentText> {
  if (file.size > limits.documentBytes) throw new Error(refused('too-large').problem);
  const content: string | Uint8Array = new Uint8Array(await file.arrayBuffer());
  const [read] = (await askEncodings([{ path: file.name, content }])) ?? [];
  if (!read) throw new Error('No encoding was chosen.');
  return textOf(file.name, read.content, signal);
}

export async function readAddress(url: string, signal: AbortSignal): Promise<DocumentText> {
  const text = await fetchText(url, pageHost(), signal).catch((error) => {
    // Lexicons are not built on the command line, so what is said of that is no help here.
    throw error instanceof KeptFromPage ? new Error(error.finding) : error;
  });
  const isPage = /<(?:!doctype html|html|head|body)[\s>]/i.test(text.slice(0, 1000));
  return textOf(isPage ? 'page.html' : 'page.txt', text, signal);
}

/** Undefined for one that has no text, or none yet. */
export function materialOf({ path, document, text }: OpenFile): Material | undefined {
  const said = document?.extracted ?? text;
  return typeof said === 'string' && said.trim() ? { name: path, text: said } : undefined;
}

/** What a scan reads, once the documents have been read. */
export async function workspaceMaterial(): Promise<Material[]> {
  const { workspace } = session;
  if (documents.waiting.length > 0) await documents.readAll();
  return workspace.files.flatMap(
    (file) => (isWorthScanning(file.path) && !compilation.isLexicon(file.path) && materialOf(file)) || [],
  );
}
