import { createAzure } from '@ai-sdk/azure';
import type { Prepare } from './protocol.ts';
import { responsesOptions } from './responses.ts';

export const prepare: Prepare = (request) => {
  const { target, fetch } = request;
  return {
    model: createAzure({ baseURL: target.baseUrl, apiKey: target.key, fetch }).responses(target.id),
    options: { azure: responsesOptions(request) },
    strictTools: false,
  };
};
