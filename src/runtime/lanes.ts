import type { Clock } from './clock.ts';

const mostLanes = 4;
const repliesToWiden = 8;

/**
 * Lets four calls go at a time: half as many after each 429, and one more again after a run of good replies. While a
 * server has asked for a pause, none goes.
 */
export class Lanes {
  /** The server has been reached, so a connection that fails now is worth trying again. */
  hasReplied = false;
  readonly #clock: Clock;
  #width = mostLanes;
  #busy = 0;
  #goodReplies = 0;
  #pausedUntil = 0;
  readonly #waiting: (() => void)[] = [];

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  async use<T>(work: () => Promise<T>, signal: AbortSignal): Promise<T> {
    await new Promise<void>((enter) => {
      this.#waiting.push(enter);
      this.#letIn();
    });
    try {
      while (this.#pausedUntil > this.#clock.now() && !signal.aborted)
        await this.#clock.sleep(this.#pausedUntil - this.#clock.now(), signal);
      return await work();
    } finally {
      this.#busy--;
      this.#letIn();
    }
  }

  throttled(): void {
    this.#width = Math.ceil(this.#width / 2);
    this.#goodReplies = 0;
  }

  pause(ms: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, this.#clock.now() + ms);
  }

  succeeded(): void {
    this.hasReplied = true;
    if (++this.#goodReplies % repliesToWiden === 0) this.#width = Math.min(this.#width + 1, mostLanes);
  }

  #letIn(): void {
    while (this.#busy < this.#width && this.#waiting.length > 0) {
      this.#busy++;
      this.#waiting.shift()?.();
    }
  }
}
