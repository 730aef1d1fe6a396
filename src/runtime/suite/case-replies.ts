import { hashOf } from '../../core/base/hash.ts';
import { blamesReply } from '../../core/records/outcome.ts';
import type { ReplyEvent, StoredEvent } from '../../core/records/run.ts';
import { attemptsOf, type Attempt } from '../../core/records/summary.ts';
import type { Call, CallOutcome } from '../call/call-types.ts';
import {
  adaptationIn,
  cachedExchange,
  cacheKey,
  replay,
  type CallSite,
  type Exchange,
  type ReplyReuse,
} from '../call/reply-reuse.ts';
import type { Host } from '../host.ts';

type Place = readonly (string | number)[];

/**
 * The replies of one trial that need no request: those that it got before it was interrupted, and those of the cache.
 * Each reply is cached as it arrives and used again whatever its verdict, or asking only the failures again would
 * raise the score with every run. The keys are the case's own, since single runs cache only what passed.
 */
export class CaseReplies implements ReplyReuse {
  /** By the hash of their messages. */
  readonly #earlier = new Map<string, Exchange>();

  constructor(
    private readonly host: Host,
    /** The case, its repeat, and the task within it. */
    private readonly place: Place,
    readonly isFresh: boolean,
    earlier: readonly StoredEvent[] = [],
  ) {
    for (const { request, reply } of attemptsOf(earlier)) {
      if (reply && isAnswer(reply) && !request.tools)
        this.#earlier.set(hashOf(request.messages), {
          request: unstamped(request),
          reply: { ...unstamped(reply), tookMs: timeOf(request, reply) },
        });
    }
  }

  /** A task knows its earlier replies by other means. Its place tells one round of a loop from the next. */
  forTask(place: Place): ReplyReuse {
    return new CaseReplies(this.host, [...this.place, ...place], this.isFresh);
  }

  async answer(call: Call, context: CallSite): Promise<CallOutcome | undefined> {
    const known =
      (this.#earlier.size > 0 && this.#earlier.get(hashOf(call.messages))) ||
      (!this.isFresh && (await cachedExchange(this.#keyOf(call), call, this.host)));
    return known && !(await leavesUnjudged(known, call)) ? replay(known, call, context) : undefined;
  }

  async receive(call: Call, { recorder, scope }: CallSite): Promise<void> {
    const key = this.#keyOf(call);
    const last = attemptsOf(recorder.events).findLast(({ request }) => request.scope.join() === scope.join());
    if (!key || !last?.reply) return;
    const { request, reply } = last;
    const { text, reasoning, finish, error, usage, cost } = reply;
    await this.host.cache?.put(key, {
      at: this.host.clock.now(),
      text,
      reasoning,
      structured: !!request.schema,
      original: { model: request.model, finish, error, usage, cost, tookMs: timeOf(request, reply) },
    });
  }

  #keyOf(call: Call): string | undefined {
    return cacheKey(call, this.host, this.place, call.settings.fallbacks ?? []);
  }
}

/** It leads to a verdict, as against a request that failed or was stopped. */
function isAnswer({ error, finish }: ReplyEvent): boolean {
  return error ? blamesReply(error.code) : finish === 'stop';
}

/** A judge that gave no verdict is asked again, or that error could never be retried. */
async function leavesUnjudged(known: Exchange, call: Call): Promise<boolean> {
  const { error, text } = known.reply;
  return (
    !!call.judging && (!!error || (call.judging.isLastTry && !(await call.accepts?.(text, adaptationIn(known, call)))))
  );
}

function timeOf(request: Attempt['request'], reply: NonNullable<Attempt['reply']>): number {
  return reply.tookMs ?? reply.ms - request.ms;
}

function unstamped<Event extends StoredEvent>(event: Event): Event {
  return Object.fromEntries(Object.entries(event).filter(([key]) => !['seq', 'ms', 'scope'].includes(key))) as Event;
}
