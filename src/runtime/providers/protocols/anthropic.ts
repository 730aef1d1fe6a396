import { createAnthropic } from '@ai-sdk/anthropic';
import type { JsonObject } from '../../../core/base/json.ts';
import type { Sampling } from '../exchange.ts';
import { reasoningBudgets, type Prepare } from './protocol.ts';

/** Models up to 4.5 take a budget. Later ones take an effort, and decide for themselves. */
const takesBudget = /claude-(3|[a-z]+-4(-[0-5](\D|$)|-\d{8}|$))/;

function thinking(id: string, level: Sampling['reasoning']): JsonObject {
  if (!level) return {};
  if (level === 'none') return { thinking: { type: 'disabled' } };
  if (takesBudget.test(id)) return { thinking: { type: 'enabled', budgetTokens: reasoningBudgets[level] } };
  return { thinking: { type: 'adaptive', display: 'summarized' }, effort: level };
}

export const prepare: Prepare = ({ baseUrl, key, id }, { reasoning }, fetch) => ({
  model: createAnthropic({ baseURL: baseUrl, apiKey: key, fetch })(id),
  options: { anthropic: thinking(id, reasoning) },
});
