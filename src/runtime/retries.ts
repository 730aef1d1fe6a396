import { limits } from '../core/base/limits.ts';
import type { RunContext } from './context.ts';
import type { Failure } from './providers/exchange.ts';

const usualRetries = 2;
const firstWaitMs = 1000;
const longestWaitMs = 30_000;
const patience = { retries: 20, longestWaitMs: 300_000 };

const brokenConnection = ['connection-lost', 'ended-early', 'stalled', 'timeout', 'unreachable', 'origin-refused'];

export interface Retry {
  ms: number;
  /** From 1, of at most `retries`. */
  retry: number;
  retries: number;
  /** The server asked for the wait, so other calls should keep it too. */
  isPacing: boolean;
}

/** Decides, for one request, whether and when it is sent again. */
export class Retries {
  readonly #stated?: number;
  readonly #context: RunContext;
  readonly #made = { paced: 0, other: 0 };

  /** `stated` is the file's `@retries`. */
  constructor(stated: number | undefined, context: RunContext) {
    this.#stated = stated;
    this.#context = context;
  }

  after({ problem, passing, waitMs }: Failure): Retry | undefined {
    const { patient = false, lanes } = this.#context;
    const isPacing = patient && !!passing && (problem.code === 'rate-limited' || waitMs !== undefined);
    const isFlaky = patient && lanes.hasReplied && brokenConnection.includes(problem.code);
    const stated = this.#stated ?? (isFlaky ? limits.retries : usualRetries);
    const retries = isPacing ? patience.retries : Math.min(stated, limits.retries);
    const made = this.#made[isPacing ? 'paced' : 'other']++;
    const ms = waitMs ?? Math.min(firstWaitMs * 2 ** made, longestWaitMs);
    // To come back sooner than the server asked would only be refused again.
    const isTooLong = ms > (isPacing ? patience.longestWaitMs : longestWaitMs);
    return (passing || isFlaky) && made < retries && !isTooLong
      ? { ms, retry: made + 1, retries, isPacing }
      : undefined;
  }
}
