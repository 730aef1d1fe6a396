import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { encodeLike, withLineEndsOf } from '../../api/internal/documents.ts';
import { decodeAt } from './encoding.ts';

const multibyte = ['big5', 'euc-jp', 'euc-kr', 'gb18030', 'gbk', 'iso-2022-jp', 'shift_jis'];

function encodeOther(text: string, encoding: string): Uint8Array {
  return (multibyte.includes(encoding) ? createMultibyteEncoder : createSinglebyteEncoder)(encoding)(text);
}

/** A file's new text, in the encoding and with the mark and line ends that it has now. */
export function rewritten(path: string, now: Uint8Array, text: string): Uint8Array | { problem: string } {
  const old = decodeAt(path, now);
  if ('problem' in old) return old;
  const bytes = encodeLike(now, old, text, encodeOther);
  // Some encoders write a look-alike for a character that they lack.
  const again = bytes && decodeAt(path, bytes);
  return bytes && again && 'text' in again && again.text === withLineEndsOf(old.text, text)
    ? bytes
    : { problem: `Its encoding, ${old.encoding}, cannot hold the new text. Save it as UTF-8 first.` };
}
