import type { JsonObject } from '../../core/base/json.ts';
import type { Message, ToolCall } from '../../core/base/message.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { ModelSettings } from '../../core/base/settings.ts';
import type { Usage } from '../../core/records/run.ts';

/** The settings that go to a model, as against those that say which model and how patiently. */
export type Sampling = Omit<ModelSettings, 'model' | 'fallbacks' | 'timeoutMs' | 'retries' | 'repairs' | 'budget'>;

/** A place in a prompt: after so many characters of this message. */
export interface OpeningEnd {
  message: number;
  offset: number;
}

/** What is put to a model, in no provider's form. */
export interface Prompt {
  messages: Message[];
  settings: Sampling;
  /** For the provider's structured output, in its dialect. */
  schema?: JsonObject;
  tools?: { name: string; description: string; parameters: JsonObject }[];
  /** Where the part ends that other prompts of the run share. It is no part of the record. */
  openingEnd?: OpeningEnd;
}

export interface Failure {
  problem: Problem;
  /** Whether the same request might succeed later. */
  transient?: boolean;
  /** The server's own explanation. */
  said?: string;
  /** How long the server asked us to wait. */
  waitMs?: number;
}

/** Receives a reply as it comes. */
export interface Sink {
  write(part: 'text' | 'reasoning', text: string): void;
  note(text: string): void;
  /** A part has come that is not shown as it arrives, such as a tool's arguments. */
  progress?(): void;
}

/** How one request ended. Its text went to the sink. */
export interface Ending {
  finish: string;
  usage?: Usage;
  /** In US dollars. */
  cost?: number;
  toolCalls?: ToolCall[];
  failure?: Failure;
}

/** Sends one request. It neither throws nor retries. */
export type Sender = (prompt: Prompt, sink: Sink, signal: AbortSignal) => Promise<Ending>;

export function samplingOf({ temperature, topP, topK, maxTokens, stop, seed, reasoning }: ModelSettings): Sampling {
  const all = { temperature, topP, topK, maxTokens, stop, seed, reasoning };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}
