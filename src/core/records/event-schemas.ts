// The events of a run. These shapes outlive every release: add optional fields and event types only.

import { z } from 'zod';
import { isObject, own } from '../base/json.ts';
import { limits } from '../base/limits.ts';
import type { ExpectationResult } from '../cases/check-case.ts';
import type { ClaimsSummary } from '../compiler/ground/outcome.ts';
import type { Findings } from '../contract/contract.ts';
import { listOf } from './list-of.ts';
import { filesSchema, jsonSchema, messageSchema, problemSchema, settingsSchema, stored } from './value-schemas.ts';

export const usageSchema = stored({ input: z.number().nonnegative(), output: z.number().nonnegative() });

export const spendingSchema = stored({
  usage: usageSchema,
  /** In US dollars. */
  cost: z.number().nonnegative().optional(),
});

export const runSummarySchema = stored({
  /** `unfinished` has no end yet: the run is still going, or was interrupted. */
  status: z.enum(['ok', 'failed', 'stopped', 'skipped', 'unfinished']),
  /** Replies received, whole or not. A request that was refused is not one. */
  attempts: z.int(),
  /** How often the reply was asked for again. Absent if no reply was checked. */
  repairs: z.int().optional(),
  usage: usageSchema,
  /** In US dollars. Absent unless every reply that used tokens has a price. */
  cost: z.number().optional(),
  latencyMs: z.number(),
  /** The last model asked, or null if the run ended before any call. */
  model: z.string().nullable(),
  /** Its reply came from the cache. */
  cached: z.literal(true).optional(),
  /** Of a case: what its replies from the cache used and cost when they were given. */
  saved: spendingSchema.optional(),
  /** Of a run of cases. */
  cases: stored({
    passed: z.int(),
    failed: z.int(),
    unchecked: z.int().default(0),
    error: z.int(),
    unfinished: z.int(),
  }).optional(),
  /** Of a run of cases with more than one. Its tally then adds up rivals, and is no score. */
  columns: z.int().optional(),
  /** Of a tuning. `split` names its held-out cases, once they have been scored. */
  tuning: stored({ improved: z.boolean(), split: z.string().optional() }).optional(),
  error: problemSchema.optional(),
});

export const capSchema = stored({ calls: z.int().positive(), tokens: z.int().positive() });

const columnSchema = stored({
  /** Says what sets it apart. Columns of two runs are compared by it. */
  label: z.string(),
  /** Absent where the prompt's own `@model`, or else the profile's, is to count. */
  model: z.string().optional(),
  /** They beat the file's. */
  settings: settingsSchema.optional(),
  /** The file's settings beat these. */
  profile: stored({ name: z.string(), settings: settingsSchema }).optional(),
  /** Another version of the prompt, whose own file is the first. */
  version: stored({ name: z.string(), sources: filesSchema }).optional(),
});

const caseSchema = stored({
  /** Stays the same while the case is edited or its table is sorted, so that runs can be compared. */
  id: z.string(),
  /** Changes with anything that the case says. */
  hash: z.string(),
  title: z.string(),
});

const expectationSchema: z.ZodType<ExpectationResult> = stored({
  text: z.string(),
  line: z.int(),
  met: z.boolean().optional(),
  detail: z.string().optional(),
  isJudge: z.boolean().optional(),
  compared: stored({
    field: z.string(),
    column: z.string().optional(),
    expected: jsonSchema.optional(),
    got: jsonSchema.optional(),
    isChoice: z.boolean().optional(),
    isUnlabelled: z.boolean().optional(),
  }).optional(),
});

const quoteSchema = stored({
  path: z.string(),
  source: z.string(),
  quote: z.string(),
  found: z.boolean(),
  place: stored({
    within: z.string(),
    from: z.int(),
    before: z.string(),
    text: z.string(),
    after: z.string(),
  }).optional(),
});

const checkSchema: z.ZodType<Findings & { call: number }> = stored({
  call: z.int(),
  fixes: listOf(problemSchema),
  problems: listOf(problemSchema),
  form: z.string().optional(),
  warnings: listOf(problemSchema).optional(),
  quotes: listOf(quoteSchema).optional(),
  requirements: z.int().optional(),
  unmet: listOf(z.int()).optional(),
  unjudged: z.int().optional(),
  judgements: listOf(stored({ rubric: z.string(), pass: z.boolean(), reason: z.string() })).optional(),
});

const toolSchema = stored({
  name: z.string(),
  args: jsonSchema,
  result: jsonSchema.optional(),
  error: problemSchema.optional(),
  /** Of a call that was sent and may have an effect: the hash of the call and its place, by which a later run knows it. */
  key: z.string().optional(),
});

const toolCallsSchema = listOf(stored({ id: z.string(), name: z.string(), args: jsonSchema }));

const suppliedReplySchema = stored({
  text: z.string(),
  /** Of a task or a judge: its scope, joined by commas. */
  scope: z.string().optional(),
  /** Where that is not the column's. */
  model: z.string().optional(),
  /** The provider was sent the schema, so the reply is in its dialect. */
  structured: z.boolean().optional(),
  toolCalls: toolCallsSchema.optional(),
  usage: usageSchema.optional(),
  cost: z.number().nonnegative().optional(),
  tookMs: z.number().optional(),
  error: problemSchema.optional(),
});

const bodySchemas = {
  start: stored({
    inputs: jsonSchema,
    sources: filesSchema.optional(),
    /** Of a prompt with `@ground`: how the author's own words begin, as the requests of the passes open with ours. */
    opening: z.string().optional(),
    /** Of a task with `@each`: how many items it has. */
    items: z.int().optional(),
    /** Of a run that follows one that did not succeed: the calls of tools that it must not repeat unasked. */
    sent: listOf(toolSchema.extend({ type: z.literal('tool') })).optional(),
    /** Goes before the prompt's own system message. */
    system: z.string().optional(),
    /** The conversation since the prompt: replies, and what the user said to each. */
    turns: listOf(messageSchema).optional(),
  }),
  request: stored({
    /** From 1. Every request sent has its own number, which its reply repeats. */
    call: z.int(),
    /** Such as `prompt`, `repair`, `tools`, `judge`, `retry` or `fallback`. */
    why: z.string(),
    model: z.string(),
    messages: listOf(messageSchema),
    settings: jsonSchema,
    /** As it was sent, in the provider's dialect. */
    schema: jsonSchema.optional(),
    tools: jsonSchema.optional(),
  }),
  reply: stored({
    call: z.int(),
    text: z.string(),
    /** The model's reason (`stop`, `length`, ...), or `error`, `stopped`, or `partial` for a checkpoint. */
    finish: z.string(),
    reasoning: z.string().optional(),
    toolCalls: toolCallsSchema.optional(),
    usage: usageSchema.optional(),
    /** In US dollars, at the list price of the day. */
    cost: z.number().nonnegative().optional(),
    cached: z.literal(true).optional(),
    /** When the model gave a reply that now came from the cache. */
    cachedAt: z.number().optional(),
    /** In a case: what such a reply used and cost when it was given. */
    saved: spendingSchema.optional(),
    /** How long its request took, where the times of the events do not say, as in a run that was taken up again. */
    tookMs: z.number().optional(),
    error: problemSchema.optional(),
  }),
  check: checkSchema,
  tool: toolSchema,
  note: stored({ text: z.string() }),
  end: stored({
    status: z.enum(['ok', 'failed', 'stopped', 'skipped']),
    value: jsonSchema.optional(),
    error: problemSchema.optional(),
    /** The task that this one chose. */
    next: z.string().optional(),
    /** The hash of what a task or an item asked for, by which a later run knows that it need not ask again. */
    key: z.string().optional(),
    /** Its value is that of an earlier run, or was written by the person. */
    from: z.enum(['earlier', 'person']).optional(),
    /** Of a prompt with `@ground`. */
    grounded: stored({ claims: z.custom<ClaimsSummary>(isObject), warnings: listOf(problemSchema) }).optional(),
  }),
  plan: stored({
    columns: listOf(columnSchema),
    repeats: z.int().min(1).max(limits.repeats),
    /** The model that judges for every column, in place of each column's own. */
    judge: z.string().optional(),
    /** The column that the others are compared with. */
    baseline: z.int().optional(),
    /** It takes nothing from the cache. */
    fresh: z.boolean().optional(),
    /** A trial is stored once it has begun, so only this says what a stopped run left out. */
    cases: listOf(
      caseSchema.extend({
        /** How many trials it has in each column. */
        trials: listOf(z.int().max(limits.repeats)),
      }),
    ).optional(),
    /** Where the page pauses to ask, also when the run is taken up again. */
    cap: capSchema.optional(),
  }),
  trial: caseSchema.extend({
    /** Both from 0. */
    column: z.int(),
    repeat: z.int(),
    /** A `failed` trial got replies that will not do. An `error` got none, and an `unchecked` one had nothing to check. */
    status: z.enum(['passed', 'failed', 'unchecked', 'error', 'unfinished']),
    problems: listOf(problemSchema),
    expectations: listOf(expectationSchema),
    /** What became of the prompt's own type, rules and judges, for its last reply. */
    checks: listOf(stored({ text: z.string(), met: z.boolean(), isJudge: z.boolean().optional() })).optional(),
    /** Of its last reply, if that passed them. */
    value: jsonSchema.optional(),
    /** Its latency is the time spent on requests, and not in line for them. */
    summary: runSummarySchema,
    /** Its own events. There may be many thousands of trials, so `eventsOfTrial` validates these only when they are read. */
    events: listOf(z.unknown()),
  }),
  /** A prompt that a tuning tries, and how it stands on the validation cases. The `column` of its trials is its `index`. */
  candidate: stored({
    index: z.int(),
    parent: z.int().optional(),
    /** The hash of its source, files and model. */
    key: z.string(),
    model: z.string(),
    source: z.string(),
    files: z.record(z.string(), z.string()),
    reason: z.string(),
    /** Why it was not tried, or no further. */
    dropped: z.string().optional(),
    passed: z.int(),
    tried: z.int(),
    /** Of the whole tuning so far. */
    calls: z.int(),
    /** Of the average case. */
    tokens: z.number(),
    cost: z.number().optional(),
  }),
  /** What a tuning's teacher was asked for one candidate, and what it said. */
  advice: stored({ round: z.int(), events: listOf(z.unknown()) }),
  tuned: stored({
    /** Indexes of candidates: the best for each model, and the one among them that counts. */
    winners: listOf(z.int()),
    chosen: z.int(),
    /** How many cases each part has. */
    parts: stored({ training: z.int(), validation: z.int(), heldOut: z.int() }),
    /** Absent if the tuning ended before it. */
    heldOut: stored({
      inputs: listOf(jsonSchema),
      before: z.number(),
      after: z.number(),
      change: z.number(),
      fixed: z.int(),
      broke: z.int(),
      compared: z.int(),
      leftOut: z.int(),
      p: z.number(),
    }).optional(),
    /** How often those cases have been scored, this time included. */
    uses: z.int(),
    calls: z.int(),
  }),
  /** In place of the trials, for a run of cases in a link or an archive. It holds no verdict. */
  replies: stored({
    cases: listOf(
      stored({
        id: z.string(),
        /** Of a `@case`, whose id is only that of its title: the start of the hash of its inputs. */
        inputs: z.string().optional(),
        trials: listOf(
          stored({
            column: z.int(),
            repeat: z.int(),
            replies: listOf(suppliedReplySchema),
            /** Why it got no more. */
            error: problemSchema.optional(),
          }),
        ),
      }),
    ),
  }),
};

export const stampSchema = stored({
  seq: z.int().nonnegative(),
  /** Since the run started. */
  ms: z.number(),
  /** `[]` for the run itself, and `['draft', 3]` for one item of a task. */
  scope: listOf(z.union([z.string(), z.number()])),
  type: z.string(),
});

/** Our events by their type, without their stamps. */
export type Events = { [Type in keyof typeof bodySchemas]: { type: Type } & z.infer<(typeof bodySchemas)[Type]> };
export type Stamp = Omit<z.infer<typeof stampSchema>, 'type'>;

/** An event of a known type must have that type's fields. One of a later version needs only its stamp. */
export const eventSchema: z.ZodType<Stamp & (Events[keyof Events] | { type: string })> = stampSchema.superRefine(
  (event, context) => {
    for (const { path, message } of own<z.ZodType>(bodySchemas, event.type)?.safeParse(event).error?.issues ?? []) {
      context.addIssue({ code: 'custom', path, message });
    }
  },
);
