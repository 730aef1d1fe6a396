import { getBOMEncoding } from '@exodus/bytes/encoding.js';
import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { utf16fromString } from '@exodus/bytes/utf16.js';
import { utf8fromString } from '@exodus/bytes/utf8.js';
import { decodeAt } from './encoding.ts';

const multibyte = ['big5', 'euc-jp', 'euc-kr', 'gb18030', 'gbk', 'iso-2022-jp', 'shift_jis'];

/** Undefined if the encoding lacks one of the characters. */
function encode(text: string, encoding: string): Uint8Array | undefined {
  try {
    if (encoding === 'utf-8') return utf8fromString(text);
    if (encoding === 'utf-16le') return utf16fromString(text, 'uint8-le');
    if (encoding === 'utf-16be') return utf16fromString(text, 'uint8-be');
    return (multibyte.includes(encoding) ? createMultibyteEncoder : createSinglebyteEncoder)(encoding)(text);
  } catch {
    return undefined;
  }
}

/** A file's new text, in the encoding and with the mark and line ends that it has now. Of mixed line ends, the first counts. */
export function rewritten(path: string, now: Uint8Array, text: string): Uint8Array | { problem: string } {
  const old = decodeAt(path, now);
  if ('problem' in old) return old;
  const lineEnd = /\r\n?|\n/.exec(old.text)?.[0] ?? '\n';
  const wanted = text.replace(/\r\n?|\n/g, lineEnd);
  const bytes = encode((getBOMEncoding(now) ? '\ufeff' : '') + wanted, old.encoding);
  // Some encoders write a look-alike for a character that they lack.
  const again = bytes && decodeAt(path, bytes);
  return bytes && again && 'text' in again && again.text === wanted
    ? bytes
    : { problem: `Its encoding, ${old.encoding}, cannot hold the new text. Save it as UTF-8 first.` };
}
