import { lstat, mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { normalizeSource } from '../../api/internal/base.ts';
import type { ReplyFile } from '../../api/internal/language.ts';
import { note } from '../print/terminal.ts';
import { decodeAt } from './encoding.ts';
import { rewritten } from './rewrite.ts';

/** Writes a reply's files into a folder, and says whether all were written. Each that is not gets a line on why. */
export async function writeFiles(files: readonly ReplyFile[], folder: string, overwrite = false): Promise<boolean> {
  if (files.length === 0) note('error: The reply has no code blocks to write.');
  let written = 0;
  for (const file of files) {
    const problem = await writeUnder(file, folder, (target, now) => {
      if (overwrite) return Buffer.from(file.content);
      const old = decodeAt(target, now);
      return 'text' in old && old.text === file.content
        ? now
        : { problem: 'It exists already; --overwrite replaces it.' };
    });
    note(problem ? `error: ${file.path} was not written. ${problem}` : `Wrote ${join(folder, file.path)}`);
    if (!problem) written++;
  }
  return written > 0 && written === files.length;
}

/** Why a model may not write to this path in a folder, if it may not. */
export async function refusalOfPath(path: string, folder: string): Promise<string | undefined> {
  const parts = path.split('/');
  // Such files are run by git, shells and editors without being asked for.
  if (parts.some((part) => part.startsWith('.'))) return 'A reply may not write hidden files.';
  let target = folder;
  for (const part of parts) {
    const found = await lstat((target = join(target, part))).catch(() => undefined);
    if (found?.isSymbolicLink()) return 'A link stands in its way, which could lead out of the folder.';
  }
  return undefined;
}

/** The bytes to put in the place of those that a file has now, or why it must be left alone. */
type Replacement = (target: string, now: Uint8Array) => Uint8Array | { problem: string };

/** Changes a file's text from `before` to `after`, and keeps how it is saved. `ifChanged` is the problem of one that says something else by now. */
export function edit(before: string | undefined, after: string, ifChanged: string): Replacement {
  return (target, now) => {
    const old = decodeAt(target, now);
    if ('problem' in old) return old;
    const isAsSeen = before !== undefined && normalizeSource(old.text) === normalizeSource(before);
    return isAsSeen ? rewritten(target, now, after) : { problem: ifChanged };
  };
}

/** What `writeUnder` would write, or why it would not. */
export async function bytesToWrite(
  { path, content }: ReplyFile,
  folder: string,
  replacement: Replacement,
): Promise<ReturnType<Replacement>> {
  const problem = await refusalOfPath(path, folder);
  if (problem) return { problem };
  const now = await readFile(join(folder, path)).catch(() => undefined);
  return now ? replacement(join(folder, path), now) : Buffer.from(content);
}

/** Writes a file, or says why not. `replacement` is asked if there is one already. */
export async function writeUnder(
  file: ReplyFile,
  folder: string,
  replacement: Replacement,
): Promise<string | undefined> {
  const bytes = await bytesToWrite(file, folder, replacement);
  if ('problem' in bytes) return bytes.problem;
  const target = join(folder, file.path);
  try {
    await mkdir(dirname(target), { recursive: true });
    await writeFile(target, bytes);
    return undefined;
  } catch (thrown) {
    return `${(thrown as Error).message}.`;
  }
}
