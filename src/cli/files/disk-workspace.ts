import { Option } from 'commander';
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import {
  isBinaryPath,
  isHiddenPath,
  limits,
  manifestPath,
  megabytes,
  mostFiles,
  noFiles,
  notText,
  withLibrary,
  type Files,
} from '../../api/internal/base.ts';
import { refused } from '../../api/internal/documents.ts';
import { convertPrompt, workspaceWithDocuments, type Workspace } from '../../api/internal/language.ts';
import { ownFolder } from '../host/folders.ts';
import { UsageError } from '../print/terminal.ts';
import { readInWorker, warnOfGap } from './documents.ts';
import { contentOf } from './encoding.ts';
import { mostBytes } from './read.ts';

/** Where a file is: its workspace, the folder of that, and its path there. */
export interface Location {
  workspace: Workspace;
  root: string;
  path: string;
  /** A file is read once. This has one that was written since be read again. */
  forget(path: string): void;
}

/** The folder that is given, or else the nearest that has a `parlance.json`, or else the prompt's own. */
export function locate(file: string, given?: string, { library = true } = {}): Location {
  const full = resolve(file === '-' ? 'standard input' : file);
  const root = given === undefined ? (markedFolder(dirname(full)) ?? dirname(full)) : resolve(given);
  const path = pathWithin(root, full);
  if (!path) throw new UsageError(`${file} is not within the workspace ${given}.`);
  const contents: Contents = new Map();
  return {
    root,
    path,
    forget: (written) => void contents.delete(written),
    workspace: withOwnLibrary(folderFiles(root, contents), root === ownFolder('CONFIG'), library ? undefined : noFiles),
  };
}

export function withOwnLibrary(own: Files, isTemplate = false, library = folderFiles(ownFolder('CONFIG'))): Workspace {
  const files = withLibrary(own, library);
  return workspaceWithDocuments({ files, isTemplate, convertPrompt }, { read: readInWorker, onNote: warnOfGap });
}

export function markedFolder(folder: string): string | undefined {
  if (existsSync(join(folder, manifestPath))) return folder;
  return dirname(folder) === folder ? undefined : markedFolder(dirname(folder));
}

export function pathWithin(root: string, full: string): string | undefined {
  const path = relative(root, full);
  return isAbsolute(path) || path.split(sep)[0] === '..' ? undefined : path.replaceAll(sep, '/');
}

/** A source may come from a stranger, so what it names must stay in the folder and not be hidden. */
export function folderFiles(root: string, contents: Contents = new Map()): Files {
  let listed: string[] | undefined;
  const contentAt = (path: string): Content => {
    if (!contents.has(path)) contents.set(path, readWithin(root, path));
    return contents.get(path);
  };
  return {
    read(path) {
      const content = contentAt(path);
      return content instanceof Uint8Array ? notText : content;
    },
    bytes(path) {
      const content = contentAt(path);
      return content instanceof Uint8Array ? content : undefined;
    },
    list: () => (listed ??= listFiles(root)),
  };
}

type Content = ReturnType<Files['read']> | Uint8Array;

/** What has been read, by its path. */
export type Contents = Map<string, Content>;

const tooLarge = {
  problem: `It is too large. A table or other text file holds at most ${megabytes(limits.sourceCharacters)} in the playground, and ${megabytes(3 * limits.sourceCharacters)} here.`,
};

function readWithin(root: string, path: string): Content {
  const outside = { problem: 'It is outside the workspace, which --workspace can widen.' };
  if (!pathWithin(root, resolve(root, path))) return outside;
  try {
    const real = realpathSync(join(root, path));
    const inside = pathWithin(realpathSync(root), real);
    if (!inside) return outside;
    if (isHiddenPath(`${path}/${inside}`)) return { problem: 'A prompt cannot read hidden files.' };
    const stats = statSync(real);
    if (!stats.isFile()) return { problem: 'It is not a file.' };
    if (isBinaryPath(path) && stats.size > limits.documentBytes) return { problem: refused('too-large').problem };
    if (stats.size > mostBytes) return tooLarge;
    return contentOf(join(root, path), readFileSync(real));
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    return code === 'ENOENT' || code === 'ENOTDIR' ? undefined : { problem: `The system refused (${code}).` };
  }
}

/** The nearest files first, and no more than a workspace may have. */
export function listFiles(root: string, most = mostFiles): string[] {
  const paths: string[] = [];
  const folders = [''];
  for (const [index, folder] of folders.entries()) {
    if (index > most || paths.length > most) break;
    try {
      for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        if (entry.isDirectory()) folders.push(`${folder}${entry.name}/`);
        else paths.push(folder + entry.name);
      }
    } catch {
      // A folder that cannot be read has no files to offer.
    }
  }
  return paths.slice(0, most);
}

export function workspaceOption(): Option {
  return new Option(
    '--workspace <folder>',
    "where the prompt may read files (default: the nearest folder with a parlance.json, or the prompt's own)",
  );
}
