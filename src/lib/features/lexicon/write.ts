import { library, libraryId } from '$lib/state/library.svelte.ts';
import { session } from '$lib/state/session.svelte.ts';
import { lexiconName } from '../../../core/base/files.ts';
import { pathKey } from '../../../core/base/paths.ts';

/** Changes the workspace's lexicon, and makes it if there is none. Gives its path. */
export function changeOwnLexicon(change: (markdown: string) => string): string {
  const { workspace } = session;
  const file = workspace.files.find(({ path }) => pathKey(path) === pathKey(lexiconName));
  if (file) workspace.edit(file, change(file.text));
  else workspace.addFiles([{ path: lexiconName, text: change('') }], { show: false });
  return file?.path ?? lexiconName;
}

export async function changeGlobalLexicon(change: (markdown: string) => string): Promise<void> {
  if (session.workspace.isLibrary) return void changeOwnLexicon(change);
  await library.change(lexiconName, change);
  await session.announce(libraryId);
}

/** A list that a person has typed into one field. */
export function splitAliases(text: string): string[] {
  return text.split(/[,;、，]/).flatMap((alias) => alias.trim() || []);
}
