import type { EmbeddingModel } from 'ai';
import type { Host } from '../host.ts';
import { notLoaded, unreadable } from '../problems.ts';
import type { Failure } from './exchange.ts';
import { guardedFetch, keyHeaders } from './fetch.ts';
import { sdkFailure } from './sdk-failure.ts';
import type { RemoteTarget } from './target.ts';

/** Many models embed a question otherwise than the text that answers it. */
export type Purpose = 'query' | 'document';

export interface Embedded {
  vectors: number[][];
  tokens?: number;
}

type Model = Extract<EmbeddingModel, { specificationVersion: 'v3' }>;

async function modelOf(target: RemoteTarget, fetch: typeof globalThis.fetch): Promise<Model> {
  const { protocol, baseUrl: baseURL, key: apiKey, id } = target;
  if (protocol === 'google') {
    const { createGoogleGenerativeAI } = await import('@ai-sdk/google');
    return createGoogleGenerativeAI({ baseURL, apiKey, fetch }).embeddingModel(
      encodeURIComponent(id.replace(/^models\//, '')),
    );
  }
  if (protocol === 'cohere') {
    const { createCohere } = await import('@ai-sdk/cohere');
    return createCohere({ baseURL, apiKey, fetch }).embeddingModel(id);
  }
  // OpenAI's own request is the one that the others copy.
  const { createOpenAICompatible } = await import('@ai-sdk/openai-compatible');
  return createOpenAICompatible({ name: 'server', baseURL, headers: keyHeaders(target), fetch }).embeddingModel(id);
}

/** Two families of open models are told the purpose in the text itself. */
function prefixFor(id: string, purpose: Purpose): string {
  if (/nomic-embed/i.test(id)) return `search_${purpose}: `;
  return /\be5-(small|base|large)(?!.*instruct)/i.test(id) ? `${purpose === 'query' ? 'query' : 'passage'}: ` : '';
}

/** One request, with a vector for each text. */
export async function requestEmbeddings(
  { target, texts, purpose }: { target: RemoteTarget; texts: string[]; purpose: Purpose },
  host: Host,
  signal: AbortSignal,
): Promise<Embedded | Failure> {
  const send = guardedFetch(target, host);
  let response: Response | undefined;
  const model = await modelOf(target, async (url, init) => (response = await send(url, init))).catch(() => undefined);
  if (!model) return { problem: notLoaded(target.provider) };
  try {
    const { embeddings: vectors, usage } = await model.doEmbed({
      values: texts.map((text) => prefixFor(target.id, purpose) + text),
      providerOptions: {
        google: { taskType: `RETRIEVAL_${purpose.toUpperCase()}` },
        cohere: { inputType: `search_${purpose}` },
      },
      abortSignal: signal,
    });
    const isSound =
      vectors.length === texts.length && vectors.every(({ length }) => length > 0 && length === vectors[0]!.length);
    return isSound ? { vectors, tokens: usage?.tokens } : { problem: unreadable(target.provider) };
  } catch (error) {
    return sdkFailure(error, response, target, host);
  }
}
