// What is stored or shared. These shapes outlive every release: add optional fields only.
// The types are inferred in other modules, through `import type`, so that a first visit need not load zod.

import { z } from 'zod';
import { capSchema, eventSchema, runSummarySchema, usageSchema } from './event-schemas.ts';
import { listOf } from './list-of.ts';
import { filesSchema, jsonObjectSchema, pathSchema, problemSchema, settingsSchema, stored } from './value-schemas.ts';

/** The last moment that a `Date` can hold. */
const latestTime = 8.64e15;

export const runHeaderSchema = stored({
  v: z.literal(1),
  id: z.string().min(1),
  startedAt: z.number().min(0).max(latestTime),
  /** The version of Parlance that made it. */
  app: z.string(),
  /** `prompt`, or `cases` for a run of its cases. */
  kind: z.string(),
  path: z.string(),
  specHash: z.string(),
  /** The run that this one continues, or gives another reply to. */
  parent: z.string().optional(),
});

export const runSchema = runHeaderSchema.extend({ events: listOf(eventSchema) });

export const bundleSchema = stored({
  parlance: z.literal(1),
  name: z.string().optional(),
  /** The path of the file to show first. */
  open: z.string().optional(),
  files: filesSchema,
  inputs: listOf(stored({ path: pathSchema, values: jsonObjectSchema })).optional(),
  runs: listOf(runSchema).optional(),
});

/** A trial's own events, or none if they cannot be read. */
export function eventsOfTrial({ events }: { events: unknown[] }): z.infer<typeof eventSchema>[] {
  return listOf(eventSchema).safeParse(events).data ?? [];
}

export const realReplySchema = stored({ specHash: z.string(), inputs: jsonObjectSchema, text: z.string() });

export const digestSchema = stored({
  /** Until the person gives one. */
  title: z.string(),
  /** Each different word, folded for searching. */
  words: z.string(),
  models: listOf(z.string()),
  /** The other prompts that it extends or includes. */
  templates: listOf(z.string()),
  /** The codes of what went wrong, also in replies that were repaired. */
  faults: listOf(z.string()),
  /** Its place in a conversation, from 1. */
  turn: z.number(),
});

export const historyEntrySchema = runHeaderSchema.extend({
  summary: runSummarySchema.optional(),
  digest: digestSchema.optional(),
  /** The person's own. */
  title: z.string().optional(),
  pinned: z.boolean().optional(),
});

export const cachedReplySchema = z.object({
  at: z.number(),
  text: z.string(),
  reasoning: z.string().optional(),
  /** The provider was sent the schema, so the reply is in its dialect. */
  structured: z.boolean(),
  /** Of a case, whose failures are cached too, and whose costs are compared as if nothing were. */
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

const connectionSchema = stored({
  /** Only where it differs from the provider's usual address. */
  baseUrl: z.string().optional(),
  /** The id that a bare `@model provider` means. */
  model: z.string().optional(),
  /** Set, on one connection, if audio is to be transcribed there. Empty for its usual speech model. */
  speechModel: z.string().optional(),
});

export const modelPreferencesSchema = stored({
  /** `provider/id`, for files that name no model. */
  model: z.string().optional(),
  /** By provider. */
  connections: z.record(z.string(), connectionSchema),
  cap: capSchema.optional(),
  /** Named settings, which count wherever a file sets nothing. */
  profiles: z.record(z.string(), settingsSchema).optional(),
  /** The one in use. */
  profile: z.string().optional(),
  /** How long a reply is used again. 0 turns the cache off. */
  cacheHours: z.number().nonnegative().optional(),
});

export const secretSchema = stored({ connectionId: z.string(), origin: z.string(), key: z.string() });
