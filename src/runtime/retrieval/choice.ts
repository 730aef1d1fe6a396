import type { Problem } from '../../core/base/problem.ts';
import type { ProviderId } from '../../core/base/settings.ts';
import type { Host } from '../host.ts';
import { parseModelName, providers } from '../providers/table.ts';
import { findEndpoint, isProblem, type RemoteTarget } from '../providers/target.ts';

/** Which model a server of one's own has cannot be guessed. */
export const embeddingModels: Partial<Record<ProviderId, string>> = {
  openai: 'text-embedding-3-small',
  google: 'gemini-embedding-001',
  cohere: 'embed-multilingual-v3.0',
  openrouter: 'openai/text-embedding-3-small',
  dashscope: 'text-embedding-v4',
};

export const noEmbeddings = 'none';

/**
 * The one that the person chose, or else the usual one where the run's own model is. Neither a file nor a model can name
 * one, so documents never go to a provider for which there merely happens to be a key.
 */
export function embeddingModel(chosen: string | undefined, runModel: string | undefined): string | undefined {
  if (chosen) return chosen === noEmbeddings ? undefined : chosen;
  const provider = parseModelName(runModel ?? '')?.provider;
  return provider && embeddingModels[provider] && `${provider}/${embeddingModels[provider]}`;
}

export function embeddingTarget(name: string, connections: Host['connections']): RemoteTarget | Problem {
  const { provider, id: named } = parseModelName(name) ?? {};
  const id = named ?? (provider && embeddingModels[provider]);
  const bad = (message: string): Problem => ({ code: 'bad-embedding-model', message });
  if (provider && (!providers[provider].protocol || provider === 'anthropic'))
    return bad(`${providers[provider].label} has no embedding model.`);
  if (!provider || !id)
    return bad(
      `Write the embedding model as \`provider/id\`, such as \`ollama/nomic-embed-text\`, and not \`${name.slice(0, 80)}\`.`,
    );
  const endpoint = findEndpoint(provider, connections);
  return isProblem(endpoint) ? endpoint : { ...endpoint, id, name: `${provider}/${id}` };
}
