// Which stored runs the next run of a file builds on.

import type { RunRow } from '$lib/storage/rows.ts';
import { listRuns, loadRun } from '$lib/storage/runs.ts';
import { familyOf } from '../../../core/records/conversation.ts';
import type { Run } from '../../../core/records/run.ts';
import { endOf } from '../../../core/records/summary.ts';
import type { RunOptions } from '../../../runtime/run.ts';
import type { PreviousRuns } from '../../../runtime/tasks/previous.ts';
import { models } from '../models/models.svelte.ts';

/** Each is read whole, and the Flow tab reads them as the person types. */
const mostRuns = 20;

/** A run that has ended no longer changes. */
let ended = new Map<string, Run>();

async function load(rows: readonly { id: string }[]): Promise<Run[]> {
  const runs = await Promise.all(rows.map(({ id }) => ended.get(id) ?? loadRun(id)));
  return runs.filter((run) => run !== undefined);
}

/** `reuses` says whether results of its tasks may come from the runs that the cache still covers. */
export async function previousRuns(
  workspaceId: string,
  path: string,
  { reuses, resume }: { reuses: boolean; resume?: Run },
): Promise<Pick<RunOptions, keyof PreviousRuns | 'latest'>> {
  const rows = await listRuns(workspaceId, mostRuns, (row) => row.kind === 'prompt' && row.path === path);
  const family = resume ? familyOf(resume.id, rows.some(({ id }) => id === resume.id) ? rows : [...rows, resume]) : [];
  const isCovered = ({ startedAt }: RunRow): boolean => Date.now() - startedAt < models.cacheHours * 3_600_000;
  const [last] = rows;
  const [earlier, [previous, ...olderTries], [latest]] = await Promise.all([
    load(rows.filter((row) => reuses && isCovered(row) && !family.includes(row))),
    load(family),
    load(last && last !== family[0] && last.summary?.status !== 'ok' ? [last] : []),
  ]);
  if (reuses) ended = new Map(earlier.flatMap((run) => (endOf(run.events) ? [[run.id, run]] : [])));
  return { earlier, previous, olderTries, latest };
}
