// Changes to files and folders, each of which can be undone.

import type { OpenFile } from '$lib/state/file.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import type { Workspace } from '$lib/state/workspace.svelte.ts';

/** A file's path, or a folder's with its slash. */
export function filesAt({ files }: Workspace, path: string): OpenFile[] {
  return files.filter((file) => (path.endsWith('/') ? file.path.startsWith(path) : file.path === path));
}

export function move(workspace: Workspace, from: string, to: string): void {
  if (from === to) return;
  const moved = filesAt(workspace, from).map((file) => ({ file, before: file.path }));
  for (const { file, before } of moved) workspace.renameFile(file, to + before.slice(from.length));
  const run = (): void => moved.forEach(({ file, before }) => workspace.renameFile(file, before));
  notices.show(`Renamed \`${from}\` to \`${to}\`.`, { action: { label: 'Undo', run } });
}

export function remove(workspace: Workspace, path: string): void {
  const files = filesAt(workspace, path);
  for (const file of files) workspace.deleteFile(file);
  const run = (): void => files.forEach((file) => workspace.restoreFile(file));
  notices.show(`Deleted \`${path}\`.`, { action: { label: 'Undo', run } });
}
