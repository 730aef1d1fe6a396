import { notices } from '$lib/state/notices.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { storage } from '$lib/storage/load.ts';
import { listFolder } from './disk.ts';
import { folders } from './folder.svelte.ts';

/** Has the person pick a folder, and opens it as a workspace: the one that it had, if it has been opened before. */
export async function openFolder(): Promise<void> {
  const handle = await showDirectoryPicker({ id: 'parlance', mode: 'readwrite' }).catch((error: Error) =>
    error.name === 'AbortError' ? undefined : Promise.reject(error),
  );
  if (!handle) return;
  const { workspaceOfFolder, writeFolderLink } = await storage();
  const known = await workspaceOfFolder(handle);
  if (known) {
    if (known !== session.workspace.id) await session.open(known);
    return folders.follow();
  }

  // A folder that holds too much is refused before it has a workspace.
  await listFolder(handle);
  const before = session.workspace;
  await session.create(handle.name, { parlance: 1, files: [] });
  const { workspace } = session;
  // Something else may have been opened meanwhile, whose files must not be written into this folder.
  if (workspace === before || workspace.files.length > 0) return;
  await writeFolderLink(workspace.id, { handle, agreed: new Map(), forms: new Map() });
  await folders.follow();
  notices.show(
    `What you change or delete here now happens in “${handle.name}” too. Runs and keys stay in this browser.`,
  );
}
