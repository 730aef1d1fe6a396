const mostLanes = 4;
const repliesToWiden = 8;

/** Lets four calls go at a time: half as many after each 429, and one more again after a run of good replies. */
export class Lanes {
  #width = mostLanes;
  #busy = 0;
  #goodReplies = 0;
  readonly #waiting: (() => void)[] = [];

  async use<T>(work: () => Promise<T>): Promise<T> {
    await new Promise<void>((enter) => {
      this.#waiting.push(enter);
      this.#letIn();
    });
    try {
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

  succeeded(): void {
    if (++this.#goodReplies % repliesToWiden === 0) this.#width = Math.min(this.#width + 1, mostLanes);
  }

  #letIn(): void {
    while (this.#busy < this.#width && this.#waiting.length > 0) {
      this.#busy++;
      this.#waiting.shift()?.();
    }
  }
}
