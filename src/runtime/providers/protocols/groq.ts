import { createGroq } from '@ai-sdk/groq';
import type { Prepare } from './protocol.ts';

export const prepare: Prepare = ({ target: { baseUrl, key, id }, settings: { reasoning }, fetch }) => ({
  model: createGroq({ baseURL: baseUrl, apiKey: key, fetch })(id),
  options: { groq: { ...(reasoning && { reasoningEffort: reasoning.effort ?? reasoning.level }) } },
});
