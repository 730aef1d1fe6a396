import { catalogue } from './catalogue.ts';
import {
  foldersAround,
  isClaimsPath,
  isHiddenPath,
  isPromptPath,
  lexiconName,
  libraryFolder,
  readDocument,
  relativePath,
  resolvePath,
  type Files,
} from './files.ts';
import { normalizeSource } from './source.ts';
import { nearest } from './suggest.ts';

/** More than a prompt may have, as a search sends only a little of it. */
export const mostCharacters = 30_000_000;

export interface Member {
  path: string;
  text: string;
}

/** A document, or all those of a folder. */
export interface Collection {
  isFolder: boolean;
  members: Member[];
  /** The folder's files that cannot be read. */
  skipped: { path: string; problem: string }[];
}

/** Files that steer a prompt are no documents. */
function isMember(path: string): boolean {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const steers = isPromptPath(name) || isClaimsPath(name) || name === lexiconName || name === 'parlance.json';
  return !steers && !isHiddenPath(path);
}

/** The documents under a folder, in the same order everywhere. The workspace's root is `''`. */
export function documentsIn(folder: string, paths: readonly string[]): string[] {
  const prefix = folder && `${folder}/`;
  const isOwn = (path: string): boolean => (folder ? path.startsWith(prefix) : !path.startsWith(libraryFolder));
  return paths.filter((path) => isOwn(path) && isMember(path)).sort();
}

export interface Unread {
  problem: string;
  /** The path of a document that is still being read, if that is all that is wrong. */
  awaited?: string;
}

function awaiting(path: string, unread: Unread): Unread | undefined {
  return 'isPending' in unread ? { problem: catalogue['still-reading'].text(path), awaited: path } : undefined;
}

/** Undefined if the path names neither a file nor a folder with documents. */
export function readCollection(files: Files, path: string): Collection | Unread | undefined {
  const own = readDocument(files, path);
  const paths = typeof own === 'string' ? [path] : documentsIn(path, files.list());
  if (!paths.length) return typeof own === 'object' ? (awaiting(path, own) ?? own) : undefined;

  const collection: Collection = { isFolder: typeof own !== 'string', members: [], skipped: [] };
  let length = 0;
  for (const path of paths) {
    const text = readDocument(files, path) ?? { problem: 'It has gone.' };
    const awaited = typeof text !== 'string' && awaiting(path, text);
    if (awaited) return awaited;
    if (typeof text !== 'string') collection.skipped.push({ path, ...text });
    else if ((length += text.length) > mostCharacters)
      return { problem: `It has more than the limit of ${mostCharacters.toLocaleString('en')} characters.` };
    else collection.members.push({ path, text: normalizeSource(text) });
  }
  const [first] = collection.skipped;
  return collection.members.length ? collection : { problem: `\`${first!.path}\`: ${first!.problem}` };
}

/** The file or folder that `written`, in the file `from`, was probably meant to be. */
export function nearestPath(written: string, from: string, files: Files): string | undefined {
  const paths = new Set(files.list().flatMap((path) => [path, ...foldersAround(path)]));
  return nearest(
    written,
    Array.from(paths, (path) => relativePath(from, path).replace(/\/$/, written.endsWith('/') ? '/' : '')).filter(
      Boolean,
    ),
  );
}

/** The path that a string in `search("…")` means. Undefined for one that is plainly the text to search. */
export function searchedPath(written: string, from: string, files: Files): string | undefined {
  if (!written || written.includes('\n')) return undefined;
  const path = resolvePath(from, written);
  return /^[\w./-]+$|\.\w{1,5}$|\/$/.test(written) || hasCollection(files, path) ? path : undefined;
}

export function hasCollection(files: Files, path: string): boolean {
  return documentsIn(path, files.list()).length > 0 || files.list().includes(path);
}
