import type { ModelSettings, ProviderId } from '../../core/base/settings.ts';
import type { RunContext } from '../context.ts';
import type { Outcome } from '../outcome.ts';
import type { Failure } from '../providers/exchange.ts';
import { sendMetered, type Sent } from './retries.ts';
import { defaultTimeoutMs, Watchdog } from './watchdog.ts';

export interface SideRequest<Value> extends Pick<ModelSettings, 'timeoutMs' | 'retries'> {
  target: { provider: ProviderId; name: string };
  /** An estimate, for the meter. */
  tokens?: number;
  /** Neither throws nor retries. */
  send(signal: AbortSignal): Promise<Value | Failure>;
}

/** A request to a provider for something other than a reply. It is metered, paced, timed and retried like any call. */
export function sendSideRequest<Value extends object>(
  { target, tokens = 0, timeoutMs = defaultTimeoutMs, retries, send }: SideRequest<Value>,
  context: RunContext,
): Promise<Outcome<{ value: Value }>> {
  async function sendInTime(): Promise<Sent<{ value: Value }>> {
    const watchdog = new Watchdog(target.provider, timeoutMs, context.host.clock, context.signal);
    const answer = await send(watchdog.signal).finally(() => watchdog.release());
    if (context.signal.aborted) return { tokens: 0 };
    return 'problem' in answer ? { failure: watchdog.failure ?? answer, tokens: 0 } : { ok: { value: answer }, tokens };
  }
  return sendMetered({ model: target.name, tokens, retries, send: sendInTime }, context);
}
