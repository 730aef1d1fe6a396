import { once } from '../../core/base/once.ts';
import type { Host } from '../host.ts';
import { notLoaded } from '../problems.ts';
import type { Sender } from './exchange.ts';
import type { ImageData } from './images.ts';
import { loadFacts } from './load-catalogue.ts';
import type { Prepare } from './protocols/protocol.ts';
import type { ProtocolName } from './table.ts';
import type { GivenTarget, RemoteTarget } from './target.ts';

export const protocols: Record<ProtocolName, () => Promise<{ prepare: Prepare }>> = {
  openai: once(() => import('./protocols/openai.ts')),
  anthropic: once(() => import('./protocols/anthropic.ts')),
  google: once(() => import('./protocols/google.ts')),
  cohere: once(() => import('./protocols/cohere.ts')),
  openrouter: once(() => import('./protocols/openrouter.ts')),
  groq: once(() => import('./protocols/groq.ts')),
  azure: once(() => import('./protocols/azure.ts')),
  compatible: once(() => import('./protocols/compatible.ts')),
};
const loadStream = once(() => import('./stream.ts'));
const loadGiven = once(() => import('./send-given.ts'));

/** Loads the SDK and this provider's package, and no other. */
export async function loadSender(
  target: RemoteTarget | GivenTarget,
  host: Host,
  imageData: ImageData = () => undefined,
): Promise<Sender> {
  try {
    if ('model' in target) return (await loadGiven()).sendGiven(target, host, imageData);
    const [{ stream }, { prepare }, facts] = await Promise.all([
      loadStream(),
      protocols[target.protocol](),
      loadFacts(target),
    ]);
    return (prompt, sink, signal) => stream({ target, facts, prepare, prompt, sink, signal, host, imageData });
  } catch {
    return async () => ({ finish: 'error', failure: { problem: notLoaded(target.provider) } });
  }
}
