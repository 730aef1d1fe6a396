import type { Json } from '../base/json.ts';
import type { Message, ToolCall } from '../base/message.ts';
import type { Problem } from '../base/problem.ts';
import type { ClaimsSummary } from '../compiler/ground/outcome.ts';
import type { Findings } from '../contract/contract.ts';
import type { WorkspaceFile } from './file.ts';
import type { PlanEvent, TrialEvent } from './suite.ts';

// These shapes outlive every release: add optional fields and event types only.

export interface Usage {
  input: number;
  output: number;
}

export interface Spending {
  usage: Usage;
  /** In US dollars. */
  cost?: number;
}

/** `[]` for the run itself, and `['draft', 3]` for one item of a task. */
export type Scope = (string | number)[];

export interface Stamp {
  seq: number;
  /** Since the run started. */
  ms: number;
  scope: Scope;
}

/** What a run sends besides its prompt. */
export interface Additions {
  /** Goes before the prompt's own system message. */
  system?: string;
  /** The conversation since the prompt: replies, and what the user said to each. */
  turns?: Message[];
}

export interface StartEvent extends Additions {
  type: 'start';
  inputs: Json;
  sources?: WorkspaceFile[];
  /** Of a prompt with `@ground`: how the author's own words begin, as the requests of the passes open with ours. */
  opening?: string;
  /** Of a task with `@each`: how many items it has. */
  items?: number;
  /** Of a run that follows one that did not succeed: the calls of tools that it must not repeat unasked. */
  sent?: ToolEvent[];
}

export interface RequestEvent {
  type: 'request';
  /** From 1. Every request sent has its own number, which its reply repeats. */
  call: number;
  /** Such as `prompt`, `repair`, `tools`, `judge`, `retry` or `fallback`. */
  why: string;
  model: string;
  messages: Message[];
  settings: Json;
  /** As it was sent, in the provider's dialect. */
  schema?: Json;
  tools?: Json;
}

export interface ReplyEvent {
  type: 'reply';
  call: number;
  text: string;
  /** The model's reason (`stop`, `length`, ...), or `error`, `stopped`, or `partial` for a checkpoint. */
  finish: string;
  reasoning?: string;
  toolCalls?: ToolCall[];
  usage?: Usage;
  /** In US dollars, at the list price of the day. */
  cost?: number;
  cached?: true;
  /** When the model gave a reply that now came from the cache. */
  cachedAt?: number;
  /** In a case: what such a reply used and cost when it was given. */
  saved?: Spending;
  /** How long its request took, where the times of the events do not say, as in a run that was taken up again. */
  tookMs?: number;
  error?: Problem;
}

export interface CheckEvent extends Findings {
  type: 'check';
  call: number;
}

export interface ToolEvent {
  type: 'tool';
  name: string;
  args: Json;
  result?: Json;
  error?: Problem;
  /** Of a call that was sent and may have an effect: the hash of the call and its place, by which a later run knows it. */
  key?: string;
}

export interface NoteEvent {
  type: 'note';
  text: string;
}

export interface EndEvent {
  type: 'end';
  status: 'ok' | 'failed' | 'stopped' | 'skipped';
  value?: Json;
  error?: Problem;
  /** The task that this one chose. */
  next?: string;
  /** The hash of what a task or an item asked for, by which a later run knows that it need not ask again. */
  key?: string;
  /** Its value is that of an earlier run, or was written by the person. */
  from?: 'earlier' | 'person';
  /** Of a prompt with `@ground`. */
  grounded?: { claims: ClaimsSummary; warnings: Problem[] };
}

export type EventBody =
  StartEvent | RequestEvent | ReplyEvent | CheckEvent | ToolEvent | NoteEvent | EndEvent | PlanEvent | TrialEvent;
export type RunEvent = Stamp & EventBody;

/** An event as stored: one of ours, or one of a later version, which is kept and skipped. */
export type StoredEvent = RunEvent | (Stamp & { type: string });

export interface RunHeader {
  v: 1;
  id: string;
  startedAt: number;
  /** The version of Parlance that made it. */
  app: string;
  /** `prompt`, or `cases` for a run of its cases. */
  kind: string;
  path: string;
  specHash: string;
  /** The run that this one continues, or gives another reply to. */
  parent?: string;
}

export interface Run extends RunHeader {
  events: StoredEvent[];
}

const knownTypes = new Set<string>([
  'start',
  'request',
  'reply',
  'check',
  'tool',
  'note',
  'end',
  'plan',
  'trial',
] satisfies EventBody['type'][]);

/** The call was sent and no answer came. It is recorded so before it is sent, and its outcome then replaces that event. */
export function isOutcomeUnknown({ error }: { error?: Problem }): boolean {
  return error?.code === 'outcome-unknown';
}

export function isKnownEvent(event: StoredEvent): event is RunEvent {
  return knownTypes.has(event.type);
}
