import type { RunEntry } from './runs.svelte.ts';

/** Of a run of tasks. A loop that ran out of rounds would only do so again. */
export function canResume({ standing, summary }: RunEntry): boolean {
  return standing === 'kept' && summary.status !== 'ok' && summary.error?.code !== 'loop-limit';
}
