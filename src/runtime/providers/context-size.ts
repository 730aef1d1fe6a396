import { contextTokens } from './device/engine.ts';
import { loadFacts } from './load-catalogue.ts';
import { parseModelName } from './table.ts';

/** No listed model has less, so a shorter prompt need not load the catalogue. */
const smallestContext = 4000;

/** A sentence of warning, if the prompt and the longest reply that it allows do not fit the model. */
export async function contextWarning(
  model: string,
  promptTokens: number,
  maxTokens: number | undefined,
): Promise<string | undefined> {
  const { provider, id } = parseModelName(model) ?? {};
  const needed = promptTokens + (maxTokens ?? 0);
  if (!provider || !id || needed <= smallestContext) return undefined;
  const context = provider === 'device' ? contextTokens : (await loadFacts({ provider, id }))?.context;
  if (!context || needed <= context) return undefined;
  const what = maxTokens ? 'The prompt and `@max_tokens` come to' : 'The prompt has';
  return `${what} about ${needed.toLocaleString('en')} tokens, and the context of \`${id}\` holds ${context.toLocaleString('en')}.`;
}
