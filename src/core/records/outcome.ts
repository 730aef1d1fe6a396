import type { RunSummary } from './summary.ts';

export const outcomes = ['passed', 'unchecked', 'failed', 'error', 'stopped'] as const;
export type RunOutcome = (typeof outcomes)[number];

/** The model answered, and its answer will not do. Any other failure says nothing about the prompt. */
export function blamesReply(code: string | undefined): boolean {
  return [
    'checks-failed',
    'cut-off',
    'empty-reply',
    'filtered',
    'reply-too-long',
    'loop-limit',
    'tool-rounds',
    'task-error',
  ].includes(code ?? '');
}

function wasChecked({ cases, repairs }: RunSummary): boolean {
  return cases ? cases.passed > 0 : repairs !== undefined;
}

export function outcomeOf(summary: RunSummary | undefined): RunOutcome {
  if (summary?.status === 'ok') return wasChecked(summary) ? 'passed' : 'unchecked';
  if (summary?.status !== 'failed') return 'stopped';
  return summary.cases?.failed || blamesReply(summary.error?.code) ? 'failed' : 'error';
}
