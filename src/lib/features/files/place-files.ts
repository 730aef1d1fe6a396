import { notices } from '$lib/state/notices.svelte.ts';
import { view } from '$lib/state/view.svelte.ts';
import { fileNamed, holds, putFile, withUndo } from '$lib/state/workspace/changes.ts';
import { sameInputs, type OpenFile } from '$lib/state/workspace/file.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import type { NewFile, OpenWorkspace } from '$lib/state/workspace/workspace.svelte.ts';
import { listNames } from '../../../core/base/names.ts';

/** Adds files, and asks what to do with those whose names are taken. Gives the new files. */
export async function placeFiles(workspace: OpenWorkspace, incoming: readonly NewFile[]): Promise<OpenFile[]> {
  const pathsOf = (files: readonly NewFile[]): string => listNames(files.map(({ path }) => path));
  const known = incoming.filter(({ path }) => fileNamed(workspace, path));
  const fresh = incoming.filter((each) => !known.includes(each));
  const clashes = known.filter((each) => {
    const file = fileNamed(workspace, each.path)!;
    return !holds(file, each.text) || (each.inputs && !sameInputs(file, each));
  });
  if (clashes.length === 0) {
    if (known.length > 0) notices.show(`This workspace has the same ${pathsOf(known)} already.`);
    return workspace.addFiles(fresh);
  }
  const choice = await view.answerTo('replaceFiles', { clashes });
  if (!choice || workspace !== session.workspace) return [];
  if (choice === 'both') return workspace.addFiles([...fresh, ...clashes]);
  withUndo(`Replaced ${pathsOf(clashes)}.`, () => {
    for (const { path, text, inputs } of clashes) {
      const file = putFile(workspace, path, text);
      if (inputs) workspace.setInputs(file, inputs);
      workspace.open(file);
    }
  });
  view.show('source');
  return workspace.addFiles(fresh);
}
