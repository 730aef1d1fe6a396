// A run holds a Web Lock for as long as it goes, and the browser lets go of it when the tab dies.

const prefix = 'parlance.run.';

/** Absent on a page that is served over plain http. */
const locks = (): LockManager | undefined => navigator.locks;

export async function whileLocked(runId: string, work: () => Promise<void>): Promise<void> {
  await (locks()?.request(prefix + runId, work) ?? work());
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
