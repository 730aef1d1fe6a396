import { createOpenAICompatible } from '@ai-sdk/openai-compatible';
import { isObject, tryJson, type JsonObject } from '../../../core/base/json.ts';
import type { ProviderId } from '../../../core/base/settings.ts';
import { keyHeaders } from '../fetch.ts';
import type { Reasoning } from '../fit-settings.ts';
import type { Prepare } from './protocol.ts';

/** `top_k` is no part of OpenAI's protocol. These servers add it, and others may refuse it. */
const takeTopK: ProviderId[] = ['fireworks', 'dashscope', 'lmstudio', 'llamacpp'];

function reasoningFields(
  provider: ProviderId,
  { level, isOff = false, effort = level, budget }: Reasoning,
): JsonObject {
  if (provider === 'dashscope') return { enable_thinking: !isOff, ...(!!budget && { thinking_budget: budget }) };
  if (provider !== 'llamacpp') return { reasoningEffort: effort };
  return { chat_template_kwargs: { enable_thinking: !isOff, ...(!isOff && { reasoning_effort: effort }) } };
}

/** The SDK sends reasoning back as `reasoning_content`, which a server that has another name for it may refuse. */
function wantsReasoningBack(event: unknown): boolean {
  return !!(event as { choices?: { delta?: { reasoning_content?: string } }[] } | null)?.choices?.[0]?.delta
    ?.reasoning_content;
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

export const prepare: Prepare = ({ target, settings: { reasoning, topK }, fetch }) => {
  const carriesTopK = topK !== undefined && takeTopK.includes(target.provider);
  const server = createOpenAICompatible({
    name: 'server',
    baseURL: target.baseUrl,
    headers: keyHeaders(target),
    fetch: alwaysStreaming(fetch),
    includeUsage: true,
    supportsStructuredOutputs: true,
  });
  return {
    model: server.chatModel(target.id),
    options: {
      server: { ...(reasoning && reasoningFields(target.provider, reasoning)), ...(carriesTopK && { top_k: topK }) },
    },
    settings: carriesTopK ? { topK: undefined } : undefined,
    wantsReasoningBack,
  };
};
