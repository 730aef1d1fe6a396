import type { OpenFile } from '$lib/state/file.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import type { Workspace } from '$lib/state/workspace.svelte.ts';

/** A file's path, or a folder's with its slash. */
export function filesAt({ files }: Workspace, path: string): OpenFile[] {
  return files.filter((file) => (path.endsWith('/') ? file.path.startsWith(path) : file.path === path));
}

export function remove(workspace: Workspace, path: string): void {
  const files = filesAt(workspace, path);
  workspace.deleteFile(...files);
  const run = (): void => files.forEach((file) => workspace.restoreFile(file));
  notices.show(`Deleted \`${path}\`.`, { action: { label: 'Undo', run } });
}
