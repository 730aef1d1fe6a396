import { compilation } from '../compilation.svelte.ts';
import { view } from '../view.svelte.ts';
import { session } from '../workspace/session.svelte.ts';

/** A workspace that came with results opens on them. */
export async function showSupplied(workspaceId: string): Promise<void> {
  const { workspace } = session;
  const [[cases], [tuning]] = [await workspace.suppliedRuns('cases'), await workspace.suppliedRuns('tune')];
  if (!(cases ?? tuning) || !(await compilation.settled())?.caseCount || session.workspace.id !== workspaceId) return;
  view.show('cases');
  if (tuning && workspace.autosave.status === 'untouched') view.ask('tune');
}
