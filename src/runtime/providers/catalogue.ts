// The hosted models as of this release. `npm run catalogue` writes the data. Import this file through `loadCatalogue`.

import { own } from '../../core/base/json.ts';
import type { ProviderId } from '../../core/base/settings.ts';
import { chat } from './catalogue.json';
import type { ModelFacts } from './model-facts.ts';
import { freeFirst, type ModelInfo } from './model-info.ts';
import { providers } from './table.ts';

const listed: Partial<Record<ProviderId, Record<string, ModelFacts>>> = chat;

/** A dated snapshot that is not listed itself goes by its model. */
export function factsOf(provider: ProviderId, id: string): ModelFacts | undefined {
  const models = listed[provider] ?? {};
  return own(models, id) ?? own(models, id.replace(/-\d{4}-?\d\d-?\d\d$/, ''));
}

/** Fills in what the catalogue knows of a model. What the provider itself said wins. */
export function withFacts(provider: ProviderId, model: ModelInfo): ModelInfo {
  const { context, price } = factsOf(provider, model.id) ?? {};
  return {
    id: model.id,
    context: model.context ?? context,
    inputPrice: model.inputPrice ?? price?.input,
    outputPrice: model.outputPrice ?? price?.output,
  };
}

/** The chat models that have not been retired, newest first after the usual one, until the live list is asked for. */
export function knownModels(provider: ProviderId, now: number): ModelInfo[] {
  // An Azure model goes by the name of the person's deployment.
  const ids = Object.entries((provider !== 'azure' && listed[provider]) || {})
    .filter(([, { isDeprecated, retires }]) => !isDeprecated && !(retires && Date.parse(retires) <= now))
    .map(([id]) => id);
  const usual = providers[provider].defaultModel ?? [];
  return freeFirst(
    provider,
    [...new Set([usual, ids].flat())].map((id) => withFacts(provider, { id })),
  );
}
