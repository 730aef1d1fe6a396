// The cards of a lexicon that is being built, for each workspace. They are in web storage, to be written at each click.

import { localKeys, readLocal, removeLocal, writeLocal } from './local.ts';

const prefix = 'lexicon.';

export function readLexiconSession(workspaceId: string): unknown {
  return readLocal('localStorage', prefix + workspaceId);
}

export function writeLexiconSession(workspaceId: string, session: object | undefined): void {
  if (session) writeLocal('localStorage', prefix + workspaceId, session);
  else removeLocal('localStorage', prefix + workspaceId);
}

export function keepLexiconSessionsOf(workspaceIds: readonly string[]): void {
  for (const key of localKeys('localStorage'))
    if (key.startsWith(prefix) && !workspaceIds.includes(key.slice(prefix.length))) removeLocal('localStorage', key);
}
