import { createCohere } from '@ai-sdk/cohere';
import type { JsonObject } from '../../../core/base/json.ts';
import { notAsWritten, type Reasoning } from '../fit-settings.ts';
import type { FinishPart, Prepare, Prepared } from './protocol.ts';

function thinking({ isOff, budget }: Reasoning): JsonObject {
  return isOff ? { type: 'disabled' } : { type: 'enabled', ...(budget && { tokenBudget: budget }) };
}

/** Cohere does not charge for the tokens that its own template adds. */
function billed({ usage }: FinishPart): ReturnType<NonNullable<Prepared['billed']>> {
  const units = usage.raw?.billed_units as { input_tokens: number; output_tokens: number } | undefined;
  return units ? { input: units.input_tokens, output: units.output_tokens } : undefined;
}

export const prepare: Prepare = ({ target: { baseUrl, key, id }, settings: { reasoning, topP: asked }, fetch }) => {
  const topP = asked === undefined ? undefined : Math.min(Math.max(asked, 0.01), 0.99);
  return {
    model: createCohere({ baseURL: baseUrl, apiKey: key, fetch })(id),
    options: { cohere: { ...(reasoning && { thinking: thinking(reasoning) }) } },
    settings: { topP },
    note: topP === asked ? undefined : notAsWritten('topP', `the nearest that Cohere takes is ${topP}`),
    billed,
  };
};
