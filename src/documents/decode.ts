// What a file holds: text, bytes, or text in an encoding that the person has to name.

import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js';
import { isBinaryPath, isWebPagePath, notText } from '../core/base/files.ts';
import { placesIn } from '../core/text/places.ts';
import { declaredEncoding, decode, whyUndecodable, type Decoded } from './encodings.ts';

/** Many programs export a table or a web page under these names. */
const exportPath = /\.(doc|xlsx?)$/i;

/**
 * `encoding` is the one that the person names for files that are not UTF-8. Neither it nor a page's declaration counts
 * for a file that is: a workspace mixes the two, and a page that is saved again as UTF-8 keeps its old `<meta>`.
 */
export function decodeFile(path: string, bytes: Uint8Array, encoding?: string): Decoded | undefined {
  const decoded = decode(bytes) ?? decode(bytes, encodingFor(path, bytes, encoding));
  if (!isBinaryPath(path)) return decoded;
  return decoded?.text && (exportPath.test(path) || canStandIn(decoded.text)) ? decoded : undefined;
}

function encodingFor(path: string, bytes: Uint8Array, named?: string): string | undefined {
  const isMarkup = isWebPagePath(path) || /^\s*</.test(String.fromCharCode(...bytes.subarray(0, 100)));
  const declared = isMarkup ? declaredEncoding(bytes) : undefined;
  return declared && declared !== 'utf-8' ? declared : named;
}

/** For what has no name of its own, and no person to ask, such as a part of an Office file. */
export function decodeText(bytes: Uint8Array): string | undefined {
  return decodeFile('', bytes)?.text;
}

/** A document may be shared as its text alone, under its own name. The mark that it opens with tells it from a damaged file. */
export function canStandIn(text: string): boolean {
  return placesIn(text.slice(0, 200))[0]?.from === 0;
}

/** A file's text, or its bytes if it cannot be read as text. */
export function contentOf(path: string, bytes: Uint8Array): string | Uint8Array {
  return decodeFile(path, bytes)?.text ?? bytes;
}

/** Of a file that was not decoded. Two zero bytes together are text in no encoding, not even UTF-16. */
export function mayBeText(path: string, bytes: Uint8Array): boolean {
  if (bytes.length === 0 || (isBinaryPath(path) && !exportPath.test(path))) return false;
  return !bytes.some((byte, at) => byte === 0 && at % 2 === 0 && bytes[at + 1] === 0);
}

/** Whether only the person can say how to read it. */
export function needsEncoding(path: string, bytes: Uint8Array): boolean {
  return mayBeText(path, bytes) && !getBOMEncoding(bytes) && !decodeFile(path, bytes);
}

/** Why a file was not decoded. `howToName` is left out where a byte order mark would overrule the person. */
export function whyNotText(path: string, bytes: Uint8Array, howToName: string, encoding?: string): string {
  if (!mayBeText(path, bytes)) return notText.problem;
  const cause = whyUndecodable(bytes, encodingFor(path, bytes, encoding));
  return `${cause} ${getBOMEncoding(bytes) ? 'Mend that line, and save the file again.' : howToName}`;
}
