// The price list is bundled, and large: import this file only when it is needed. It never fetches a newer one.

import { calcPrice, findProvider, type ModelInfo as Listed, type ModelPrice } from '@pydantic/genai-prices';
import type { ProviderId } from '../../core/base/settings.ts';
import type { Usage } from '../../core/records/run.ts';
import { isChatModel, type ModelInfo } from './model-info.ts';
import { providers } from './table.ts';

function lookUp(
  provider: ProviderId,
  id: string,
  usage: Record<string, number>,
  at: number,
): ReturnType<typeof calcPrice> {
  const providerId = providers[provider].pricedAs;
  if (!providerId) return null;
  try {
    return calcPrice(usage, id, { providerId, timestamp: new Date(at) });
  } catch {
    // It throws on counts that do not add up, and a server's counts are not ours to trust.
    return null;
  }
}

/** In US dollars, or undefined for a model that is not listed. */
export function costOf(
  provider: ProviderId,
  id: string,
  usage: Usage & { cached?: number },
  at: number,
): number | undefined {
  const counts = { input_tokens: usage.input, output_tokens: usage.output, cache_read_tokens: usage.cached ?? 0 };
  return lookUp(provider, id, counts, at)?.total_price;
}

function basePrice(price: ModelPrice[string]): number | undefined {
  return typeof price === 'object' ? price.base : price;
}

/** Fills in what the price list knows of a model. What the provider itself said wins. */
export function withPrices(provider: ProviderId, model: ModelInfo, at: number): ModelInfo {
  const found = lookUp(provider, model.id, {}, at);
  return {
    id: model.id,
    context: model.context ?? found?.model.context_window,
    inputPrice: model.inputPrice ?? basePrice(found?.model_price.input_mtok),
    outputPrice: model.outputPrice ?? basePrice(found?.model_price.output_mtok),
  };
}

/** The list's own id is a family's name, which is not always one that the provider answers to. */
function callableId({ id, match }: Listed): string {
  const exact = ('or' in match ? match.or : [match]).flatMap((rule) => ('equals' in rule ? rule.equals : []));
  return exact.find((name) => name.endsWith(`/models/${id}`)) ?? id;
}

/** The provider's chat models as of this release, for use until its live list has been asked for. */
export function knownModels(provider: ProviderId, at: number): ModelInfo[] {
  const { pricedAs, defaultModel } = providers[provider];
  // An Azure model goes by the name of the person's deployment.
  const listed = pricedAs && provider !== 'azure' ? (findProvider({ providerId: pricedAs })?.models ?? []) : [];
  const ids = listed
    .filter((model) => !model.deprecated && (model.context_window || provider === 'openrouter'))
    .map(callableId)
    // Google's entries include the Claude models of its cloud, which its Gemini API does not serve.
    .filter((id) => isChatModel(id) && !(provider === 'google' && id.startsWith('claude')));
  return [...new Set([...(defaultModel ? [defaultModel] : []), ...ids])].map((id) => withPrices(provider, { id }, at));
}
