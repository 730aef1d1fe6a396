// Gives verdicts to replies that are already there, by the cases as they are now. Nothing is sent.

import { trialKey, type Trial } from '../../core/records/suite.ts';
import { systemClock } from '../clock.ts';
import type { Host } from '../host.ts';
import { runSuite, type SuiteOptions } from './run-suite.ts';
import type { Suite, TrialSlot } from './suite.ts';

/** It has no key, tool or cache, and nobody to ask. */
const nowhere: Host = {
  fetch: () => Promise.reject(new Error('Nothing is sent while replies are checked again.')),
  clock: systemClock,
  connections: () => ({}),
  ask: {},
};

export function runOffline(
  suite: Suite,
  slots: readonly TrialSlot[],
  options: Pick<SuiteOptions, 'signal' | 'replies'>,
): Promise<Trial[]> {
  return runSuite(suite, slots, { ...options, offline: true, allowance: { maxCalls: Infinity } }, nowhere);
}

/** New trials for those whose case has been edited since, where the case still asks what it asked then. */
export async function rescore(suite: Suite, trials: readonly Trial[], signal?: AbortSignal): Promise<Trial[]> {
  const known = new Map(trials.map((trial) => [trialKey(trial), trial]));
  const ids = new Set(trials.map(({ id }) => id));
  const slots = (await suite.slots([], (_, __, { id }) => ids.has(id))).flatMap((slot) => {
    const earlier = known.get(trialKey(slot));
    return earlier && earlier.hash !== slot.hash ? { ...slot, earlier } : [];
  });
  const tried = await runOffline(suite, slots, { signal });
  return tried.filter(
    ({ status, hash }, index) => status !== 'error' && status !== 'unfinished' && hash === slots[index]!.hash,
  );
}
