import type { ProviderId } from '../../core/base/settings.ts';
import { within } from '../deadline.ts';
import type { Host } from '../host.ts';
import { notLoaded } from '../problems.ts';
import { redact, secretsOf } from '../secrets.ts';
import { protocols } from './load.ts';
import type { Found, SearchTool } from './search-request.ts';
import { parseModelName } from './table.ts';
import { findTarget, isProblem } from './target.ts';

const timeoutSeconds = 120;

const searchTools: Partial<Record<ProviderId, SearchTool>> = {
  openai: { id: 'openai.web_search', name: 'web_search', args: {} },
  anthropic: { id: 'anthropic.web_search_20250305', name: 'web_search', args: { maxUses: 3 } },
  google: { id: 'google.google_search', name: 'google_search', args: {} },
};

export function canSearch(model: string): boolean {
  const provider = parseModelName(model)?.provider;
  return provider !== undefined && provider in searchTools;
}

/** Has a model search with its provider's own tool. It throws an error with no key in it. */
export async function searchWeb(query: string, model: string, host: Host, signal: AbortSignal): Promise<Found> {
  const target = findTarget(model, host.connections);
  if (isProblem(target)) throw new Error(target.message);
  const tool = searchTools[target.provider];
  if (!tool || !('protocol' in target))
    throw new Error(`\`${target.name}\` cannot search the web. The models of OpenAI, Anthropic and Google can.`);
  const late = `The search did not end within ${timeoutSeconds} seconds.`;
  return within({ ms: timeoutSeconds * 1000, late, clock: host.clock, signal }, async (signal) => {
    const [{ requestSearch }, { prepare }] = await Promise.all([
      import('./search-request.ts'),
      protocols[target.protocol](),
    ]).catch(() => Promise.reject(new Error(notLoaded(target.provider).message)));
    return redact(await requestSearch({ query, tool, target, prepare, host, signal }), secretsOf(host.connections));
  });
}
