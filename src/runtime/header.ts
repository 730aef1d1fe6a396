import { version } from '../../package.json';
import type { RunHeader } from '../core/records/run.ts';
import type { Clock } from './clock.ts';

export function newHeader({ path, specHash }: { path: string; specHash: string }, clock: Clock): RunHeader {
  // Not `randomUUID`, which a page served over plain http lacks.
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  const id = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return { v: 1, id, startedAt: clock.now(), app: version, kind: 'prompt', path, specHash };
}
