import type { Problem } from '../core/base/problem.ts';
import type { EventBody, ReplyEvent, RunEvent, Scope, Stamp, ToolEvent } from '../core/records/run.ts';
import type { Clock } from './clock.ts';
import { redact } from './secrets.ts';

/** What a live view needs besides the events. */
export type Progress =
  | { type: 'delta'; call: number; part: 'text' | 'reasoning'; text: string }
  /** A failed request will be sent again in `ms`. */
  | { type: 'waiting'; ms: number; retry: number; retries: number; problem: Problem };

export interface Listeners {
  onEvent?(event: RunEvent): void;
  onProgress?(progress: Progress): void;
}

export interface RecorderOptions extends Listeners {
  /**
   * Stores each event as it happens, in place of any with its `seq`. It is also given the reply so far, each second, and
   * a tool's call, which is sent only once this has settled. It never fails.
   */
  journal?(event: RunEvent): Promise<unknown> | void;
}

/** Numbers and times a run's events. Every event passes through here, and leaves with no key in it. */
export class Recorder {
  readonly #startedAt: number;
  readonly #events = new Map<number, RunEvent>();
  /** The `seq` that each call's checkpoints have taken. */
  readonly #reserved = new Map<number, number>();
  #seq = 0;
  #calls = 0;

  constructor(
    private readonly clock: Clock,
    readonly secrets: readonly string[],
    private readonly listeners: RecorderOptions,
  ) {
    this.#startedAt = clock.now();
  }

  get events(): RunEvent[] {
    return [...this.#events.values()].sort((a, b) => a.seq - b.seq);
  }

  nextCall(): number {
    return ++this.#calls;
  }

  /** With the `seq` that `recordAhead` gave, it replaces that event. */
  record(scope: Scope, body: EventBody, seq?: number): void {
    const reserved = body.type === 'reply' ? this.#reserved.get(body.call) : seq;
    const event = this.#stamp(reserved ?? this.#seq++, scope, body);
    this.#events.set(event.seq, event);
    void this.listeners.journal?.(event);
    this.listeners.onEvent?.(event);
  }

  /** Stores a call before it is sent, so that the record has it even if the page or the process ends at once. */
  async recordAhead(scope: Scope, call: ToolEvent, seq = this.#seq++): Promise<number> {
    const event = this.#stamp(seq, scope, call);
    this.#events.set(seq, event);
    await this.listeners.journal?.(event);
    return seq;
  }

  checkpoint(scope: Scope, reply: ReplyEvent): void {
    const seq = this.#reserved.get(reply.call) ?? this.#seq++;
    this.#reserved.set(reply.call, seq);
    void this.listeners.journal?.(this.#stamp(seq, scope, reply));
  }

  report(progress: Progress): void {
    this.listeners.onProgress?.(progress);
  }

  #stamp<Body extends EventBody>(seq: number, scope: Scope, body: Body): Stamp & Body {
    return { seq, ms: this.clock.now() - this.#startedAt, scope, ...redact(body, this.secrets) };
  }
}
