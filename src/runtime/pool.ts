import type { Problem } from '../core/base/problem.ts';
import type { Meter } from './call/meter.ts';
import { RateLimiter } from './call/rate-limiter.ts';
import type { Clock } from './clock.ts';
import { parseModelName } from './providers/table.ts';

/** What any number of runs can share, such as the trials of one suite or of several. Their cache is the host's. */
export class RunPool {
  /** The schemas and settings that a model has refused, by `refusalKey`, so that later calls need not find it out again. */
  readonly refusedParts = new Set<string>();
  /** By model, a refusal that no other request could escape, such as that of a wrong key. */
  readonly refusals = new Map<string, Problem>();
  readonly #rateLimiters = new Map<string | undefined, RateLimiter>();

  /** With no `meter`, each run has one of its own. */
  constructor(
    private readonly clock: Clock,
    readonly meter?: Meter,
  ) {}

  /** A provider's models may share its limits. With no model, it is the one for tools that reach the network. */
  rateLimiterOf(model = ''): RateLimiter {
    const provider = parseModelName(model)?.provider;
    if (!this.#rateLimiters.has(provider)) this.#rateLimiters.set(provider, new RateLimiter(this.clock));
    return this.#rateLimiters.get(provider)!;
  }
}
