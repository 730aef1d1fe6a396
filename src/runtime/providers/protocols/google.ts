import { createGoogleGenerativeAI } from '@ai-sdk/google';
import type { JsonObject } from '../../../core/base/json.ts';
import type { Sampling } from '../exchange.ts';
import { leastReasoningNote, reasoningBudgets, type Prepare } from './protocol.ts';

/** Gemini 2 takes a budget, and later models a level. Only Gemini 2's Flash models can do without thinking. */
function thinkingConfig(id: string, level: NonNullable<Sampling['reasoning']>): JsonObject {
  const takesBudget = id.startsWith('gemini-2');
  if (level !== 'none') {
    return {
      includeThoughts: true,
      ...(takesBudget ? { thinkingBudget: reasoningBudgets[level] } : { thinkingLevel: level }),
    };
  }
  const isPro = id.includes('-pro');
  return takesBudget ? { thinkingBudget: isPro ? 128 : 0 } : { thinkingLevel: isPro ? 'low' : 'minimal' };
}

export const prepare: Prepare = ({ baseUrl, key, id }, { reasoning }, fetch) => {
  const config = reasoning && thinkingConfig(id, reasoning);
  // The id goes into the path, and a file must not be able to steer the key to another part of the API.
  const path = id
    .split('/')
    .map((part) => encodeURIComponent(part).replace(/^\.+$/, '_'))
    .join('/');
  return {
    model: createGoogleGenerativeAI({ baseURL: baseUrl, apiKey: key, fetch })(path),
    options: { google: { ...(config && { thinkingConfig: config }) } },
    note: reasoning === 'none' && config?.thinkingBudget !== 0 ? leastReasoningNote(id) : undefined,
  };
};
