import type { LanguageModel } from 'ai';
import type { JsonObject } from '../../../core/base/json.ts';
import type { Sampling } from '../exchange.ts';
import type { RemoteTarget } from '../target.ts';

/** A model of the SDK, with the settings that the SDK has no common name for. */
export interface Prepared {
  model: Extract<LanguageModel, { specificationVersion: 'v3' }>;
  options: Record<string, JsonObject>;
  /** Set when `options` already carries `@top_k`. */
  carriesTopK?: boolean;
  /** Where the request differs from what the file asked for. */
  note?: string;
}

export type Prepare = (target: RemoteTarget, settings: Sampling, fetch: typeof globalThis.fetch) => Prepared;

/** `@reasoning`, for models that want a number of tokens. */
export const reasoningBudgets = { low: 1024, medium: 8192, high: 24_576 } as const;

export function leastReasoningNote(id: string): string {
  return `\`${id}\` cannot turn reasoning off, so it was asked for the least that it allows.`;
}
