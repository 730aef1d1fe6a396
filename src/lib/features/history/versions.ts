// A run knows its files by the names that they had then.

import { propose } from '$lib/state/workspace/proposals.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import type { FileRow, RunRow } from '$lib/storage/rows.ts';
import { loadWorkspace } from '$lib/storage/workspaces.ts';
import { moment } from '$lib/ui/format.ts';
import { compiler } from '$lib/worker/client.ts';
import { textsOf } from '$lib/worker/texts.ts';
import { applyEdits } from '../../../core/base/diagnostic.ts';
import { enterWorkspaceOf } from './history.svelte.ts';

/** The present path of each file that was renamed after the run began, by its path then. */
export async function movesSince({ workspaceId, startedAt }: RunRow): Promise<Map<string, string>> {
  await session.workspace.autosave.flush();
  const files: FileRow[] = (await loadWorkspace(workspaceId))?.files ?? [];
  const moves = files.flatMap(({ path: to, formerPaths, deletedAt }) => {
    const then = deletedAt === undefined && formerPaths?.find(({ until }) => until > startedAt);
    return then ? { ...then, to } : [];
  });
  // Of two files that have had one name, the one that gave it up first had it then.
  return new Map(moves.sort((a, b) => b.until - a.until).map(({ path, to }) => [path, to]));
}

/** Shows a file's text of that run against its present one, for the person to accept. `path` is the present one. */
export async function offerVersion(row: RunRow, path: string, text: string): Promise<void> {
  if (!(await enterWorkspaceOf(row))) return;
  const moves = await movesSince(row);
  const before = new Map(Array.from(moves, ([from, to]) => [to, from]));
  const pathThen = before.get(path) ?? path;
  // The old text names other files as they were called then. A file that took such a name since was not there.
  const present = session.workspace.files.filter((file) => before.has(file.path) || !moves.has(file.path));
  const files = new Map(Array.from(textsOf(present), ([now, content]) => [before.get(now) ?? now, content]));
  const source = { ...session.workspace.sourceAt(path), source: text, path: pathThen, files };
  const carried = await compiler.ask('carryReferences', source, moves, new Map([[pathThen, undefined]]));
  const { edits = [], problem } = carried.get(pathThen) ?? {};
  await propose({
    title: `Restore the version of ${moment(row.startedAt)}`,
    files: [{ path, after: applyEdits(text, edits) }],
    reasons: problem ? [problem] : [],
  });
}
