import { cases } from '$lib/state/cases.svelte.ts';
import { lockedRuns, untilUnlocked } from '$lib/state/runs/locks.ts';
import { runs } from '$lib/state/runs/runs.svelte.ts';
import { view } from '$lib/state/view.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { labelRun, listAllRuns, loadRun, removeRuns, saveRun, type RunRow } from '$lib/storage/runs.ts';
import { download } from '$lib/ui/download.ts';
import { count } from '$lib/ui/format.ts';
import { tick } from 'svelte';
import { digestOf } from '../../../core/records/digest.ts';
import { exportLine } from '../../../core/records/history.ts';

/** Deleted runs are held in memory for Undo, so pruning more than this many is for good. */
const mostUndone = 50;

/** The runs of every workspace, and the ways to change them. */
export class History {
  rows = $state.raw<RunRow[]>();
  /** The ids of those that are going, in any tab. */
  going = $state.raw<string[]>([]);
  /** What came of the last thing that was done. */
  outcome = $state.raw<{ text: string; undo?: () => Promise<void> }>();

  /** Reports a failure as the outcome. */
  attempt(work: Promise<unknown>): void {
    work.catch((error) => (this.outcome = { text: `That failed. ${error}` }));
  }

  /** A run that was interrupted, or came from a backup, may have no digest yet, and gets it now. */
  async load(): Promise<void> {
    // Locks first: a run that ends between the two reads is then finished, not stopped.
    const going = await lockedRuns();
    const rows = (this.rows = await listAllRuns());
    for (const id of going) if (!this.going.includes(id)) this.attempt(untilUnlocked(id).then(() => this.load()));
    this.going = going;
    const lacking = rows.filter(({ id, digest }) => !digest && !going.includes(id));
    for (const row of lacking) {
      const run = await loadRun(row.id);
      if (run) await labelRun(row.id, { digest: digestOf(run) });
    }
    if (lacking.length > 0) this.rows = await listAllRuns();
  }

  async label({ id }: RunRow, labels: Pick<RunRow, 'title' | 'pinned'>): Promise<void> {
    await labelRun(id, labels);
    this.rows = this.rows?.map((row) => (row.id === id ? { ...row, ...labels } : row));
  }

  /** One that is still going stays. */
  async remove(wanted: readonly RunRow[]): Promise<void> {
    const going = await lockedRuns();
    const rows = wanted.filter(({ id }) => !going.includes(id));
    const ids = rows.map(({ id }) => id);
    const kept = rows.length <= mostUndone ? await Promise.all(ids.map(loadRun)) : undefined;
    await removeRuns(ids);
    const undo = async (): Promise<void> => {
      for (const [index, row] of rows.entries()) await saveRun(row, kept?.[index]?.events);
      this.outcome = undefined;
      await this.#changed();
    };
    this.outcome = { text: `Deleted ${count(rows.length, 'run')}.`, undo: kept && undo };
    await this.#changed(ids);
  }

  async export(rows: readonly RunRow[]): Promise<void> {
    const lines: string[] = [];
    for (const row of rows) {
      const run = await loadRun(row.id);
      if (run) lines.push(exportLine(row, run));
    }
    download('history.jsonl', new Blob(lines));
    const lost = rows.length - lines.length;
    this.outcome = { text: `Exported ${count(lines.length, 'run')}.${lost ? ` ${lost} could not be read.` : ''}` };
  }

  async #changed(deleted: string[] = []): Promise<void> {
    cases.forget(deleted);
    await Promise.all([this.load(), runs.refresh(deleted)]);
  }
}

/** Says whether the run's workspace is open now. */
export async function enterWorkspaceOf({ workspaceId }: RunRow): Promise<boolean> {
  if (workspaceId !== session.workspace.id) await session.open(workspaceId);
  await tick();
  return workspaceId === session.workspace.id;
}

export async function openRun(row: RunRow): Promise<void> {
  if (!(await enterWorkspaceOf(row))) return;
  if (row.kind === 'cases') return cases.showSuite(row);
  if (row.kind !== 'prompt')
    return view.ask(row.kind === 'draft' || row.kind === 'tune' ? row.kind : 'record', { runId: row.id });
  await runs.show(row.id);
  view.show('reply');
}
