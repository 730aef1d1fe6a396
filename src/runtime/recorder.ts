import type { Problem } from '../core/base/problem.ts';
import type { EventBody, ReplyEvent, RunEvent, Scope, Stamp } from '../core/records/run.ts';
import type { Clock } from './clock.ts';
import { redact } from './secrets.ts';

/** What a live view needs besides the events. */
export type Progress =
  | { type: 'delta'; call: number; part: 'text' | 'reasoning'; text: string }
  /** The reply so far, each second. The whole reply will have the same `seq`, and so replaces it in a store. */
  | { type: 'checkpoint'; event: Stamp & ReplyEvent }
  /** A failed request will be sent again in `ms`. */
  | { type: 'waiting'; ms: number; retry: number; retries: number; problem: Problem };

export interface Listeners {
  onEvent?(event: RunEvent): void;
  onProgress?(progress: Progress): void;
}

/** Numbers and times a run's events. Every event passes through here, and leaves with no key in it. */
export class Recorder {
  readonly secrets: readonly string[];
  readonly #clock: Clock;
  readonly #listeners: Listeners;
  readonly #startedAt: number;
  readonly #events: RunEvent[] = [];
  /** The `seq` that each call's checkpoints have taken. */
  readonly #reserved = new Map<number, number>();
  #seq = 0;
  #calls = 0;

  constructor(clock: Clock, secrets: readonly string[], listeners: Listeners) {
    this.secrets = secrets;
    this.#clock = clock;
    this.#listeners = listeners;
    this.#startedAt = clock.now();
  }

  get events(): RunEvent[] {
    return this.#events.toSorted((a, b) => a.seq - b.seq);
  }

  nextCall(): number {
    return ++this.#calls;
  }

  record(scope: Scope, body: EventBody): void {
    const reserved = body.type === 'reply' ? this.#reserved.get(body.call) : undefined;
    const event = this.#stamp(reserved ?? this.#seq++, scope, body);
    this.#events.push(event);
    this.#listeners.onEvent?.(event);
  }

  checkpoint(scope: Scope, reply: ReplyEvent): void {
    const seq = this.#reserved.get(reply.call) ?? this.#seq++;
    this.#reserved.set(reply.call, seq);
    this.report({ type: 'checkpoint', event: this.#stamp(seq, scope, reply) });
  }

  report(progress: Progress): void {
    this.#listeners.onProgress?.(progress);
  }

  #stamp<Body extends EventBody>(seq: number, scope: Scope, body: Body): Stamp & Body {
    return { seq, ms: this.#clock.now() - this.#startedAt, scope, ...redact(body, this.secrets) };
  }
}
