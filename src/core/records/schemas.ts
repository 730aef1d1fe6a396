// What records from outside are validated with. Apart from their types, so that a first visit need not load zod.

import { z } from 'zod';
import { isObject, type Json, type JsonObject } from '../base/json.ts';
import { limits } from '../base/limits.ts';
import { reasoningLevels } from '../base/settings.ts';
import type { ClaimsSummary } from '../compiler/ground/outcome.ts';
import type { Bundle } from './bundle.ts';
import { pathKey, pathProblem } from '../base/paths.ts';
import type { WorkspaceFile } from './file.ts';
import type { HistoryEntry } from './history.ts';
import { listOf } from './list-of.ts';
import { isKnownEvent, type EventBody, type Run, type StoredEvent } from './run.ts';
import type { CachedReply, ModelPreferences, Secret } from './settings.ts';
import { trialStatuses, type Trial } from './suite.ts';
import type { RunSummary } from './summary.ts';

function isJson(value: unknown, depth: number): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return true;
  if (typeof value !== 'object' || depth >= limits.valueDepth) return false;
  return Object.values(value).every((item) => isJson(item, depth + 1));
}

// Not `z.json()`, which overflows the stack on deep input and drops a key named `__proto__`.
export const jsonSchema = z.custom<Json>(
  (value) => isJson(value, 0),
  `Expected JSON, nested at most ${limits.valueDepth} deep`,
);

export const jsonObjectSchema = z.custom<JsonObject>(
  (value) => isObject(value) && isJson(value, 0),
  `Expected a JSON object, nested at most ${limits.valueDepth} deep`,
);

export const pathSchema = z.string().superRefine((path, context) => {
  const message = pathProblem(path);
  if (message) context.addIssue({ code: 'custom', message });
});

export const fileSchema: z.ZodType<WorkspaceFile> = z.union([
  z.looseObject({ path: pathSchema, text: z.string() }),
  z.looseObject({ path: pathSchema, base64: z.base64() }),
]);

export const filesSchema = listOf(fileSchema).superRefine((files, context) => {
  const seen = new Set<string>();
  files.forEach(({ path }, index) => {
    const key = pathKey(path);
    if (seen.has(key)) context.addIssue({ code: 'custom', path: [index], message: `Two files are named \`${path}\`.` });
    seen.add(key);
  });
});

export const problemSchema = z.looseObject({ code: z.string(), message: z.string(), path: z.string().optional() });
export const usageSchema = z.looseObject({ input: z.number().nonnegative(), output: z.number().nonnegative() });
const spendingSchema = z.looseObject({ usage: usageSchema, cost: z.number().nonnegative().optional() });
const imageSchema = z.looseObject({
  path: z.string(),
  mediaType: z.string(),
  width: z.int().positive(),
  height: z.int().positive(),
  sha256: z.string(),
  from: z.int(),
  to: z.int(),
});
const messageSchema = z.looseObject({
  role: z.enum(['system', 'user', 'assistant']),
  text: z.string(),
  images: listOf(imageSchema).optional(),
});

const quoteSchema = z.looseObject({
  path: z.string(),
  source: z.string(),
  quote: z.string(),
  found: z.boolean(),
  place: z
    .looseObject({ within: z.string(), from: z.int(), before: z.string(), text: z.string(), after: z.string() })
    .optional(),
});

const runSummarySchema: z.ZodType<RunSummary> = z.looseObject({
  status: z.enum(['ok', 'failed', 'stopped', 'skipped', 'unfinished']),
  attempts: z.int(),
  repairs: z.int().optional(),
  usage: usageSchema,
  cost: z.number().optional(),
  latencyMs: z.number(),
  model: z.string().nullable(),
  cached: z.literal(true).optional(),
  saved: spendingSchema.optional(),
  cases: z
    .looseObject({
      passed: z.int(),
      failed: z.int(),
      unchecked: z.int().default(0),
      error: z.int(),
      unfinished: z.int(),
    })
    .optional(),
  error: problemSchema.optional(),
});

/** The ranges are those of the directives. */
export const settingsShape = {
  model: z.string().optional(),
  fallbacks: listOf(z.string()).optional(),
  temperature: z.number().min(0).max(2).optional(),
  topP: z.number().min(0).max(1).optional(),
  topK: z.int().positive().optional(),
  maxTokens: z.int().positive().optional(),
  stop: listOf(z.string().min(1)).optional(),
  seed: z.int().nonnegative().optional(),
  reasoning: z.enum(reasoningLevels).optional(),
  timeoutMs: z.number().positive().optional(),
  retries: z.int().min(0).max(limits.retries).optional(),
  repairs: z.int().min(0).max(limits.repairs).optional(),
};
const settingsSchema = z.looseObject(settingsShape);

const capSchema = z.looseObject({ calls: z.int().positive(), tokens: z.int().positive() });

const columnSchema = z.looseObject({
  label: z.string(),
  model: z.string().optional(),
  settings: settingsSchema.optional(),
  profile: z.looseObject({ name: z.string(), settings: settingsSchema }).optional(),
  version: z.looseObject({ name: z.string(), sources: filesSchema }).optional(),
});

const stampSchema = z.looseObject({
  seq: z.int().nonnegative(),
  ms: z.number(),
  scope: listOf(z.union([z.string(), z.number()])),
  type: z.string(),
});

const toolSchema = z.looseObject({
  name: z.string(),
  args: jsonSchema,
  result: jsonSchema.optional(),
  error: problemSchema.optional(),
  key: z.string().optional(),
});

const bodySchemas: { [Body in EventBody as Body['type']]: z.ZodType<Omit<Body, 'type'>> } = {
  start: z.looseObject({
    inputs: jsonSchema,
    sources: filesSchema.optional(),
    opening: z.string().optional(),
    items: z.int().optional(),
    sent: listOf(toolSchema.extend({ type: z.literal('tool') })).optional(),
    system: z.string().optional(),
    turns: listOf(messageSchema).optional(),
  }),
  request: z.looseObject({
    call: z.int(),
    why: z.string(),
    model: z.string(),
    messages: listOf(messageSchema),
    settings: jsonSchema,
    schema: jsonSchema.optional(),
    tools: jsonSchema.optional(),
  }),
  reply: z.looseObject({
    call: z.int(),
    text: z.string(),
    finish: z.string(),
    reasoning: z.string().optional(),
    toolCalls: listOf(z.looseObject({ id: z.string(), name: z.string(), args: jsonSchema })).optional(),
    usage: usageSchema.optional(),
    cost: z.number().nonnegative().optional(),
    cached: z.literal(true).optional(),
    cachedAt: z.number().optional(),
    saved: spendingSchema.optional(),
    tookMs: z.number().optional(),
    error: problemSchema.optional(),
  }),
  check: z.looseObject({
    call: z.int(),
    fixes: listOf(problemSchema),
    problems: listOf(problemSchema),
    form: z.string().optional(),
    warnings: listOf(problemSchema).optional(),
    quotes: listOf(quoteSchema).optional(),
    requirements: z.int().optional(),
    unjudged: z.int().optional(),
    judgements: listOf(z.looseObject({ rubric: z.string(), pass: z.boolean(), reason: z.string() })).optional(),
  }),
  tool: toolSchema,
  note: z.looseObject({ text: z.string() }),
  end: z.looseObject({
    status: z.enum(['ok', 'failed', 'stopped', 'skipped']),
    value: jsonSchema.optional(),
    error: problemSchema.optional(),
    next: z.string().optional(),
    key: z.string().optional(),
    from: z.enum(['earlier', 'person']).optional(),
    grounded: z.looseObject({ claims: z.custom<ClaimsSummary>(isObject), warnings: listOf(problemSchema) }).optional(),
  }),
  plan: z.looseObject({
    columns: listOf(columnSchema),
    repeats: z.int().min(1).max(limits.repeats),
    judge: z.string().optional(),
    fresh: z.boolean().optional(),
    cases: listOf(
      z.looseObject({
        id: z.string(),
        hash: z.string(),
        title: z.string(),
        trials: listOf(z.int().max(limits.repeats)),
      }),
    ).optional(),
    cap: capSchema.optional(),
  }),
  trial: z.looseObject({
    id: z.string(),
    hash: z.string(),
    title: z.string(),
    column: z.int(),
    repeat: z.int(),
    status: z.enum(trialStatuses),
    problems: listOf(problemSchema),
    expectations: listOf(
      z.looseObject({ text: z.string(), line: z.int(), met: z.boolean().optional(), detail: z.string().optional() }),
    ),
    summary: runSummarySchema,
    events: listOf(z.unknown()),
  }),
};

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

export const runSchema: z.ZodType<Run> = runHeaderSchema.extend({ events: listOf(eventSchema) });

export const bundleSchema = z.looseObject({
  parlance: z.literal(1),
  name: z.string().optional(),
  open: z.string().optional(),
  files: filesSchema,
  inputs: listOf(z.looseObject({ path: pathSchema, values: jsonObjectSchema })).optional(),
  runs: listOf(runSchema).optional(),
}) satisfies z.ZodType<Bundle>;

/** A trial's own events, or none if they cannot be read. */
export function eventsOfTrial({ events }: Trial): StoredEvent[] {
  return listOf(eventSchema).safeParse(events).data ?? [];
}

const names = listOf(z.string());

export const historyEntrySchema = runHeaderSchema.extend({
  summary: runSummarySchema.optional(),
  digest: z
    .looseObject({
      title: z.string(),
      words: z.string(),
      models: names,
      templates: names,
      faults: names,
      turn: z.number(),
    })
    .optional(),
  title: z.string().optional(),
  pinned: z.boolean().optional(),
}) satisfies z.ZodType<HistoryEntry>;

export const cachedReplySchema: z.ZodType<CachedReply> = z.object({
  at: z.number(),
  text: z.string(),
  reasoning: z.string().optional(),
  structured: z.boolean(),
  original: z
    .object({
      model: z.string(),
      finish: z.string(),
      error: problemSchema.optional(),
      usage: usageSchema.optional(),
      cost: z.number().optional(),
      tookMs: z.number().optional(),
    })
    .optional(),
});

export const modelPreferencesSchema: z.ZodType<ModelPreferences> = z.looseObject({
  model: z.string().optional(),
  connections: z.record(
    z.string(),
    z.looseObject({ baseUrl: z.string().optional(), model: z.string().optional(), speechModel: z.string().optional() }),
  ),
  cap: capSchema.optional(),
  profiles: z.record(z.string(), settingsSchema).optional(),
  profile: z.string().optional(),
  cacheHours: z.number().nonnegative().optional(),
});

export const secretSchema: z.ZodType<Secret> = z.looseObject({
  connectionId: z.string(),
  origin: z.string(),
  key: z.string(),
});
