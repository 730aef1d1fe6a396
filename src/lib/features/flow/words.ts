import { count, duration } from '$lib/ui/format.ts';
import { describeSpending } from '$lib/ui/spending.ts';
import type { CallRange, TaskOutline } from '../../../core/compiler/compiled.ts';
import type { ReusePrediction } from '../../../core/records/reuse-prediction.ts';
import type { StoredEvent } from '../../../core/records/run.ts';
import { summarize } from '../../../core/records/summary.ts';
import type { LinkKind } from '../../../formats/views/task-graph.ts';

export const linkWords: Record<LinkKind, string> = { need: 'Needed by', choice: 'May choose', loop: 'Loops back' };

export const predictionWords: Record<ReusePrediction, string> = {
  runs: 'Will run',
  kept: 'Will be reused',
  open: 'Decided later',
};

export function describeCalls({ least, most }: CallRange): string {
  if (most === undefined) return `${least.toLocaleString('en')} or more calls`;
  return least === most ? count(most, 'call') : `${least.toLocaleString('en')} to ${count(most, 'call')}`;
}

export function describeForecast(predictions: ReadonlyMap<string, ReusePrediction>): string {
  const phrases: Record<ReusePrediction, string> = { runs: 'to run', kept: 'to reuse', open: 'to decide later' };
  const all = [...predictions.values()];
  const parts = Object.entries(phrases)
    .map(([prediction, phrase]) => ({ phrase, number: all.filter((other) => other === prediction).length }))
    .filter(({ number }) => number > 0)
    .map(({ phrase, number }, index) => `${index ? number.toLocaleString('en') : count(number, 'task')} ${phrase}`);
  return `Next run: ${parts.join(', ')}.`;
}

/** What the arrows say of a task. */
export function relationsOf({ needs, next, loops }: TaskOutline): string[] {
  const choices = next.filter((id) => !loops.includes(id));
  return [
    needs.length > 0 && `needs ${needs.join(', ')}`,
    choices.length > 0 && `may choose ${choices.join(' or ')}`,
    loops.length > 0 && `may loop back to ${loops.join(' or ')}`,
  ].filter((relation) => typeof relation === 'string');
}

/** A word for the kind of a task, if it is not one plain call of a model. */
export function tagOf({ each, kind, tools, neverRuns }: TaskOutline): string {
  if (neverRuns) return 'never runs';
  const what = { call: 'tool call', agent: 'agent', model: tools.length > 0 ? count(tools.length, 'tool') : '' }[kind];
  return [each === undefined ? '' : 'each', what].filter(Boolean).join(', ');
}

/** The time, tokens and cost of these events, as far as they are known. */
export function figuresOf(events: readonly StoredEvent[], ms: number): string[] {
  const summary = summarize(events);
  const calls = summary.attempts > 1 ? [count(summary.attempts, 'model call')] : [];
  return [duration(ms), ...calls, ...describeSpending(summary)];
}
