import { z } from 'zod';
import type { Json } from '../base/json.ts';
import type { Message } from '../base/message.ts';
import type { Problem } from '../base/problem.ts';
import { filesSchema, type WorkspaceFile } from './file.ts';
import { jsonSchema } from './json.ts';

// These shapes outlive every release: add optional fields and event types only.

export interface Usage {
  input: number;
  output: number;
}

/** `[]` for the run itself, and `['draft', 3]` for one item of a task. */
export type Scope = (string | number)[];

export interface Stamp {
  seq: number;
  /** Since the run started. */
  ms: number;
  scope: Scope;
}

export interface StartEvent {
  type: 'start';
  inputs: Json;
  sources?: WorkspaceFile[];
}

export interface RequestEvent {
  type: 'request';
  /** From 1. Every request sent has its own number, which its reply repeats. */
  call: number;
  /** Such as `prompt`, `retry` or `fallback`. */
  why: string;
  model: string;
  messages: Message[];
  settings: Json;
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
  toolCalls?: Json;
  usage?: Usage;
  /** In US dollars, at the list price of the day. */
  cost?: number;
  cached?: true;
  error?: Problem;
}

export interface CheckEvent {
  type: 'check';
  call: number;
  fixes: Problem[];
  problems: Problem[];
}

export interface ToolEvent {
  type: 'tool';
  name: string;
  args: Json;
  result?: Json;
  error?: Problem;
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
}

export type EventBody = StartEvent | RequestEvent | ReplyEvent | CheckEvent | ToolEvent | NoteEvent | EndEvent;
export type RunEvent = Stamp & EventBody;

/** An event as stored: one of ours, or one of a later version, which is kept and skipped. */
export type StoredEvent = RunEvent | (Stamp & { type: string });

export interface RunHeader {
  v: 1;
  id: string;
  startedAt: number;
  /** The version of Parlance that made it. */
  app: string;
  kind: string;
  path: string;
  specHash: string;
  parent?: string;
}

export interface Run extends RunHeader {
  events: StoredEvent[];
}

export const problemSchema = z.looseObject({ code: z.string(), message: z.string(), path: z.string().optional() });
export const usageSchema = z.looseObject({ input: z.number().nonnegative(), output: z.number().nonnegative() });
const messageSchema = z.looseObject({ role: z.enum(['system', 'user', 'assistant']), text: z.string() });

const stampSchema = z.looseObject({
  seq: z.int().nonnegative(),
  ms: z.number(),
  scope: z.array(z.union([z.string(), z.number()])),
  type: z.string(),
});

const bodySchemas: { [Body in EventBody as Body['type']]: z.ZodType<Omit<Body, 'type'>> } = {
  start: z.looseObject({ inputs: jsonSchema, sources: filesSchema.optional() }),
  request: z.looseObject({
    call: z.int(),
    why: z.string(),
    model: z.string(),
    messages: z.array(messageSchema),
    settings: jsonSchema,
    schema: jsonSchema.optional(),
    tools: jsonSchema.optional(),
  }),
  reply: z.looseObject({
    call: z.int(),
    text: z.string(),
    finish: z.string(),
    reasoning: z.string().optional(),
    toolCalls: jsonSchema.optional(),
    usage: usageSchema.optional(),
    cost: z.number().nonnegative().optional(),
    cached: z.literal(true).optional(),
    error: problemSchema.optional(),
  }),
  check: z.looseObject({ call: z.int(), fixes: z.array(problemSchema), problems: z.array(problemSchema) }),
  tool: z.looseObject({
    name: z.string(),
    args: jsonSchema,
    result: jsonSchema.optional(),
    error: problemSchema.optional(),
  }),
  note: z.looseObject({ text: z.string() }),
  end: z.looseObject({
    status: z.enum(['ok', 'failed', 'stopped', 'skipped']),
    value: jsonSchema.optional(),
    error: problemSchema.optional(),
  }),
};

export function isKnownEvent(event: StoredEvent): event is RunEvent {
  return Object.hasOwn(bodySchemas, event.type);
}

/** An event of a known type must have that type's fields. Any other needs only its stamp. */
export const eventSchema: z.ZodType<StoredEvent> = stampSchema.superRefine((event, context) => {
  if (!isKnownEvent(event)) return;
  for (const { path, message } of bodySchemas[event.type].safeParse(event).error?.issues ?? []) {
    context.addIssue({ code: 'custom', path, message });
  }
});

/** The last moment that a `Date` can hold. */
const latestTime = 8.64e15;

export const runHeaderSchema = z.looseObject({
  v: z.literal(1),
  id: z.string().min(1),
  startedAt: z.number().min(0).max(latestTime),
  app: z.string(),
  kind: z.string(),
  path: z.string(),
  specHash: z.string(),
  parent: z.string().optional(),
});

export const runSchema: z.ZodType<Run> = runHeaderSchema.extend({ events: z.array(eventSchema) });
