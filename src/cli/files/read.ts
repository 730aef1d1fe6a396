import { once } from 'node:events';
import { createReadStream, fstatSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { isatty } from 'node:tty';
import { isBinaryPath, isDocumentPath, isWebPagePath, limits, megabytes } from '../../api/internal/base.ts';
import { looksLikeDocument } from '../../api/internal/documents.ts';
import { UsageError } from '../print/terminal.ts';
import { readGivenDocument } from './documents.ts';
import { contentOf, decodeAt } from './encoding.ts';

/** No encoding that we read takes more than three bytes for one UTF-16 unit. */
export const mostBytes = limits.sourceCharacters * 3 + 3;

const causes: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** A terminal can be read again after Ctrl+D, but not through a stream that has ended. */
function standardInput(): AsyncIterable<unknown> {
  return isatty(0)
    ? createReadStream('', { fd: 0, autoClose: false })
    : process.stdin.readable
      ? process.stdin
      : Readable.from([]);
}

export function nameOf(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/** A file, or standard input for `-`. */
export async function readBytes(path: string, most = mostBytes): Promise<Uint8Array> {
  const name = nameOf(path);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? standardInput() : createReadStream(path)) {
      if ((size += (chunk as Buffer).length) > most) break;
      chunks.push(chunk as Buffer);
    }
  } catch (thrown) {
    const { code = '', message } = thrown as NodeJS.ErrnoException;
    throw new UsageError(`Cannot read ${name}: ${causes[code] ?? message}.`);
  }
  if (size > most) {
    const limit = most === mostBytes ? `${limits.sourceCharacters.toLocaleString('en')} characters` : megabytes(most);
    throw new UsageError(`Cannot read ${name}: the limit is ${limit}.`);
  }
  return Buffer.concat(chunks);
}

export async function saveFile(path: string, content: string | Uint8Array): Promise<void> {
  await writeFile(path, content).catch((error: Error) => {
    throw new UsageError(`${path} could not be written. ${error.message}`);
  });
}

export async function readText(path: string, most = mostBytes): Promise<string> {
  return textOf(path, await readBytes(path, most));
}

export function textOf(path: string, bytes: Uint8Array): string {
  const read = decodeAt(path, bytes);
  if ('text' in read) return read.text;
  throw new UsageError(
    `Cannot read ${nameOf(path)}${read.isBinary ? ': it is not a text file.' : `. ${read.problem}`}`,
  );
}

/** The text of a text file, and the bytes of any other, as a document's reader takes them. */
export async function readContent(path: string, most = mostBytes): Promise<string | Uint8Array> {
  const bytes = await readBytes(path, most);
  const content = looksLikeDocument(bytes) ? bytes : contentOf(path, bytes);
  if (typeof content === 'string' || content instanceof Uint8Array) return content;
  throw new UsageError(`Cannot read ${nameOf(path)}. ${content.problem}`);
}

/** A text file, or the text of a PDF or an Office file. A web page is left as it is, unless it is wanted as a document. */
export async function readMaterial(path: string, isDocument = false): Promise<string> {
  const content = await readContent(path, isBinaryPath(path) ? limits.documentBytes : undefined);
  if (typeof content === 'string' && !(isDocument && isWebPagePath(path))) return content;
  if (typeof content !== 'string' && !looksLikeDocument(content) && !isDocumentPath(path))
    throw new UsageError(`Cannot read ${nameOf(path)}: it is not a text file.`);
  const read = await readGivenDocument(nameOf(path), content);
  if ('problem' in read) throw new UsageError(`Cannot read ${nameOf(path)}. ${read.problem}`);
  return read.text;
}

const socketPatienceMs = 1000;

/** What is piped in, if anything is. A program that starts us may leave a socket open on which it never writes. */
export async function pipedText(): Promise<string | undefined> {
  const stats = fstatSync(0);
  if (!stats.isFIFO() && !stats.isFile() && !stats.isSocket()) return undefined;
  if (stats.isSocket()) {
    const isSilent = await once(process.stdin, 'readable', { signal: AbortSignal.timeout(socketPatienceMs) }).then(
      () => false,
      () => true,
    );
    if (isSilent) return void process.stdin.destroy();
  }
  const text = await readMaterial('-');
  return text.trim() ? text : undefined;
}
