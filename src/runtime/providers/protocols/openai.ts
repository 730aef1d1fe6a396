import { createOpenAI } from '@ai-sdk/openai';
import type { Prepare } from './protocol.ts';
import { responsesOptions } from './responses.ts';

export const prepare: Prepare = (request) => {
  const { target, facts, hasOpening, fetch } = request;
  // A model that charges for writing to its cache would by itself write each whole prompt, which no other case reads.
  const isMarked = hasOpening && facts?.price?.cacheWrite !== undefined;
  return {
    model: createOpenAI({ baseURL: target.baseUrl, apiKey: target.key, fetch }).responses(target.id),
    options: {
      openai: { ...responsesOptions(request), ...(isMarked && { promptCacheOptions: { mode: 'explicit' } }) },
    },
    cacheMark: isMarked ? { openai: { promptCacheBreakpoint: { mode: 'explicit' } } } : undefined,
    // Unless it is told otherwise, this API makes a tool's optional arguments required.
    strictTools: false,
  };
};
