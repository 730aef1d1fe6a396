import type { Clock } from '../clock.ts';

const mostLanes = 4;
const repliesToWiden = 8;
/** Long enough for a reply to be checked and stored, and for the task that follows it to ask for a lane. */
const handOverMs = 50;

/**
 * Lets four calls go at a time: half as many after each 429, and one more again after a run of good replies. While a
 * server has asked for a pause, none goes. The call that the longest chain of tasks waits for goes first.
 */
export class RateLimiter {
  /** The server has been reached, so a connection that fails now is worth trying again. */
  hasReplied = false;
  #width = mostLanes;
  #busy = 0;
  #goodReplies = 0;
  #pausedUntil = 0;
  readonly #waiting: { priority: number; enter: () => void }[] = [];
  /** Each frees a lane that is being kept for the next task of a chain. */
  readonly #kept = new Set<() => void>();

  constructor(private readonly clock: Clock) {}

  async use<T>(
    work: () => Promise<T>,
    { signal, priority = 0 }: { signal: AbortSignal; priority?: number },
  ): Promise<T> {
    await new Promise<void>((enter) => {
      const place = this.#waiting.findLastIndex((other) => other.priority >= priority) + 1;
      this.#waiting.splice(place, 0, { priority, enter });
      if (place === 0) [...this.#kept][0]?.();
      this.#letIn();
    });
    try {
      while (this.#pausedUntil > this.clock.now() && !signal.aborted)
        await this.clock.sleep(this.#pausedUntil - this.clock.now(), signal);
      return await work();
    } finally {
      this.#leave(priority - 1 > (this.#waiting[0]?.priority ?? Infinity));
    }
  }

  throttled(): void {
    this.#width = Math.ceil(this.#width / 2);
    this.#goodReplies = 0;
  }

  pause(ms: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, this.clock.now() + ms);
  }

  succeeded(): void {
    this.hasReplied = true;
    if (++this.#goodReplies % repliesToWiden === 0) this.#width = Math.min(this.#width + 1, mostLanes);
  }

  #leave(keeps: boolean): void {
    const free = (): void => {
      callOff?.();
      this.#kept.delete(free);
      this.#busy--;
      this.#letIn();
    };
    const callOff = keeps ? this.clock.after(handOverMs, free) : undefined;
    if (keeps) this.#kept.add(free);
    else free();
  }

  #letIn(): void {
    while (this.#busy < this.#width && this.#waiting.length > 0) {
      this.#busy++;
      this.#waiting.shift()?.enter();
    }
  }
}
