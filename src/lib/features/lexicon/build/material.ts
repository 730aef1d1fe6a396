// Gets the material that terms are found in, and finds them, all of it off the main thread.

import { compilation } from '$lib/state/compilation.svelte.ts';
import { pageHost } from '$lib/state/models/host.ts';
import { documents } from '$lib/state/workspace/documents.svelte.ts';
import type { OpenFile } from '$lib/state/workspace/file.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { askEncodings } from '$lib/ui/ask-encodings.ts';
import { WorkerClient } from '$lib/ui/worker-client.ts';
import { documentReader } from '$lib/worker/document-reader.ts';
import type { Material } from '../../../../assist/lexicon/candidate.ts';
import type { findTerms, Found } from '../../../../assist/lexicon/find.ts';
import { isWorthScanning } from '../../../../assist/lexicon/read-material.ts';
import { limits } from '../../../../core/base/limits.ts';
import { refused, type DocumentText, type Extraction } from '../../../../documents/extraction.ts';
import { fetchText, KeptFromPage } from '../../../../runtime/tools/fetch.ts';

export function find(materials: readonly Material[], signal: AbortSignal, names?: string[]): Promise<Found> {
  const finder = new WorkerClient<typeof findTerms>(
    () => new Worker(new URL('./find.worker.ts', import.meta.url), { type: 'module' }),
  );
  return finder.call((find) => find(materials, names), signal).finally(() => finder.end());
}

async function textOf(path: string, content: string | Uint8Array, signal: AbortSignal): Promise<DocumentText> {
  const reader = documentReader();
  const read = await reader.call<Extraction>((read) => read(path, content), signal).finally(() => reader.end());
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
