import { join } from 'node:path';
import { noFiles, readDocument, resolvePath } from '../../api/internal/base.ts';
import type { Workspace } from '../../api/internal/language.ts';
import { locate, withOwnLibrary } from '../files/disk-workspace.ts';

/** The name of a source that is no file. No prompt can be hidden by it, as a folder's hidden files are never read. */
export const unnamed = '.given.parl';

/** The served folder as it is at this moment, with the person's library. */
export function openFolder(root: string | undefined): Workspace {
  const workspace = root ? locate(join(root, unnamed), root).workspace : withOwnLibrary(noFiles);
  return workspace.with({ isTemplate: false });
}

/** A text that a client gave, or else the file that it named. Throws if there is not just one. */
export function textOf(folder: Workspace, what: string, given?: string, file?: string): { text: string; path: string } {
  if ((given === undefined) === (file === undefined)) throw new Error(`Give either \`${what}\` or \`file\`.`);
  if (given !== undefined) return { text: given, path: unnamed };
  const path = resolvePath('', file!);
  const text = readDocument(folder.files, path) ?? { problem: 'There is no such file in the folder.' };
  if (typeof text !== 'string') throw new Error(`\`${file}\` cannot be read. ${text.problem}`);
  return { text, path };
}
