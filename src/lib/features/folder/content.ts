// Between a file's bytes and what the workspace holds of it.

import { editorText } from '$lib/state/workspace/bundles.ts';
import { bytesToHex } from '@noble/hashes/utils.js';
import { isBinaryPath } from '../../../core/base/files.ts';
import { limits } from '../../../core/base/limits.ts';
import { pathProblem } from '../../../core/base/paths.ts';
import { megabytes, Refusal } from '../../../core/base/refusal.ts';
import { decodeFile, whyNotText } from '../../../documents/decode.ts';
import { encodeLike } from '../../../documents/encode.ts';

export type Content = string | Uint8Array;

export function mostBytesAt(path: string): number {
  return isBinaryPath(path) ? limits.documentBytes : limits.sourceCharacters;
}

/** Throws a `Refusal` for a file that a workspace does not take. */
export async function readContent(path: string, file: File): Promise<{ bytes: Uint8Array; content: Content }> {
  const problem =
    pathProblem(path) ?? (file.size > mostBytesAt(path) && `It is larger than ${megabytes(mostBytesAt(path))}.`);
  if (problem) throw new Refusal(problem);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const decoded = decodeFile(path, bytes);
  if (decoded) return { bytes, content: editorText(decoded.text) };
  if (isBinaryPath(path)) return { bytes, content: bytes };
  throw new Refusal(whyNotText(path, bytes, 'Save it as UTF-8.'));
}

/** With the encoding, mark and line ends of `like`. */
export function bytesOf(path: string, content: Content, like?: Uint8Array): Uint8Array {
  if (typeof content !== 'string') return content;
  const old = like && decodeFile(path, like);
  const bytes = old ? encodeLike(like, old, content) : new TextEncoder().encode(content);
  if (bytes) return bytes;
  throw new Refusal(`The page cannot write it in its encoding, ${old!.encoding}.`);
}

/** The least that `bytesOf` needs to write a text like this file. */
export function formOf(path: string, bytes: Uint8Array): Uint8Array {
  const old = decodeFile(path, bytes);
  return (old && encodeLike(bytes, old, '\n')) ?? new Uint8Array();
}

export async function hashOf(content: Content): Promise<string> {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return bytesToHex(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>)));
}
