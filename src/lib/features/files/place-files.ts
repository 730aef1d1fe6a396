import { fileNamed, holds, putFile, withUndo } from '$lib/state/changes.ts';
import type { OpenFile } from '$lib/state/file.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { session } from '$lib/state/session.svelte.ts';
import { view } from '$lib/state/view.svelte.ts';
import type { Workspace } from '$lib/state/workspace.svelte.ts';
import { tick } from 'svelte';
import { listNames } from '../../../core/base/names.ts';

interface Incoming {
  path: string;
  text: string | Uint8Array;
}

/** With none, the person has cancelled. */
type Choice = 'replace' | 'both' | undefined;

/** What the dialog `replaceFiles` shows, and how it answers. */
export const asked: { clashes: Incoming[]; answer?: (choice: Choice) => void } = { clashes: [] };

async function ask(clashes: Incoming[]): Promise<Choice> {
  view.dialog = undefined;
  await tick();
  asked.answer?.(undefined);
  return new Promise((answer) => {
    Object.assign(asked, { clashes, answer });
    view.ask('replaceFiles');
  });
}

/** Adds files from the person's disk, and asks what to do with those whose names are taken. Gives the new files. */
export async function placeFiles(workspace: Workspace, incoming: readonly Incoming[]): Promise<OpenFile[]> {
  const pathsOf = (files: readonly Incoming[]): string => listNames(files.map(({ path }) => path));
  const known = incoming.filter(({ path }) => fileNamed(workspace, path));
  const fresh = incoming.filter((each) => !known.includes(each));
  const clashes = known.filter(({ path, text }) => !holds(fileNamed(workspace, path)!, text));
  if (clashes.length === 0) {
    if (known.length > 0) notices.show(`This workspace has the same ${pathsOf(known)} already.`);
    return workspace.addFiles(fresh);
  }
  const choice = await ask(clashes);
  if (!choice || workspace !== session.workspace) return [];
  if (choice === 'both') return workspace.addFiles([...fresh, ...clashes]);
  withUndo(`Replaced ${pathsOf(clashes)}.`, () =>
    workspace.open(clashes.map(({ path, text }) => putFile(workspace, path, text))[0]!),
  );
  return workspace.addFiles(fresh);
}
