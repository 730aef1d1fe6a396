import { createOpenAICompatible } from '@ai-sdk/openai-compatible';
import { isObject, tryJson, type JsonObject } from '../../../core/base/json.ts';
import type { ProviderId } from '../../../core/base/settings.ts';
import type { Sampling } from '../exchange.ts';
import { keyHeaders } from '../fetch.ts';
import { reasoningBudgets, type Prepare } from './protocol.ts';

/** `top_k` is no part of OpenAI's protocol. These servers add it, and others may refuse it. */
const takeTopK: ProviderId[] = ['openrouter', 'fireworks', 'dashscope', 'lmstudio', 'llamacpp'];

function reasoningFields(provider: ProviderId, level: Sampling['reasoning']): JsonObject {
  if (!level) return {};
  const on = level !== 'none';
  switch (provider) {
    case 'openrouter':
      return { reasoning: { effort: level } };
    case 'dashscope':
      return { enable_thinking: on, ...(on && { thinking_budget: reasoningBudgets[level] }) };
    case 'llamacpp':
      return { chat_template_kwargs: { enable_thinking: on, ...(on && { reasoning_effort: level }) } };
    default:
      return { reasoningEffort: level };
  }
}

/** A whole completion as a stream of one chunk. Anything else is left for the SDK to judge. */
function asEventStream(body: string): string {
  const completion = tryJson(body);
  if (completion === undefined) return body;
  if (isObject(completion) && Array.isArray(completion.choices)) {
    completion.choices = completion.choices
      .filter(isObject)
      .map(({ message = null, ...rest }) => ({ ...rest, delta: message }));
  }
  return `data: ${JSON.stringify(completion)}\n\n`;
}

/** Some servers ignore `stream: true`, which the SDK would take for a broken stream. */
function alwaysStreaming(send: typeof fetch): typeof fetch {
  return async (input, init) => {
    const response = await send(input, init);
    if (!response.ok || !response.headers.get('content-type')?.includes('application/json')) return response;
    return new Response(asEventStream(await response.text()));
  };
}

export const prepare: Prepare = (target, { reasoning, topK }, fetch) => {
  const carriesTopK = topK !== undefined && takeTopK.includes(target.provider);
  const server = createOpenAICompatible({
    name: 'server',
    baseURL: target.baseUrl,
    headers: keyHeaders(target),
    fetch: alwaysStreaming(fetch),
    includeUsage: true,
    supportsStructuredOutputs: true,
    // Azure's reasoning models refuse the older name, and all of its models take the newer.
    transformRequestBody: (body) =>
      target.provider === 'azure' ? { ...body, max_tokens: undefined, max_completion_tokens: body.max_tokens } : body,
  });
  return {
    model: server.chatModel(target.id),
    options: { server: { ...reasoningFields(target.provider, reasoning), ...(carriesTopK && { top_k: topK }) } },
    carriesTopK,
  };
};
