/** After a write, so that those of a fast run share transactions, which cost far more than rows do. */
const restMs = 50;

/** Writes rows at once if it is idle, and else together with all that come in the meantime. */
export class Batched<Key, Row> {
  readonly #waiting = new Map<Key, Row>();
  #next?: Promise<unknown>;
  #rested: Promise<unknown> = Promise.resolve();

  constructor(private readonly write: (rows: Row[]) => Promise<unknown>) {}

  /** It takes the place of a waiting row of the same key, and settles as its write does. */
  add(key: Key, row: Row): Promise<unknown> {
    this.#waiting.set(key, row);
    if (!this.#next) {
      this.#next = this.#rested.then(() => this.#flush());
      this.#rested = this.#next.catch(() => undefined).then(() => new Promise((done) => setTimeout(done, restMs)));
    }
    return this.#next;
  }

  #flush(): Promise<unknown> {
    const rows = [...this.#waiting.values()];
    this.#waiting.clear();
    this.#next = undefined;
    return this.write(rows);
  }
}
