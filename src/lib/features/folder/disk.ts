// The files of a folder on the person's disk.

import { count } from '$lib/ui/format.ts';
import { manifestPath } from '../../../core/base/files.ts';
import { pathKey } from '../../../core/base/paths.ts';
import { megabytes, mostFiles, Refusal } from '../../../core/base/refusal.ts';
import { mostBytesAt } from './content.ts';

type Folder = FileSystemDirectoryHandle;

export interface Listed {
  /** As the disk spells it. */
  path: string;
  /** Changes when the file does. */
  stamp: string;
  /** Another file's name differs from it only in case, and a workspace cannot hold both. */
  hasTwin?: boolean;
}

/** The browser keeps a copy of all that is read. */
const mostBytes = 100_000_000;

/** What is neither read nor written: hidden files, packages, and the passing files of editors and of the browser. */
export function isPassedOver(path: string): boolean {
  return (
    /(^|\/)(\.|~\$|(node_modules|__pycache__)(\/|$))|(~|\.crswap)$/i.test(path) ||
    pathKey(path.split('/').at(-1)!) === manifestPath
  );
}

const stampOf = ({ lastModified, size }: File): string => `${lastModified} ${size}`;

/** Gives nothing for a file that is not there. Any other fault is thrown, so that it is not taken for a deletion. */
function ifThere<Result>(looking: Promise<Result>): Promise<Result | undefined> {
  return looking.catch((error: Error) =>
    /^(NotFound|TypeMismatch)Error$/.test(error.name) ? undefined : Promise.reject(error),
  );
}

async function entriesOf(folder: Folder): Promise<[string, Folder | FileSystemFileHandle][]> {
  const entries = [];
  for await (const entry of folder.entries()) entries.push(entry);
  return entries;
}

/** By `pathKey`. Throws if the folder is gone, and a `Refusal` if it holds too much. */
export async function listFolder(root: Folder): Promise<Map<string, Listed>> {
  const listed = new Map<string, Listed>();
  const tooMuch = (most: string): Refusal =>
    new Refusal(
      `“${root.name}” holds more than ${most}, the limit for a workspace. Open the folder that has your prompts.`,
    );
  const folders: [string, Folder][] = [['', root]];
  let bytes = 0;
  for (const [prefix, folder] of folders) {
    // A folder within may go while we look, as in a checkout.
    const entries = prefix ? await ifThere(entriesOf(folder)) : await entriesOf(folder);
    for (const [name, handle] of entries ?? []) {
      const path = prefix + name;
      if (isPassedOver(path)) continue;
      if (handle.kind === 'directory') folders.push([`${path}/`, handle]);
      // Reading it will tell why it cannot be looked at.
      const file = handle.kind === 'file' && (await handle.getFile().catch(() => undefined));
      if (file !== false)
        listed.set(pathKey(path), {
          path,
          stamp: file ? stampOf(file) : 'unknown',
          hasTwin: listed.has(pathKey(path)),
        });
      if (file && file.size <= mostBytesAt(path)) bytes += file.size;
      if (bytes > mostBytes) throw tooMuch(megabytes(mostBytes));
      if (Math.max(listed.size, folders.length) > mostFiles) throw tooMuch(count(mostFiles, 'file'));
    }
  }
  return listed;
}

async function placeOf(root: Folder, path: string, create = false): Promise<[Folder, string]> {
  const names = path.split('/');
  let folder = root;
  for (const name of names.slice(0, -1)) folder = await folder.getDirectoryHandle(name, { create });
  return [folder, names.at(-1)!];
}

/** A file as it is this moment. */
export async function openFile(root: Folder, path: string): Promise<{ file: File; stamp: string } | undefined> {
  const file = await ifThere(
    placeOf(root, path).then(async ([folder, name]) => (await folder.getFileHandle(name)).getFile()),
  );
  return file && { file, stamp: stampOf(file) };
}

/** Replaces a file at one stroke, unless it has changed since it had `stamp`, or has come to be. Says whether it did. */
export async function writeFile(root: Folder, path: string, bytes: Uint8Array, stamp?: string): Promise<boolean> {
  const [folder, name] = await placeOf(root, path, true);
  const handle = await folder.getFileHandle(name, { create: true });
  const draft = await handle.createWritable();
  let isAsItWas = false;
  try {
    await draft.write(bytes as Uint8Array<ArrayBuffer>);
    const now = await handle.getFile();
    isAsItWas = stamp ? stampOf(now) === stamp : now.size === 0;
  } finally {
    await (isAsItWas ? draft.close() : draft.abort().catch(() => undefined));
  }
  return isAsItWas;
}

export async function removeFile(root: Folder, path: string): Promise<void> {
  const [folder, name] = await placeOf(root, path);
  await folder.removeEntry(name);
}
