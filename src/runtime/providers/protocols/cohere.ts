import { createCohere } from '@ai-sdk/cohere';
import type { JsonObject } from '../../../core/base/json.ts';
import type { Sampling } from '../exchange.ts';
import { reasoningBudgets, type Prepare } from './protocol.ts';

function thinking(level: Sampling['reasoning']): JsonObject {
  if (!level) return {};
  return {
    thinking: level === 'none' ? { type: 'disabled' } : { type: 'enabled', tokenBudget: reasoningBudgets[level] },
  };
}

export const prepare: Prepare = ({ baseUrl, key, id }, { reasoning }, fetch) => ({
  model: createCohere({ baseURL: baseUrl, apiKey: key, fetch })(id),
  options: { cohere: thinking(reasoning) },
});
