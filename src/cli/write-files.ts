import { lstat, mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { ReplyFile } from '../core/contract/reply-files.ts';
import { note } from './terminal.ts';

/** Writes a reply's files into a folder, and says whether all were written. Each that is not gets a line on why. */
export async function writeFiles(files: readonly ReplyFile[], folder: string, overwrite = false): Promise<boolean> {
  if (files.length === 0) note('error: The reply has no code blocks to write.');
  let written = 0;
  for (const file of files) {
    const problem = await write(file, folder, overwrite).catch((error: Error) => `${error.message}.`);
    note(problem ? `error: ${file.path} was not written. ${problem}` : `Wrote ${join(folder, file.path)}`);
    if (!problem) written++;
  }
  return written > 0 && written === files.length;
}

async function write({ path, content }: ReplyFile, folder: string, overwrite: boolean): Promise<string | undefined> {
  const parts = path.split('/');
  // Such files are run by git, shells and editors without being asked for.
  if (parts.some((part) => part.startsWith('.'))) return 'A reply may not write hidden files.';
  let target = folder;
  for (const part of parts) {
    const found = await lstat((target = join(target, part))).catch(() => undefined);
    if (found?.isSymbolicLink()) return 'A link stands in its way, which could lead out of the folder.';
  }
  const existing = await readFile(target, 'utf8').catch(() => undefined);
  if (existing !== undefined && existing !== content && !overwrite)
    return 'It exists already; --overwrite replaces it.';
  await mkdir(dirname(target), { recursive: true });
  await writeFile(target, content);
  return undefined;
}
