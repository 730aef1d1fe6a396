import { createOpenRouter } from '@openrouter/ai-sdk-provider';
import type { FinishPart, Prepare } from './protocol.ts';

/** OpenRouter says what it charged. With the person's own key at the model's maker, that maker charges too. */
function billed({ usage }: FinishPart): { cost: number } | undefined {
  const said = (usage.raw ?? {}) as {
    cost?: number;
    is_byok?: boolean;
    cost_details?: { upstream_inference_cost?: number };
  };
  if (typeof said.cost !== 'number') return undefined;
  return { cost: said.cost + ((said.is_byok && said.cost_details?.upstream_inference_cost) || 0) };
}

export const prepare: Prepare = ({ target: { baseUrl, key, id }, settings: { reasoning }, facts, fetch }) => ({
  model: createOpenRouter({ baseURL: baseUrl, apiKey: key, fetch }).chat(id),
  options: { openrouter: { ...(reasoning && { reasoning: { effort: reasoning.effort ?? reasoning.level } }) } },
  cacheMark: facts?.price?.cacheWrite ? { openrouter: { cacheControl: { type: 'ephemeral' } } } : undefined,
  billed,
  // Its package takes a stream that stops in a tool's arguments for a whole call with none.
  hasEnded: ({ finishReason }) => finishReason.raw !== undefined,
});
