import { z } from 'zod';
import { tryJson } from '../../core/base/json.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { ProviderId } from '../../core/base/settings.ts';
import type { Host } from '../host.ts';
import * as problems from '../problems.ts';
import { refusalFailure, silenceFailure } from './failure.ts';
import { guardedFetch, keyHeaders } from './fetch.ts';
import { freeFirst, isChatModel, type ModelInfo } from './model-info.ts';
import { findEndpoint, isProblem, type Endpoint } from './target.ts';

const timeoutMs = 15_000;

const size = z.number().positive().optional().catch(undefined);
const perToken = z.coerce.number().nonnegative().optional().catch(undefined);

/** The fields that any provider uses for an entry of its list. */
const entrySchema = z.object({
  id: z.string().optional(),
  name: z.string().nullish(),
  context_length: size,
  context_window: size,
  max_input_tokens: size,
  max_model_len: size,
  inputTokenLimit: size,
  supportedGenerationMethods: z.array(z.string()).optional(),
  architecture: z
    .object({ output_modalities: z.array(z.string()) })
    .optional()
    .catch(undefined),
  pricing: z.object({ prompt: perToken, completion: perToken }).optional().catch(undefined),
});

const listSchema = z.union([
  z.object({ data: z.array(entrySchema).nullable() }).transform(({ data }) => data ?? []),
  z.object({ models: z.array(entrySchema) }).transform(({ models }) => models),
]);

function listUrl({ protocol, baseUrl }: Endpoint): string {
  if (protocol === 'anthropic') return `${baseUrl}/models?limit=1000`;
  if (protocol === 'google') return `${baseUrl}/models?pageSize=1000`;
  if (protocol === 'cohere') return `${baseUrl.replace(/\/v2$/, '/v1')}/models?endpoint=chat&page_size=1000`;
  return `${baseUrl}/models`;
}

function perMillion(price: number | undefined): number | undefined {
  return price === undefined ? undefined : price * 1e6;
}

function readList(body: string): ModelInfo[] | undefined {
  const entries = listSchema.safeParse(tryJson(body)).data;
  if (!entries) return undefined;
  const models = entries
    .filter((entry) => entry.supportedGenerationMethods?.includes('generateContent') ?? true)
    .filter((entry) => (entry.architecture?.output_modalities.join() ?? 'text') === 'text')
    .map((entry) => ({
      id: entry.id ?? entry.name?.replace(/^models\//, '') ?? '',
      context:
        entry.context_length ??
        entry.context_window ??
        entry.max_input_tokens ??
        entry.max_model_len ??
        entry.inputTokenLimit,
      inputPrice: perMillion(entry.pricing?.prompt),
      outputPrice: perMillion(entry.pricing?.completion),
    }))
    .filter(({ id }) => id && isChatModel(id));
  return [...new Map(models.map((model) => [model.id, model])).values()];
}

/** Asks a provider which chat models it has now. */
export async function listModels(provider: ProviderId, host: Host): Promise<ModelInfo[] | Problem> {
  const endpoint = findEndpoint(provider, host.connections);
  if (isProblem(endpoint)) return endpoint;
  const deadline = new AbortController();
  const cancel = host.clock.after(timeoutMs, () => deadline.abort());
  try {
    const send = guardedFetch(endpoint, host);
    const response = await send(listUrl(endpoint), { headers: keyHeaders(endpoint), signal: deadline.signal });
    const { ok, status, headers } = response;
    const body = await response.text();
    if (!ok) return refusalFailure({ status, headers, body }, endpoint, host).problem;
    const models = readList(body);
    if (models) return freeFirst(provider, models);
    return body.trimStart().startsWith('<') ? problems.webPage() : problems.unreadable(provider);
  } catch (error) {
    if (deadline.signal.aborted) return problems.unreachable(provider, `no answer in ${problems.seconds(timeoutMs)}`);
    return (await silenceFailure(error, endpoint, host)).problem;
  } finally {
    cancel();
  }
}
