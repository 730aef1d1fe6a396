import { newId } from '$lib/storage/id.ts';
import { storage } from '$lib/storage/load.ts';
import type { Snapshot } from '$lib/storage/workspaces.ts';
import { noTexts, textsOf, type Texts } from '$lib/worker/texts.ts';
import { view } from '../view.svelte.ts';
import { OpenFile } from './file.svelte.ts';

export const libraryId = 'library';

/** The library of a person who has none yet. */
export function emptyLibrary(): Snapshot {
  return { workspace: { id: libraryId, name: 'Library', updatedAt: 0 }, files: [] };
}

/** The person's templates and global lexicon, as other workspaces see them. They are the files of one more workspace. */
class Library {
  texts = $state.raw<Texts>(noTexts);

  async load(): Promise<void> {
    const files = (await (await storage()).loadWorkspace(libraryId))?.files ?? [];
    this.texts = textsOf(files.filter(({ deletedAt }) => deletedAt === undefined));
  }

  /** Changes one of its files, or makes it, while another workspace is open. */
  async change(path: string, change: (text: string) => string): Promise<void> {
    const { loadWorkspace, saveWorkspace } = await storage();
    const { workspace, files } = (await loadWorkspace(libraryId)) ?? emptyLibrary();
    const file = files.find((each) => each.path === path && each.deletedAt === undefined);
    const content = change(typeof file?.content === 'string' ? file.content : '');
    const row = { id: newId(), workspaceId: libraryId, rev: 0, path, ...file, content, writer: newId() };
    await saveWorkspace({ workspace, files: [row] });
    if (file) view.editor?.record(new OpenFile(file), content);
    await this.load();
  }
}

export const library = new Library();
