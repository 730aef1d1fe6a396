// What a call of a model asks, and what it gives.

import type { JsonObject } from '../../core/base/json.ts';
import type { Message } from '../../core/base/message.ts';
import type { ModelSettings } from '../../core/base/settings.ts';
import type { Adaptation } from '../../core/contract/read-output.ts';
import type { ReplyEvent } from '../../core/records/run.ts';
import type { Outcome } from '../outcome.ts';
import type { Prompt } from '../providers/exchange.ts';

export interface Call {
  /** What the call is for, as its first request records it. */
  why: string;
  model: string;
  messages: Message[];
  settings: ModelSettings;
  /** JSON Schema of the reply, in no provider's dialect. */
  schema?: JsonObject;
  tools?: Prompt['tools'];
  /** Whether a reply would pass. A single run takes only such a one from the cache. */
  accepts?(reply: string, adapted?: Adaptation): Promise<boolean>;
  /** It asks a judge for a verdict. */
  judging?: { isLastTry: boolean };
}

export interface Replied {
  reply: ReplyEvent;
  adapted?: Adaptation;
}

/** With the model that replied, and the fallbacks that were not needed. */
export type CallOutcome = Outcome<Replied & { model: string; fallbacks: string[] }>;
