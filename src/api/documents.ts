import { placesIn, type Place } from '../core/text/places.ts';
import { decode, whyUndecodable } from '../documents/encodings.ts';
import { extract, looksLikeDocument } from '../documents/extract.ts';
import type { DocumentText, Extraction, OnProgress } from '../documents/extraction.ts';

import { contentOf } from './options.ts';

/** A file's text, in the encoding that its byte order mark names, or else the given one. Throws if it is not text in that. */
export function decodeText(bytes: Uint8Array, encoding = 'utf-8'): string {
  const decoded = decode(bytes, encoding);
  if (!decoded) throw new Error(whyUndecodable(bytes, encoding));
  return decoded.text;
}

export type DocumentResult =
  | ({ ok: true; places: Place[] } & DocumentText)
  | { ok: false; code: Exclude<Extraction, DocumentText>['code'] | 'encoding'; problem: string };

/** The text of a PDF, an Office file, a web page or a text file, as a prompt gets it. A web page is told by its name. */
export async function readDocument(
  content: string | Uint8Array,
  name = '',
  { onProgress, encoding }: { onProgress?: OnProgress; encoding?: string } = {},
): Promise<DocumentResult> {
  const given =
    typeof content === 'string' || looksLikeDocument(content) ? content : contentOf(name, content, encoding);
  if (typeof given === 'object' && 'problem' in given) return { ok: false, code: 'encoding', ...given };
  const read = await extract(name, given, onProgress);
  return 'text' in read ? { ok: true, ...read, places: placesIn(read.text) } : { ok: false, ...read };
}
