import type { Host } from '../host.ts';
import { notLoaded } from '../problems.ts';
import type { Ending, Prompt, Sink } from './exchange.ts';
import type { Prepare } from './protocols/protocol.ts';
import type { ProtocolName } from './table.ts';
import type { RemoteTarget } from './target.ts';

const protocols: Record<ProtocolName, () => Promise<{ prepare: Prepare }>> = {
  openai: () => import('./protocols/openai.ts'),
  anthropic: () => import('./protocols/anthropic.ts'),
  google: () => import('./protocols/google.ts'),
  cohere: () => import('./protocols/cohere.ts'),
  compatible: () => import('./protocols/compatible.ts'),
};

export type Sender = (prompt: Prompt, sink: Sink, signal: AbortSignal) => Promise<Ending>;

/** Loads the SDK and this provider's package, and no other. */
export async function loadSender(target: RemoteTarget, host: Host): Promise<Sender> {
  try {
    const [{ stream }, { prepare }] = await Promise.all([import('./stream.ts'), protocols[target.protocol]()]);
    return (prompt, sink, signal) => stream({ target, prepare, prompt, sink, signal, host });
  } catch {
    return async () => ({ finish: 'error', failure: { problem: notLoaded(target.provider) } });
  }
}
