import { hashOf } from '../../core/base/hash.ts';
import type { Json } from '../../core/base/json.ts';
import type { Message } from '../../core/base/message.ts';
import { isKnownEvent, isOutcomeUnknown, type StoredEvent, type ToolEvent } from '../../core/records/run.ts';
import { attemptsOf } from '../../core/records/summary.ts';

/**
 * What a run by Copy and paste had been given when its page went away. A new run takes each pasted reply and each
 * tool's result once more, in their order, and so comes to the step at which the person left. A call that got no answer
 * is left to `SentCalls`, which asks about it, unless the conversation had already gone on from there.
 */
export class Replay {
  readonly #replies = new Map<string, string[]>();
  readonly #toolUses = new Map<string, ToolEvent[]>();

  constructor(events: readonly StoredEvent[]) {
    for (const { request, reply } of attemptsOf(events))
      if (reply && /^(stop|tool-calls)$/.test(reply.finish)) enqueue(this.#replies, request.messages, reply.text);
    const known = events.filter(isKnownEvent);
    const wentOn = ({ seq, scope }: StoredEvent): boolean =>
      known.some((later) => later.type === 'request' && later.seq > seq && later.scope.join() === scope.join());
    for (const event of known)
      if (event.type === 'tool' && (!isOutcomeUnknown(event) || wentOn(event)))
        enqueue(this.#toolUses, [event.name, event.args], event);
  }

  /** The new run holds every reply of the old one. */
  get isSpent(): boolean {
    return [...this.#replies.values()].every(({ length }) => length === 0);
  }

  replyTo(messages: readonly Message[]): string | undefined {
    return this.#replies.get(hashOf(messages))?.shift();
  }

  toolUse(name: string, args: Json): ToolEvent | undefined {
    return this.#toolUses.get(hashOf([name, args]))?.shift();
  }
}

function enqueue<Item>(queues: Map<string, Item[]>, asked: unknown, item: Item): void {
  const key = hashOf(asked);
  queues.set(key, [...(queues.get(key) ?? []), item]);
}

/** Without the events of tasks and items that have their result, which a resumed run does not come to again. */
export function unfinishedPartOf(events: readonly StoredEvent[]): StoredEvent[] {
  let open: StoredEvent[] = [];
  for (const event of events.filter(isKnownEvent)) {
    const isWithin = ({ scope }: StoredEvent): boolean => event.scope.every((part, at) => scope[at] === part);
    if (event.type === 'end' && event.status === 'ok') open = open.filter((other) => !isWithin(other));
    else open.push(event);
  }
  return open;
}

/** Whether it was cut short while a person carried its requests, so that taking it up sends nothing. */
export function waitsForPaste(events: readonly StoredEvent[]): boolean {
  const attempts = attemptsOf(events);
  const hasEnded = events.some(({ type, scope }) => type === 'end' && scope.length === 0);
  return !hasEnded && attempts.at(-1)?.request.model === 'paste';
}
