// What a run remembers of the calls that may have had an effect, so that taking its work up again repeats none unasked.

import type { Json } from '../../core/base/json.ts';
import { isKnownEvent, isOutcomeUnknown, type StoredEvent, type ToolEvent } from '../../core/records/run.ts';
import { endOf, startOf } from '../../core/records/summary.ts';

export interface SentCalls {
  /** The keys of those that got no answer. The whole run shares this set. */
  unanswered: Set<string>;
  /** Those whose result stands for the same call, once, when the work that made them is done again. */
  answered: ToolEvent[];
  /** Whether such a result will do. By default any will. */
  accepts?(result: Json): boolean;
}

export function sentIn(events: readonly StoredEvent[]): ToolEvent[] {
  return events.filter(isKnownEvent).flatMap((event) => {
    if (event.type !== 'tool' || !event.key) return [];
    const { type, name, args, key, result, error } = event;
    return { type, name, args, key, ...(error ? { error } : { result }) };
  });
}

/**
 * The calls that a run takes over from one that did not succeed. Its `start` event holds them, since it may itself be cut
 * short before it reaches them. Only a run that `resumes` uses results again.
 */
export function carriedOver(previous: readonly StoredEvent[] = [], resumes = false): ToolEvent[] {
  if (endOf(previous)?.status === 'ok') return [];
  const calls = [...(startOf(previous)?.sent ?? []), ...sentIn(previous)];
  const unanswered = new Map<string | undefined, ToolEvent>();
  for (const call of calls) {
    if (isOutcomeUnknown(call)) unanswered.set(call.key, call);
    else if (!call.error) unanswered.delete(call.key);
  }
  return [...calls.filter(({ error }) => resumes && !error), ...unanswered.values()];
}

export function sentCalls(carried: readonly ToolEvent[] = []): SentCalls {
  return {
    unanswered: new Set(carried.filter(isOutcomeUnknown).flatMap(({ key }) => key ?? [])),
    answered: carried.filter(({ error }) => !error),
  };
}
