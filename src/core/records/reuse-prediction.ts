import type { TaskOutline } from '../compiler/compiled.ts';
import type { StoredEvent } from './run.ts';
import { passesOf } from './tasks.ts';

/** What the next run would do with a task: take its result from the last run, run it, or decide once others have run. */
export type ReusePrediction = 'kept' | 'runs' | 'open';

/** From a dry run, in which each task that needs a call ends as stopped. Those that would be skipped are left out. */
export function predictReuse(tasks: readonly TaskOutline[], dry: readonly StoredEvent[]): Map<string, ReusePrediction> {
  const ends = new Map(passesOf(dry).map(({ id, end }) => [id, end]));
  // What follows a stopped task may still have an end, from an earlier round of a loop.
  const undecided = new Set([...ends.keys()].filter((id) => ends.get(id)?.status === 'stopped'));
  const followers = followersIn(tasks);
  for (const id of undecided) for (const follower of followers.get(id) ?? []) undecided.add(follower);
  const predictions = new Map<string, ReusePrediction>();
  for (const task of tasks) {
    const end = ends.get(task.id);
    if (!end || (undecided.has(task.id) && end.status !== 'stopped')) predictions.set(task.id, 'open');
    else if (end.status !== 'skipped') predictions.set(task.id, end.from ? 'kept' : 'runs');
  }
  return predictions;
}

/** For each task, those that need it and those that it may go on to. */
function followersIn(tasks: readonly TaskOutline[]): Map<string, string[]> {
  const followers = new Map(tasks.map(({ id, next, loops }) => [id, next.filter((other) => !loops.includes(other))]));
  for (const { id, needs } of tasks) for (const needed of needs) followers.get(needed)?.push(id);
  return followers;
}
