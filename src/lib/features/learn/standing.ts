import { models } from '$lib/state/models/models.svelte.ts';
import type { IconName } from '$lib/ui/Icon.svelte';
import { passedAmong } from '../../../core/records/lesson.ts';
import type { CheckResult, LessonResult } from '../../../runtime/lessons/check-work.ts';

export const verdicts: Record<CheckResult['verdict'], { icon: IconName; word: string; tone: string }> = {
  passed: { icon: 'check', word: 'Passed', tone: 'ok' },
  failed: { icon: 'cross', word: 'Not yet', tone: 'muted' },
  waiting: { icon: 'dash', word: 'Needs a run', tone: 'warn' },
};

export function tallyOf({ checks }: LessonResult): string {
  return `${passedAmong(checks)} of ${checks.length}`;
}

export function isEchoChosen(): boolean {
  return models.choice?.model === 'echo';
}

/** What is missing for a check of the open prompt. */
export function adviceOn({ verdict, reason = '' }: CheckResult): string {
  return verdict === 'waiting' && isEchoChosen() ? 'It needs a model’s reply, and Echo is no model.' : reason;
}

/** The check to work on. A run is of no use while the prompt has still to change. */
export function nextCheck({ checks }: LessonResult): CheckResult | undefined {
  return checks.find(({ verdict }) => verdict === 'failed') ?? checks.find(({ verdict }) => verdict === 'waiting');
}
