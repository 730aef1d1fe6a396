import { wrap, type Remote } from 'comlink';

/** A worker that starts when it is first called, and again after it has been ended. */
export class WorkerClient<Api> {
  #running?: { worker: Worker; remote: Remote<Api> };
  /** Each rejects a call that is under way. */
  readonly #pending = new Set<(reason: unknown) => void>();

  /** `failure` is the message of the error that calls get if the worker cannot be loaded. */
  constructor(
    private readonly start: () => Worker,
    private readonly failure = 'The reader could not be loaded. Check the network.',
  ) {}

  /** Work in a worker cannot be interrupted, so `signal` ends the worker. */
  call<Result>(work: (remote: Remote<Api>) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    const abort = (): void => this.end(signal?.reason);
    return new Promise<Result>((resolve, reject) => {
      signal?.throwIfAborted();
      // First, as this throws in a frame with no origin.
      const { remote } = (this.#running ??= this.#open());
      signal?.addEventListener('abort', abort);
      this.#pending.add(reject);
      void work(remote)
        .then(resolve, reject)
        .finally(() => this.#pending.delete(reject));
    }).finally(() => signal?.removeEventListener('abort', abort));
  }

  /** Rejects all that is under way with this reason. */
  end(reason?: unknown): void {
    this.#running?.worker.terminate();
    this.#running = undefined;
    for (const reject of this.#pending) reject(reason);
    this.#pending.clear();
  }

  #open(): { worker: Worker; remote: Remote<Api> } {
    const worker = this.start();
    worker.addEventListener('error', () => this.end(new Error(this.failure)));
    return { worker, remote: wrap<Api>(worker) };
  }
}
