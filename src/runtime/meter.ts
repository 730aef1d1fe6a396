import type { Problem } from '../core/base/problem.ts';
import type { Cap } from '../core/records/settings.ts';
import { unlessAborted } from './clock.ts';
import type { Questions } from './host.ts';
import { callLimit, capReached } from './problems.ts';

/** Either a cap at which the person is asked, or a number of calls that nothing raises. */
export type Allowance = { cap: Cap } | { maxCalls: number };

/** Counts every call of a run, whatever it is for. Nothing in a file reaches it. */
export class Meter {
  readonly #allowance: Allowance;
  readonly #ask: Questions;
  readonly #spent: Cap = { calls: 0, tokens: 0 };
  #limit: Cap;
  #declined = false;
  #isSpent = false;
  /** Calls are admitted one by one, so that those waiting together share one question. */
  #line: Promise<unknown> = Promise.resolve();

  constructor(allowance: Allowance, ask: Questions) {
    this.#allowance = allowance;
    this.#ask = ask;
    this.#limit = 'cap' in allowance ? allowance.cap : { calls: allowance.maxCalls, tokens: Infinity };
  }

  /** The person was asked at the cap, and ended the run there. */
  get isDeclined(): boolean {
    return this.#declined;
  }

  /** It has refused a call, and will refuse every other. */
  get isClosed(): boolean {
    return this.#declined || this.#isSpent;
  }

  /** Counts a call of about `tokens`, or gives the reason why it may not be made. */
  admit(tokens: number, signal: AbortSignal): Promise<Problem | undefined> {
    const verdict = this.#line.then(() => this.#decide(tokens, signal));
    this.#line = verdict;
    return verdict;
  }

  /** Replaces a call's estimate with what it used. */
  settle(estimated: number, used: number): void {
    this.#spent.tokens += used - estimated;
  }

  async #decide(tokens: number, signal: AbortSignal): Promise<Problem | undefined> {
    const spent = this.#spent;
    if (spent.calls >= this.#limit.calls || spent.tokens + tokens > this.#limit.tokens || this.#declined) {
      this.#isSpent = 'maxCalls' in this.#allowance;
      if ('maxCalls' in this.#allowance) return callLimit(this.#allowance.maxCalls);
      const { cap } = this.#allowance;
      const answer = this.#declined ? undefined : this.#ask.goOn?.({ ...spent }, tokens, signal);
      this.#declined = !(answer && (await unlessAborted(answer, signal)));
      if (this.#declined) return capReached(cap);
      this.#limit = { calls: spent.calls + cap.calls, tokens: spent.tokens + tokens + cap.tokens };
    }
    spent.calls++;
    spent.tokens += tokens;
    return undefined;
  }
}
