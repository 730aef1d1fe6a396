import { lstat, mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { decodeText } from '../bundle/decode.ts';
import type { ReplyFile } from '../core/contract/reply-files.ts';
import { note } from './terminal.ts';

/** Writes a reply's files into a folder, and says whether all were written. Each that is not gets a line on why. */
export async function writeFiles(files: readonly ReplyFile[], folder: string, overwrite = false): Promise<boolean> {
  if (files.length === 0) note('error: The reply has no code blocks to write.');
  let written = 0;
  for (const file of files) {
    const problem = await writeUnder(file, folder, (existing) =>
      overwrite || existing === file.content ? undefined : 'It exists already; --overwrite replaces it.',
    );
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

/** Writes a file, or says why not. `objection` is asked if there is one already, and is given its text if it is text. */
export async function writeUnder(
  { path, content }: ReplyFile,
  folder: string,
  objection: (existing: string | undefined) => string | undefined,
): Promise<string | undefined> {
  const refusal = await refusalOfPath(path, folder);
  if (refusal) return refusal;
  const target = join(folder, path);
  const existing = await readFile(target).catch(() => undefined);
  const problem = existing && objection(decodeText(existing));
  if (problem) return problem;
  try {
    await mkdir(dirname(target), { recursive: true });
    await writeFile(target, content);
    return undefined;
  } catch (thrown) {
    return `${(thrown as Error).message}.`;
  }
}
