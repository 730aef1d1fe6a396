import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** SHA-256 of a text's UTF-8, in hex. */
export function sha256Of(text: string): string {
  return bytesToHex(sha256(utf8ToBytes(text)));
}

/** SHA-256 of a value's JSON, in hex. As JSON, texts that differ only in a lone surrogate stay apart. */
export function hashOf(value: unknown): string {
  return sha256Of(JSON.stringify(value));
}
