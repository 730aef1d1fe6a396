import { isWebPagePath } from '../core/base/files.ts';
import { limits } from '../core/base/limits.ts';
import { withoutPlaces } from '../core/text/places.ts';
import { contentOf } from './decode.ts';
import {
  failureOf,
  ReaderMissing,
  refused,
  type DocumentText,
  type Extraction,
  type OnProgress,
} from './extraction.ts';

type Reader = (bytes: Uint8Array, onProgress: OnProgress) => Promise<DocumentText>;

/** A zip, and the container of the old formats. */
const officeSignatures = ['PK\x03\x04', '\xd0\xcf\x11\xe0'];

/** The text of a file of any kind that we read. It rejects only if a reader cannot be loaded. */
export async function extract(
  path: string,
  given: string | Uint8Array,
  onProgress: OnProgress = () => {},
): Promise<Extraction> {
  if (given.length > limits.documentBytes) return refused('too-large');
  if (given.length === 0) return refused('empty');
  const content = typeof given === 'string' || looksLikeDocument(given) ? given : contentOf(path, given);
  if (typeof content === 'string') {
    if (isWebPagePath(path)) return (await import('./html/read.ts')).readWebPage(content);
    return content.length > limits.outputCharacters ? refused('too-long') : { text: content, notes: [] };
  }
  const read = await readerOf(content);
  if (!read) return refused('other-format');
  try {
    const document = await read(content, onProgress);
    if (document.text.length > limits.outputCharacters) return refused('too-long');
    return withoutPlaces(document.text).trim() ? document : refused('empty');
  } catch (thrown) {
    if (thrown instanceof ReaderMissing) throw thrown;
    return failureOf(thrown);
  }
}

/** A PDF can be all printable characters, and so pass for text. */
export function looksLikeDocument(bytes: Uint8Array): boolean {
  return ['%PDF-', ...officeSignatures].some((signature) => startOf(bytes).startsWith(signature));
}

function startOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 1024));
}

/** By what a file holds, since names are often wrong. */
async function readerOf(bytes: Uint8Array): Promise<Reader | undefined> {
  const start = startOf(bytes);
  if (officeSignatures.some((signature) => start.startsWith(signature)))
    return (await import('./office/read.ts')).readOffice;
  return start.includes('%PDF-') ? (await import('./pdf/read.ts')).readPdf : undefined;
}
