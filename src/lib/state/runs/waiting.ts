// A run by Copy and paste waits while the person is at a chat site, and a phone may drop the page meanwhile. So the
// tab notes which run waits where, and takes it up when that workspace opens again.

import { readLocal, removeLocal, writeLocal } from '$lib/storage/local.ts';

/** The Reply tab, or a dialog by its name. */
export const waitingPlaces = ['reply', 'draft', 'buildLexicon'] as const;
export type WaitingPlace = (typeof waitingPlaces)[number];

/** Why a run is aborted when the person only looks elsewhere. One by Copy and paste is then left as it stands. */
export const lookedAway = 'looked away';

/** The id of the run. */
export function waitingIn(workspaceId: string, place: WaitingPlace): string | undefined {
  const id = readLocal('sessionStorage', `waiting.${workspaceId}.${place}`);
  return typeof id === 'string' ? id : undefined;
}

export function noteWaiting(workspaceId: string, place: WaitingPlace, runId?: string): void {
  const key = `waiting.${workspaceId}.${place}`;
  if (runId) writeLocal('sessionStorage', key, runId);
  else removeLocal('sessionStorage', key);
}
