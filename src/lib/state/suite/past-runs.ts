// The runs of a prompt's cases that there are to show or to compare with.

import { storage } from '$lib/storage/load.ts';
import type { RunRow } from '$lib/storage/rows.ts';
import { moment } from '$lib/ui/format.ts';
import type { Run } from '../../../core/records/run.ts';
import { session } from '../workspace/session.svelte.ts';
import { SuiteRecord } from './record.ts';

/** Stands for the run that came with the workspace, whose own id could be that of one of the person's. */
export const suppliedId = 'supplied';

const mostSearched = 500;
const mostUnnamed = 10;

export interface PastRun {
  id: string;
  name: string;
  isNamed: boolean;
}

/** Newest first. */
export async function runsBefore(path: string | undefined, time: number, most: number): Promise<RunRow[]> {
  const { listRuns } = await storage();
  return listRuns(
    session.workspace.id,
    most,
    (row) => row.kind === 'cases' && row.path === path && row.startedAt < time,
  );
}

/** If its own file is gone, that has been renamed. */
async function suppliedRun(path: string | undefined): Promise<Run | undefined> {
  const { workspace } = session;
  return (await workspace.suppliedRuns('cases')).find((run) => run.path === path || !workspace.fileAt(run.path));
}

/** The person's own, newest first, and then any that was supplied. Of those without a name, only the latest. */
export async function pastRuns(path: string | undefined): Promise<PastRun[]> {
  const rows = await runsBefore(path, Infinity, mostSearched);
  const own = rows
    .filter(({ title }, index) => title || index < mostUnnamed)
    .map(({ id, title, startedAt }) => ({ id, name: title || moment(startedAt), isNamed: !!title }));
  return (await suppliedRun(path)) ? [...own, { id: suppliedId, name: 'supplied', isNamed: false }] : own;
}

export async function loadRecord(id: string, path: string | undefined): Promise<SuiteRecord | undefined> {
  let run = await (id === suppliedId ? suppliedRun(path) : (await storage()).loadRun(id));
  if (run && id === suppliedId) run = await (await import('./checking.ts')).recordOfSupplied(run, id);
  return run && new SuiteRecord(run);
}
