import type { RunSummary } from './summary.ts';

export const outcomes = ['passed', 'failed', 'error', 'stopped'] as const;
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

export function outcomeOf(summary: RunSummary | undefined): RunOutcome {
  if (summary?.status !== 'failed') return summary?.status === 'ok' ? 'passed' : 'stopped';
  return summary.cases?.failed || blamesReply(summary.error?.code) ? 'failed' : 'error';
}
