import type { Problem } from '../../core/base/problem.ts';
import type { Cap } from '../../core/records/settings.ts';
import { unlessAborted } from '../clock.ts';
import type { Questions } from '../host.ts';
import { Mutex } from '../mutex.ts';
import { callLimit, capReached } from '../problems.ts';

/** Either a cap at which the person is asked, or a number of calls that nothing raises. */
export type Allowance = { cap: Cap } | { maxCalls: number };

/** Counts every call of a run, whatever it is for. Nothing in a file reaches it. */
export class Meter {
  readonly #spent: Cap = { calls: 0, tokens: 0 };
  #limit: Cap;
  #declined = false;
  #isSpent = false;
  /** Calls are admitted one by one, so that those waiting together share one question. */
  readonly #line = new Mutex();

  constructor(
    private readonly allowance: Allowance,
    private readonly ask: Questions,
  ) {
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

  hasRoomFor({ calls, tokens }: Cap): boolean {
    const [spent, limit] = [this.#spent, this.#limit];
    return !this.#declined && spent.calls + calls <= limit.calls && spent.tokens + tokens <= limit.tokens;
  }

  /** Counts a call of about `tokens`, or gives the reason why it may not be made. */
  admit(tokens: number, signal: AbortSignal): Promise<Problem | undefined> {
    return this.#line.run(async () => {
      const refusal = await this.#makeRoom({ calls: 1, tokens }, signal);
      if (refusal) return refusal;
      this.#spent.calls++;
      this.#spent.tokens += tokens;
      return undefined;
    });
  }

  /** Makes room for many calls with one question, or gives the reason why they may not all be made. It counts none. */
  reserve(need: Cap, signal: AbortSignal): Promise<Problem | undefined> {
    return this.#line.run(() => this.#makeRoom(need, signal));
  }

  /** Replaces a call's estimate with what it used. */
  settle(estimated: number, used: number): void {
    this.#spent.tokens += used - estimated;
  }

  async #makeRoom(need: Cap, signal: AbortSignal): Promise<Problem | undefined> {
    if (need.calls === 0 || this.hasRoomFor(need)) return undefined;
    const spent = this.#spent;
    if ('maxCalls' in this.allowance) {
      this.#isSpent = true;
      return callLimit(this.allowance.maxCalls, need.calls > 1 ? spent.calls + need.calls : undefined);
    }
    const { cap } = this.allowance;
    const answer = this.#declined ? undefined : this.ask.goOn?.({ ...spent }, need, signal);
    this.#declined = !(answer && (await unlessAborted(answer, signal)));
    if (this.#declined) return capReached(cap);
    this.#limit = { calls: spent.calls + need.calls - 1 + cap.calls, tokens: spent.tokens + need.tokens + cap.tokens };
    return undefined;
  }
}
