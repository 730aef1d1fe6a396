// A run holds a Web Lock for as long as it goes, and the browser lets go of it when the tab dies.

import { Refusal } from '../../../core/base/refusal.ts';

const prefix = 'parlance.run.';

/** Absent on a page that is served over plain http. */
const locks = (): LockManager | undefined => navigator.locks;

export async function whileLocked<Result>(runId: string, work: () => Promise<Result>): Promise<Result> {
  return locks()?.request(prefix + runId, work) ?? work();
}

/** Two tabs that resumed a file's run at once would both pay for what is left. */
export function whileResuming<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
  const ifFree = (lock: Lock | null): Promise<Result> =>
    lock ? work() : Promise.reject(new Refusal('Another tab is resuming this run. It will show here when it ends.'));
  return (
    locks()
      ?.request(`parlance.resume.${file}`, { ifAvailable: true }, ifFree)
      .then((result) => result) ?? work()
  );
}

/** The ids of the runs that are going, in any tab. */
export async function lockedRuns(): Promise<string[]> {
  const { held = [] } = (await locks()?.query()) ?? {};
  return held.flatMap(({ name, mode }) =>
    mode === 'exclusive' && name?.startsWith(prefix) ? name.slice(prefix.length) : [],
  );
}

export async function untilUnlocked(runId: string): Promise<void> {
  await locks()?.request(prefix + runId, { mode: 'shared' }, () => undefined);
}
