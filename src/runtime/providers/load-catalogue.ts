import { once } from '../../core/base/once.ts';
import type { ProviderId } from '../../core/base/settings.ts';
import type { ModelFacts } from './model-facts.ts';
import { providers } from './table.ts';

export const loadCatalogue = once(() => import('./catalogue.ts'));

/** Nothing for a model that is not listed, which is sent what the file says. A run does without a catalogue that fails to load. */
export async function loadFacts({
  provider,
  id,
}: {
  provider: ProviderId;
  id?: string;
}): Promise<ModelFacts | undefined> {
  if (!id || providers[provider].kind !== 'hosted') return undefined;
  return (await loadCatalogue().catch(() => undefined))?.factsOf(provider, id);
}
