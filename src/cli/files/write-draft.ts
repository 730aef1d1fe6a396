import { join, relative } from 'node:path';
import type { ReplyFile } from '../../api/internal/language.ts';
import { note } from '../print/terminal.ts';
import { bytesToWrite, edit, writeUnder } from './write-files.ts';

/** Writes all of a draft's files, or none if one is in the way. Only `replaceable` ones may exist, and only as they were. */
export async function writeDraft(
  files: readonly ReplyFile[],
  root: string,
  replaceable: readonly ReplyFile[],
): Promise<boolean> {
  const nameOf = (path: string): string => relative('.', join(root, path));
  const editOf = ({ path, content }: ReplyFile): ReturnType<typeof edit> =>
    edit(
      replaceable.find((file) => file.path === path)?.content,
      content,
      'It has been written since the draft began.',
    );
  let areAllReady = true;
  for (const file of files) {
    const bytes = await bytesToWrite(file, root, editOf(file));
    if (!('problem' in bytes)) continue;
    note(`error: Nothing was written, because of ${nameOf(file.path)}. ${bytes.problem}`);
    areAllReady = false;
  }
  if (!areAllReady) return false;

  // The main file comes last, so that it never names one that is not there.
  for (const file of files.toReversed()) {
    const problem = await writeUnder(file, root, editOf(file));
    note(problem ? `error: ${nameOf(file.path)} was not written. ${problem}` : `Wrote ${nameOf(file.path)}`);
    if (problem) return false;
  }
  return true;
}
