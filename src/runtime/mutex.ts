/** Lets pieces of work go one at a time, in the order in which they came. */
export class Mutex {
  #last: Promise<unknown> = Promise.resolve();

  run<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => undefined);
    return result;
  }

  /** Gives undefined at once if `signal` aborts before the work has begun. Work that has begun is waited for. */
  runUnless<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result | undefined> {
    return new Promise((resolve, reject) => {
      const leave = (): void => resolve(undefined);
      if (signal.aborted) return leave();
      signal.addEventListener('abort', leave, { once: true });
      this.run(async () => {
        signal.removeEventListener('abort', leave);
        return signal.aborted ? undefined : work();
      }).then(resolve, reject);
    });
  }
}
