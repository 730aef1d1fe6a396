import type { RunEntry } from '$lib/state/runs/runs.svelte.ts';
import { describeTally } from '../../../core/records/suite.ts';
import { verdictOf } from './verdict.ts';

/** How a run ended, for a screen reader. */
export function spokenEnd(entry: RunEntry): string {
  const { cases, repairs, error } = entry.summary;
  if (cases) return `The cases have ended: ${describeTally(cases)}.`;
  const { label, tone } = verdictOf(entry);
  const outcome = tone === 'ok' && repairs !== undefined ? 'Checks passed' : label;
  return `The run has ended. ${outcome}. ${error?.message ?? ''}`;
}
