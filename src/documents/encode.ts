import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js';
import { utf16fromString } from '@exodus/bytes/utf16.js';
import { utf8fromString } from '@exodus/bytes/utf8.js';
import type { Decoded } from './encodings.ts';

/** Of mixed line ends, the first counts. */
export function withLineEndsOf(old: string, text: string): string {
  return text.replace(/\r\n?|\n/g, /\r\n?|\n/.exec(old)?.[0] ?? '\n');
}

/**
 * A file's new text, with the encoding, mark and line ends that it has now. Undefined if the encoding lacks one of the
 * characters. The encodings that are not Unicode need large tables, so a caller that wants them brings `encodeOther`.
 */
export function encodeLike(
  now: Uint8Array,
  { text: old, encoding }: Decoded,
  text: string,
  encodeOther?: (text: string, encoding: string) => Uint8Array,
): Uint8Array | undefined {
  const wanted = (getBOMEncoding(now) ? '\ufeff' : '') + withLineEndsOf(old, text);
  try {
    if (encoding === 'utf-8') return utf8fromString(wanted);
    if (encoding === 'utf-16le') return utf16fromString(wanted, 'uint8-le');
    return encoding === 'utf-16be' ? utf16fromString(wanted, 'uint8-be') : encodeOther?.(wanted, encoding);
  } catch {
    return undefined;
  }
}
