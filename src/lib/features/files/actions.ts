// Changes to files and folders, each of which can be undone.

import { withUndo } from '$lib/state/workspace/changes.ts';
import type { OpenFile } from '$lib/state/workspace/file.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import type { OpenWorkspace } from '$lib/state/workspace/workspace.svelte.ts';
import { count } from '$lib/ui/format.ts';
import { compiler } from '$lib/worker/client.ts';
import { Refusal } from '../../../core/base/refusal.ts';

/** A folder's path ends in a slash. */
export function filesAt({ files }: OpenWorkspace, path: string): OpenFile[] {
  return files.filter((file) => (path.endsWith('/') ? file.path.startsWith(path) : file.path === path));
}

export function remove(workspace: OpenWorkspace, path: string): void {
  withUndo(`Deleted \`${path}\`.`, () => workspace.deleteFile(...filesAt(workspace, path)));
}

/** Renames a file or a folder, and rewrites the prompts, claims and forms that name it. Throws a `Refusal`. */
export async function move(workspace: OpenWorkspace, from: string, to: string): Promise<void> {
  const moved = new Map(filesAt(workspace, from).map((file) => [file, to + file.path.slice(from.length)]));
  const [first] = moved.keys();
  if (from === to || !first) return;
  const asked = workspace.files.map((file) => ({ file, ...file.toRow(workspace.id) }));
  const carried = await compiler.ask(
    'carryReferences',
    workspace.sourceOf(first),
    new Map(Array.from(moved, ([file, path]) => [file.path, path])),
    new Map(asked.map(({ path, inputs }) => [path, inputs])),
  );
  const changes = asked.flatMap((was) => (carried.has(was.path) ? { was, ...carried.get(was.path)! } : []));
  const problem = changes.find((change) => change.problem)?.problem;
  if (problem) throw new Refusal(`Nothing was renamed. ${problem}`);
  const isStale = changes.some(({ was }) => was.file.content !== was.content || was.file.inputs !== was.inputs);
  if (isStale || workspace !== session.workspace)
    throw new Refusal('Nothing was renamed, as a file changed meanwhile.');

  const also = changes.length > 0 ? `, and changed the references in ${count(changes.length, 'file')}` : '';
  withUndo(`Renamed \`${from}\` to \`${to}\`${also}.`, () => {
    for (const [file, path] of moved) workspace.renameFile(file, path);
    for (const { was, edits, inputs } of changes) {
      workspace.edit(was.file, edits);
      if (inputs) workspace.setInputs(was.file, inputs);
    }
  });
}
