// What a run remembers of the calls that may have had an effect, so that taking its work up again repeats none unasked.

import { hashOf } from '../../core/base/hash.ts';
import type { Json } from '../../core/base/json.ts';
import {
  isKnownEvent,
  isOutcomeUnknown,
  type Scope,
  type StoredEvent,
  type ToolEvent,
} from '../../core/records/run.ts';
import { endOf, startOf } from '../../core/records/summary.ts';

/** One go at a task or an item. */
interface Go {
  /** Unlike a scope, it tells rounds apart, and an item keeps it when its list changes. */
  place?: Scope;
  /** How many of the first calls have a result that no longer stands. */
  stale: number;
  /** Whether a result will do. By default any will. */
  accepts?(result: Json): boolean;
}

/** The calls of a run in their order, after those that it took over. Each part of the run has a view of the one list. */
export class SentCalls {
  /** A result stands for one call in a go: the same call made twice is two calls. */
  readonly #spent = new Set<ToolEvent>();

  constructor(
    private readonly calls: ToolEvent[] = [],
    private readonly carried = calls.length,
    private readonly go: Go = { stale: 0 },
  ) {}

  /** After a task before it has used a tool anew, what a tool gave in an earlier run may no longer hold. */
  forGo(place: Scope, accepts: Go['accepts'], afterTools = false): SentCalls {
    const stale = Math.max(this.go.stale, afterTools ? this.carried : 0);
    return new SentCalls(this.calls, this.carried, { place, stale, accepts });
  }

  /** For work that the person wants done anew. A call that got no answer is still asked about. */
  anew(): SentCalls {
    return new SentCalls(this.calls, this.carried, { stale: this.calls.length });
  }

  keyOf(name: string, args: Json): string {
    return hashOf([this.go.place, name, args]).slice(0, 32);
  }

  /** The same call of an earlier go, if it was answered and its result stands. */
  takeAnswered(key: string): ToolEvent | undefined {
    const { stale, accepts = () => true } = this.go;
    const found = this.calls.find(
      (call, at) =>
        call.key === key && at >= stale && !call.error && !this.#spent.has(call) && accepts(call.result ?? null),
    );
    if (found) this.#spent.add(found);
    return found;
  }

  isUnanswered(key: string): boolean {
    return !!this.calls.findLast((call) => call.key === key && bearsOnRepeat(call))?.error;
  }

  add(call: ToolEvent): void {
    this.calls.push(call);
    this.#spent.add(call);
  }
}

/** A plain failure does not show that an earlier try did nothing. */
function bearsOnRepeat(call: ToolEvent): boolean {
  return !call.error || isOutcomeUnknown(call);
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
  const calls = [...(startOf(previous)?.sent ?? []), ...sentIn(previous)].filter(bearsOnRepeat);
  const latest = new Map(calls.map((call) => [call.key, call]));
  return calls.filter((call) => (call.error ? latest.get(call.key) === call : resumes));
}
