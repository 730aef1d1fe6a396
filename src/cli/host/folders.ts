import { mkdir, rename, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';

const usual = { CONFIG: '.config', DATA: '.local/share', CACHE: '.cache' };

/** Where the XDG variables put our files of this kind. A path that is not absolute does not count, by their rules. */
export function ownFolder(kind: keyof typeof usual): string {
  const given = process.env[`XDG_${kind}_HOME`] ?? '';
  return join(isAbsolute(given) ? given : join(homedir(), usual[kind]), 'parlance');
}

let drafts = 0;

/** Writes a file that only the person can read, and that another process sees whole or not at all. */
export async function writePrivate(path: string, content: string | Uint8Array): Promise<void> {
  const draft = `${path}.${process.pid}.${drafts++}.tmp`;
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  await writeFile(draft, content, { mode: 0o600 });
  await rename(draft, path);
}
