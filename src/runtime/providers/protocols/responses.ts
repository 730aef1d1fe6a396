import type { JsonObject } from '../../../core/base/json.ts';
import type { ModelRequest } from './protocol.ts';

/** The options of the Responses API, which OpenAI and Azure share. */
export function responsesOptions({ settings: { reasoning }, facts }: ModelRequest): JsonObject {
  return {
    // Otherwise the provider keeps the reply.
    store: false,
    // The SDK would go by the model's name, which at Azure is the person's own.
    ...((reasoning || facts?.reasoning) && { forceReasoning: true }),
    ...(reasoning && { reasoningEffort: reasoning.effort ?? reasoning.level }),
    ...(reasoning && reasoning.level !== 'none' && { reasoningSummary: 'auto' }),
  };
}
