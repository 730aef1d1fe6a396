import type { TaskOutline } from '../compiler/compiled.ts';
import type { StoredEvent } from './run.ts';
import { passesOf } from './tasks.ts';

/** What the next run would do with a task: take its result from the last run, run it, or decide once others have run. */
export type Outlook = 'kept' | 'runs' | 'open';

/** From a rehearsal, in which each task that needs a call ends as stopped. Those that would be skipped are left out. */
export function outlooksOf(tasks: readonly TaskOutline[], rehearsal: readonly StoredEvent[]): Map<string, Outlook> {
  const ends = new Map(passesOf(rehearsal).map(({ id, end }) => [id, end]));
  // What follows a stopped task may still have an end, from an earlier round of a loop.
  const undecided = new Set(tasks.filter(({ id }) => ends.get(id)?.status === 'stopped'));
  for (const { id, next, loops } of undecided) {
    for (const task of tasks) {
      if (task.needs.includes(id) || (next.includes(task.id) && !loops.includes(task.id))) undecided.add(task);
    }
  }
  const outlooks = new Map<string, Outlook>();
  for (const task of tasks) {
    const end = ends.get(task.id);
    if (!end || (undecided.has(task) && end.status !== 'stopped')) outlooks.set(task.id, 'open');
    else if (end.status !== 'skipped') outlooks.set(task.id, end.from === 'earlier' ? 'kept' : 'runs');
  }
  return outlooks;
}
