import { clearJournal } from '$lib/storage/journal.ts';
import { storage } from '$lib/storage/load.ts';
import type { Snapshot } from '$lib/storage/workspaces.ts';
import { reportConflict } from './autosave.svelte.ts';

/** Saves the edits that tabs left behind as they closed. Those that cannot be saved stay where they are. */
export async function saveLeftEdits(onsaved: (workspaceId: string) => void): Promise<void> {
  const { readJournals, saveWorkspace } = await storage();
  for (const { key, changes } of readJournals()) {
    const saved = await saveWorkspace(changes).catch(() => undefined);
    if (!saved) continue;
    clearJournal(key);
    onsaved(changes.workspace.id);
    changes.files.forEach((sent, index) => {
      const row = saved[index];
      if (row && row.id !== sent.id) reportConflict(sent, row);
    });
  }
}

/** A stored workspace, with any edits laid over it that were left behind and could still not be saved. */
export async function loadWithLeftEdits(id: string): Promise<{ snapshot: Snapshot; unsaved: string[] } | undefined> {
  const { loadWorkspace, readJournals } = await storage();
  const stored = await loadWorkspace(id);
  const left = readJournals().find(({ changes }) => changes.workspace.id === id);
  if (!left) return stored && { snapshot: stored, unsaved: [] };
  // From here on they are this tab's to save, or to leave behind.
  clearJournal(left.key);
  const unsaved = left.changes.files.map((file) => file.id);
  const others = stored?.files.filter((file) => !unsaved.includes(file.id)) ?? [];
  return { snapshot: { workspace: left.changes.workspace, files: [...others, ...left.changes.files] }, unsaved };
}
