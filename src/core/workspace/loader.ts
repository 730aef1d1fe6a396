/** The result of some work: a promise only if the work had to wait. */
export type MaybePromise<Result> = Result | Promise<Awaited<Result>>;

/**
 * The compiler cannot wait. So whatever is slow to get, an engine or a document's text, is asked for with `want`, and
 * `settle` does the work again once it is there.
 */
export class Loader {
  /** How often work has had to go without something. */
  misses = 0;
  readonly #wanted = new Map<unknown, () => Promise<unknown>>();
  #loading: Promise<unknown> = Promise.resolve();

  want(key: unknown, load: () => Promise<unknown>): void {
    this.misses++;
    this.#wanted.set(key, load);
  }

  /** Gives an engine if it is loaded. If not, it ends the work, which `settle` does again once it is. */
  readonly lazy = <Engine>(load: () => Promise<Engine>): (() => Engine) => {
    let engine: Engine | undefined;
    return () => {
      if (engine) return engine;
      this.want(load, async () => (engine = await load()));
      throw new Error('An engine was used outside `settle`.');
    };
  };

  /** What the work gave or threw while it missed something is discarded, so it must have no effect. Rejects if a load does. */
  settle<Result>(work: () => Result): MaybePromise<Result> {
    const before = this.misses;
    const orAgain = (ending: () => unknown): unknown =>
      this.misses === before ? ending() : this.#load().then(() => this.settle(work));
    const onResult = (result: unknown): unknown => orAgain(() => result);
    const onThrow = (thrown: unknown): unknown =>
      orAgain(() => {
        throw thrown;
      });
    let result: Result;
    try {
      result = work();
    } catch (thrown) {
      return onThrow(thrown) as MaybePromise<Result>;
    }
    return (result instanceof Promise ? result.then(onResult, onThrow) : onResult(result)) as MaybePromise<Result>;
  }

  /** One at a time, as reading a document may take much memory. */
  #load(): Promise<void> {
    const loaded = this.#loading.then(async () => {
      for (const [key, load] of this.#wanted) await load().finally(() => this.#wanted.delete(key));
    });
    this.#loading = loaded.catch(() => undefined);
    return loaded;
  }
}
