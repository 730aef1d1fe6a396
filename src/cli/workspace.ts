import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { decodeText } from '../bundle/decode.ts';
import { manifestPath } from '../bundle/paths.ts';
import { mostFiles } from '../bundle/validate.ts';
import { withLibrary, type Files } from '../core/base/files.ts';
import { mostBytes } from './files.ts';
import { UsageError } from './terminal.ts';

export interface Workspace {
  root: string;
  /** The prompt's path in it. */
  path: string;
  files: Files;
  isTemplate: boolean;
}

/** The person's templates and global lexicon. */
function libraryRoot(): string {
  const { XDG_CONFIG_HOME = '' } = process.env;
  return join(isAbsolute(XDG_CONFIG_HOME) ? XDG_CONFIG_HOME : join(homedir(), '.config'), 'parlance');
}

/** The folder that is given, or else the nearest that has a `parlance.json`, or else the prompt's own. */
export function openWorkspace(file: string, given?: string): Workspace {
  const full = resolve(file === '-' ? 'standard input' : file);
  const root = given === undefined ? (markedFolder(dirname(full)) ?? dirname(full)) : resolve(given);
  const path = pathWithin(root, full);
  if (!path) throw new UsageError(`${file} is not within the workspace ${given}.`);
  return {
    root,
    path,
    files: withLibrary(folderFiles(root), folderFiles(libraryRoot())),
    isTemplate: root === libraryRoot(),
  };
}

function markedFolder(folder: string): string | undefined {
  if (existsSync(join(folder, manifestPath))) return folder;
  return dirname(folder) === folder ? undefined : markedFolder(dirname(folder));
}

function pathWithin(root: string, full: string): string | undefined {
  const path = relative(root, full);
  return isAbsolute(path) || path.split(sep)[0] === '..' ? undefined : path.replaceAll(sep, '/');
}

/** A source may come from a stranger, so what it names must stay in the folder and not be hidden. */
function folderFiles(root: string): Files {
  const texts = new Map<string, ReturnType<Files['read']>>();
  let listed: string[] | undefined;
  return {
    read(path) {
      if (!texts.has(path)) texts.set(path, readWithin(root, path));
      return texts.get(path);
    },
    list: () => (listed ??= listFiles(root)),
  };
}

function readWithin(root: string, path: string): ReturnType<Files['read']> {
  const outside = { problem: 'It is outside the workspace, which --workspace can widen.' };
  if (!pathWithin(root, resolve(root, path))) return outside;
  try {
    const real = realpathSync(join(root, path));
    const inside = pathWithin(realpathSync(root), real);
    if (!inside) return outside;
    if (/(^|\/)\./.test(`${path}/${inside}`)) return { problem: 'A prompt cannot read hidden files.' };
    const stats = statSync(real);
    if (!stats.isFile()) return { problem: 'It is not a file.' };
    if (stats.size > mostBytes) return { problem: 'It is too large.' };
    return decodeText(readFileSync(real)) ?? { problem: 'It is not a text file.' };
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    return code === 'ENOENT' || code === 'ENOTDIR' ? undefined : { problem: `The system refused (${code}).` };
  }
}

/** The nearest files first, and no more than a workspace may have. */
function listFiles(root: string): string[] {
  const paths: string[] = [];
  const folders = [''];
  for (const [index, folder] of folders.entries()) {
    if (index > mostFiles || paths.length > mostFiles) break;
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
  return paths.slice(0, mostFiles);
}
