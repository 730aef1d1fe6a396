import { createAnthropic } from '@ai-sdk/anthropic';
import type { JsonObject } from '../../../core/base/json.ts';
import type { Reasoning } from '../fit-settings.ts';
import type { Prepare } from './protocol.ts';

function thinking({ isOff, effort, budget = 0 }: Reasoning): JsonObject {
  if (isOff) return { thinking: { type: 'disabled' } };
  if (effort) return { thinking: { type: 'adaptive', display: 'summarized' }, effort };
  return { thinking: { type: 'enabled', budgetTokens: budget } };
}

export const prepare: Prepare = ({ target: { baseUrl, key, id }, settings: { reasoning }, fetch }) => ({
  model: createAnthropic({ baseURL: baseUrl, apiKey: key, fetch })(id),
  options: { anthropic: reasoning ? thinking(reasoning) : {} },
  cacheMark: { anthropic: { cacheControl: { type: 'ephemeral' } } },
});
