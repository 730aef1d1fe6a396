// Leaves the page from the model picker, and comes back to the same work with the picker open.

import { replaceState } from '$app/navigation';
import { models } from '$lib/state/models/models.svelte.ts';
import { addressWith } from '$lib/state/workspace/address.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { readLocal, removeLocal, writeLocal } from '$lib/storage/local.ts';
import { bytesToHex, randomBytes } from '@noble/hashes/utils.js';
import { isObject } from '../../../core/base/json.ts';

export interface Trip {
  /** The model on which the picker opens again. */
  model: string;
  signIn?: { verifier: string; baseUrl: string; remember: boolean };
}

const storageKey = 'round-trip';

/**
 * `via` is given the address to come back to, and says where to go first. That address has no fragment, which may hold
 * the person's work. Its random mark tells the way back from an address that someone else made.
 */
export async function leave(trip: Trip, via = (back: string): string => back): Promise<boolean> {
  const mark = bytesToHex(randomBytes(16));
  await Promise.all([session.workspace.autosave.flush(), models.saved()]);
  if (!writeLocal('sessionStorage', storageKey, { ...trip, mark, fragment: location.hash.slice(1) })) return false;
  location.assign(via(`${addressWith('')}?back=${mark}`));
  return true;
}

/** Puts the address back as it was, before the page opens what that names. Gives the trip, if this tab set out on it. */
export function comeBack(): { trip?: Trip; code?: string } | undefined {
  const query = new URLSearchParams(location.search.replaceAll('?', '&'));
  if (!query.has('back') && !query.has('code')) return undefined;
  const left = readLocal('sessionStorage', storageKey);
  const isOurs = isObject(left) && left.mark === query.get('back');
  if (isOurs) removeLocal('sessionStorage', storageKey);
  // eslint-disable-next-line svelte/no-navigation-without-resolve -- it stays on this page, wherever that is served
  replaceState(addressWith(isOurs ? String(left.fragment) : location.hash.slice(1)), {});
  return { trip: isOurs ? (left as unknown as Trip) : undefined, code: query.get('code') ?? undefined };
}
