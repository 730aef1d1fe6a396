import { createOpenAI } from '@ai-sdk/openai';
import { leastReasoningNote, type Prepare } from './protocol.ts';

function leastEffort(id: string): string {
  if (/^o\d/.test(id)) return 'low';
  return /^gpt-5(-|$)/.test(id) ? 'minimal' : 'none';
}

export const prepare: Prepare = ({ baseUrl, key, id }, { reasoning }, fetch) => {
  const effort = reasoning === 'none' ? leastEffort(id) : reasoning;
  return {
    model: createOpenAI({ baseURL: baseUrl, apiKey: key, fetch }).responses(id),
    options: {
      openai: {
        // Otherwise OpenAI keeps the reply.
        store: false,
        ...(effort && { reasoningEffort: effort }),
        ...(reasoning && reasoning !== 'none' && { reasoningSummary: 'auto' }),
      },
    },
    note: effort === reasoning ? undefined : leastReasoningNote(id),
  };
};
