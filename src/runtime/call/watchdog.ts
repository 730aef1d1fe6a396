import type { Problem } from '../../core/base/problem.ts';
import type { ProviderId } from '../../core/base/settings.ts';
import type { Clock } from '../clock.ts';
import { stalled, timeout } from '../problems.ts';
import type { Failure } from '../providers/exchange.ts';

export const defaultTimeoutMs = 600_000;

/** Counted only once a reply has begun: before that, a model may be loading or thinking in silence. */
export const stallMs = 120_000;

/** Ends a request that the person stops, that takes too long, or that falls silent. */
export class Watchdog {
  /** Why the request was ended, unless it was by the person. */
  failure?: Failure;
  readonly #controller = new AbortController();
  readonly #abort = (): void => this.#controller.abort();
  readonly #cancelTimeout?: () => void;
  #cancelStall?: () => void;

  constructor(
    private readonly provider: ProviderId,
    timeoutMs: number | undefined,
    private readonly clock: Clock,
    private readonly stop: AbortSignal,
  ) {
    if (stop.aborted) this.#abort();
    stop.addEventListener('abort', this.#abort);
    if (timeoutMs !== undefined) this.#cancelTimeout = this.#failAfter(timeoutMs, () => timeout(provider, timeoutMs));
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Something has arrived. */
  feed(): void {
    this.#cancelStall?.();
    this.#cancelStall = this.#failAfter(stallMs, () => stalled(this.provider, stallMs));
  }

  fail(failure: Failure): void {
    this.failure ??= failure;
    this.#abort();
  }

  /** Also closes whatever is left of the request, so that no server goes on writing a reply that nobody reads. */
  release(): void {
    this.#cancelTimeout?.();
    this.#cancelStall?.();
    this.stop.removeEventListener('abort', this.#abort);
    this.#abort();
  }

  #failAfter(ms: number, problem: () => Problem): () => void {
    return this.clock.after(ms, () => this.fail({ problem: problem(), transient: true }));
  }
}
