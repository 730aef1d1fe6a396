import { limits } from '../../core/base/limits.ts';
import type { RunContext } from '../context.ts';
import { failed, type Outcome } from '../outcome.ts';
import { notSent } from '../problems.ts';
import type { Failure } from '../providers/exchange.ts';

const usualRetries = 2;
const firstWaitMs = 1000;
const longestWaitMs = 30_000;
const patience = { retries: 20, longestWaitMs: 300_000 };

const brokenConnection = ['connection-lost', 'ended-early', 'stalled', 'timeout', 'unreachable', 'origin-refused'];
/** No other request to the same model could escape these. */
const hopeless = ['wrong-key', 'unknown-model', 'wrong-address', 'quota', 'redirected'];

/** What came of sending a request once. With neither `ok` nor `failure`, it was stopped. */
export interface Sent<Ok> {
  ok?: Ok;
  failure?: Failure;
  tokens: number;
}

export interface MeteredRequest<Ok> {
  /** As `provider/id`. */
  model: string;
  /** An estimate, which the meter holds until the request says what it used. */
  tokens: number;
  /** The file's `@retries`. */
  retries?: number;
  /** Neither throws nor retries. */
  send(isRetry: boolean): Promise<Sent<Ok>>;
}

interface Retry {
  ms: number;
  /** From 1, of at most `retries`. */
  retry: number;
  retries: number;
  /** The server asked for the wait, so other calls should keep it too. */
  isPacing: boolean;
}

/** The one way to send a request to a provider: counted, paced, and sent again while its failure may pass. */
export async function sendMetered<Ok>(request: MeteredRequest<Ok>, context: RunContext): Promise<Outcome<Ok>> {
  const { host, pool, meter, recorder, signal } = context;
  const rateLimiter = pool.rateLimiterOf(request.model);
  const made = { paced: 0, other: 0 };

  function retryAfter({ problem, transient, waitMs }: Failure): Retry | undefined {
    const { unattended = false } = context;
    const isPacing = unattended && !!transient && (problem.code === 'rate-limited' || waitMs !== undefined);
    const isFlaky = unattended && rateLimiter.hasReplied && brokenConnection.includes(problem.code);
    const stated = request.retries ?? (isFlaky ? limits.retries : usualRetries);
    const retries = isPacing ? patience.retries : Math.min(stated, limits.retries);
    const count = made[isPacing ? 'paced' : 'other']++;
    const ms = waitMs ?? Math.min(firstWaitMs * 2 ** count, longestWaitMs);
    // To come back sooner than the server asked would only be refused again.
    const isTooLong = ms > (isPacing ? patience.longestWaitMs : longestWaitMs);
    return (transient || isFlaky) && count < retries && !isTooLong
      ? { ms, retry: count + 1, retries, isPacing }
      : undefined;
  }

  /** All of it happens within a lane, so that the next request knows what this one has learnt. */
  async function sendOnce(isRetry: boolean): Promise<{ outcome: Outcome<Ok>; again?: Retry }> {
    const cause = pool.refusals.get(request.model);
    const refusal = signal.aborted ? undefined : cause ? notSent(cause) : await meter.admit(request.tokens, signal);
    if (signal.aborted) return { outcome: { status: 'stopped' } };
    if (refusal) return { outcome: failed(refusal) };
    const { ok, failure, tokens } = await request.send(isRetry);
    meter.settle(request.tokens, tokens);
    if (ok) rateLimiter.succeeded();
    if (!failure) return { outcome: ok ? { status: 'ok', ...ok } : { status: 'stopped' } };
    if (failure.problem.code === 'rate-limited') rateLimiter.throttled();
    if (hopeless.includes(failure.problem.code)) pool.refusals.set(request.model, failure.problem);
    const again = retryAfter(failure);
    if (again?.isPacing) rateLimiter.pause(again.ms);
    return { outcome: failed(failure.problem), again };
  }

  for (let isRetry = false; ; isRetry = true) {
    const { outcome, again } = await rateLimiter.use(() => sendOnce(isRetry), context);
    if (outcome.status !== 'failed' || !again) return outcome;
    recorder.report({
      type: 'waiting',
      ms: again.ms,
      retry: again.retry,
      retries: again.retries,
      problem: outcome.error,
    });
    await host.clock.sleep(again.ms, signal);
  }
}
