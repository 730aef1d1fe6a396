import type { Json } from '../../core/base/json.ts';
import { readReply } from '../../core/contract/read/read-reply.ts';
import { isOutcomeUnknown, type ToolEvent } from '../../core/records/run.ts';
import { toJson } from '../../core/types/input.ts';
import { unlessAborted } from '../clock.ts';
import type { RunContext } from '../context.ts';
import { within } from '../deadline.ts';
import type { Outcome } from '../outcome.ts';
import * as problems from '../problems.ts';
import type { Backing } from './builtin.ts';
import { OutcomeUnknown, type CallSettings, type ToolUse } from './tool.ts';

const defaultTimeoutMs = 120_000;
const firstWaitMs = 500;

export interface Made {
  used: Outcome;
  /** The event that was recorded before it was sent, which its outcome replaces. */
  ahead?: { seq: number; key: string };
}

export function eventOf(
  name: string,
  args: Json,
  used: Exclude<Outcome, { status: 'stopped' }>,
  key?: string,
): ToolEvent {
  const outcome = used.status === 'ok' ? { result: used.value } : { error: used.error };
  return { type: 'tool', name, args, ...outcome, ...(key && { key }) };
}

export function failure(name: string, thrown: unknown): Outcome {
  const problem = thrown instanceof OutcomeUnknown ? problems.toolOutcomeUnknown : problems.toolFailed;
  return { status: 'failed', error: problem(name, thrown instanceof Error ? thrown.message : String(thrown)) };
}

/** Makes one call, with its retries. Each try is counted and approved on its own. */
export class Sender {
  #ahead: Made['ahead'];

  /** Only a call that may have an effect has a `key`. */
  constructor(
    private readonly use: ToolUse,
    private readonly backing: Backing,
    private readonly callSettings: CallSettings,
    private readonly context: RunContext,
    private readonly key?: string,
  ) {}

  async send(): Promise<Made> {
    const { use, backing, callSettings, context, key } = this;
    const { host, signal, sent, pool } = context;
    let outcome: Outcome | undefined;
    for (let tries = 0; ; tries++) {
      const refusal = await this.#admit();
      if (refusal) {
        outcome ??= refusal;
        if (outcome.status === 'failed' && 'endsRun' in refusal) outcome = { ...outcome, endsRun: true };
        break;
      }
      const used = await (backing.needsApproval ? pool.rateLimiterOf().use(() => this.#try(), context) : this.#try());
      const wasUnknown = outcome?.status === 'failed' && isOutcomeUnknown(outcome);
      // A later failure does not show that an earlier try did nothing.
      if (!outcome || used.status === 'ok' || (used.status === 'failed' && !wasUnknown)) outcome = used;
      if (key && used.status !== 'stopped') sent.add(eventOf(use.spec.name, use.args, used, key));
      if (used.status !== 'failed' || backing.waits || tries >= (callSettings.retries ?? 0)) break;
      await host.clock.sleep(firstWaitMs * 2 ** tries, signal);
    }
    return { used: outcome, ahead: this.#ahead };
  }

  /** Gives something only if the next try may not be made. */
  async #admit(): Promise<Outcome | undefined> {
    const { host, signal, meter, sent, standIns } = this.context;
    const { name } = this.use.spec;
    const refusal = signal.aborted ? undefined : await meter.admit(0, signal);
    if (signal.aborted) return { status: 'stopped' };
    if (refusal) return { status: 'failed', error: refusal, endsRun: true };
    const isRepeat = !!this.key && sent.isUnanswered(this.key);
    if (!isRepeat && !this.backing.needsApproval) return undefined;
    const use: ToolUse = isRepeat ? { ...this.use, outcomeUnknown: true } : this.use;
    if (host.ask.approve && (await unlessAborted(host.ask.approve(use, signal), signal))) return undefined;
    if (signal.aborted) return { status: 'stopped' };
    if (!isRepeat) return { status: 'failed', error: problems.toolRefused(name) };
    return { status: 'failed', error: problems.toolNotSentAgain(name, !!standIns), ...(standIns && { endsRun: true }) };
  }

  async #try(): Promise<Outcome> {
    const { use, backing, key } = this;
    const { host, signal, recorder, scope } = this.context;
    const { name } = use.spec;
    if (signal.aborted) return { status: 'stopped' };
    if (key) {
      const call = eventOf(name, use.args, { status: 'failed', error: problems.toolOutcomeUnknown(name) }, key);
      this.#ahead = { key, seq: await recorder.recordAhead(scope, call, this.#ahead?.seq) };
    }
    try {
      const value = backing.run
        ? await this.#runInTime()
        : (backing.fromAnswer ?? asValue)((await unlessAborted(host.ask.result!(use, signal), signal)) ?? '');
      return signal.aborted && !key ? { status: 'stopped' } : { status: 'ok', value };
    } catch (thrown) {
      return signal.aborted && !key ? { status: 'stopped' } : failure(name, thrown);
    }
  }

  async #runInTime(): Promise<Json> {
    const {
      backing,
      callSettings: { timeoutMs = defaultTimeoutMs },
      context: { host, signal },
    } = this;
    const late = `It did not finish within ${problems.seconds(timeoutMs)}.`;
    const deadline = { ms: backing.waits ? Infinity : timeoutMs, late, clock: host.clock, signal };
    let waiting: AbortSignal | undefined;
    const given = await within(deadline, (limited) => backing.run!((waiting = limited))).catch((thrown: Error) => {
      // The wait has ended, but the work may go on.
      throw this.key && waiting?.aborted ? new OutcomeUnknown(thrown.message) : thrown;
    });
    const result = toJson(given);
    if ('problem' in result) throw this.key ? new OutcomeUnknown(result.problem) : new Error(result.problem);
    return result.value;
  }
}

/** What a person wrote is a value if it is a JSON list or object, and else text. */
function asValue(text: string): Json {
  const read = /^\s*[[{]/.test(text) ? readReply(text, {}) : undefined;
  return read?.ok && read.fixes.length === 0 ? read.value : text;
}
