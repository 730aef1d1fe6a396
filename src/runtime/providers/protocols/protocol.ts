import type { LanguageModel } from 'ai';
import type { JsonObject } from '../../../core/base/json.ts';
import type { Prompt } from '../exchange.ts';
import type { Fitted } from '../fit-settings.ts';
import type { Billed, ModelFacts } from '../model-facts.ts';
import type { RemoteTarget } from '../target.ts';

export type Model = Extract<LanguageModel, { specificationVersion: 'v3' }>;
export type StreamPart =
  Awaited<ReturnType<Model['doStream']>>['stream'] extends ReadableStream<infer Each> ? Each : never;
export type FinishPart = Extract<StreamPart, { type: 'finish' }>;
/** By provider, the settings that the SDK has no common name for. */
export type ProviderOptions = Record<string, JsonObject>;

export interface ModelRequest {
  target: RemoteTarget;
  settings: Fitted;
  tools?: Prompt['tools'];
  facts?: ModelFacts;
  /** The prompt opens as others of its run do. */
  hasOpening?: boolean;
  fetch: typeof fetch;
}

/** A model of the SDK, and where its protocol departs from the usual. */
export interface Prepared {
  model: Model;
  options: ProviderOptions;
  /** In place of the request's own. */
  settings?: Pick<Fitted, 'topP' | 'topK'>;
  /** Where the request differs from what the file asked for. */
  note?: string;
  /** Marks the end of the opening, for a provider that caches it only when asked. */
  cacheMark?: ProviderOptions;
  /** Is said of each tool. */
  strictTools?: boolean;
  /** Whether this event of the stream shows that the server wants its reasoning back with a tool's result. By default it does. */
  wantsReasoningBack?(event: unknown): boolean;
  /** What the provider charges for, or charges, where that is not what the SDK counts. */
  billed?(finish: FinishPart): Partial<Billed & { cost: number }> | undefined;
  /** Whether the provider said that the reply was over, where the SDK would say so anyway. */
  hasEnded?(finish: FinishPart): boolean;
}

export type Prepare = (request: ModelRequest) => Prepared;
