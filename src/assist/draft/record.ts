// A draft is a run of the kind `draft`. Its start holds the assignment, and its end the files, also if they failed.

import { z } from 'zod';
import type { JsonObject } from '../../core/base/json.ts';
import type { Run } from '../../core/records/run.ts';
import { eventsOfTrial } from '../../core/records/schemas.ts';
import type { Trial } from '../../core/records/suite.ts';
import { endOf, lastOwnAttempt, startOf } from '../../core/records/summary.ts';
import { aims, draftLimits, type Assignment } from './assignment.ts';
import { describeFailure, spreadOverKinds, type Failure } from './failures.ts';
import type { Reviewed } from './review.ts';

const files = z.array(z.object({ path: z.string(), content: z.string() }));
const problems = z.array(z.object({ code: z.string(), message: z.string() }));
const reviewedSchema = z.object({ files, problems, warnings: problems, cautions: problems });
const inputsSchema = z.object({
  aim: z.enum(aims),
  request: z.string(),
  failures: z.array(z.string()).optional(),
  revision: z.object({ files, wishes: z.array(z.string()) }).optional(),
});

export function inputsOf({ aim, path, request, failures, revision }: Assignment): JsonObject {
  const usual = { create: request, change: request, fix: `a fix for ${path}`, tool: `a tool from ${request}` }[aim];
  const title = (revision?.wishes.at(-1) ?? usual).slice(0, 200);
  return JSON.parse(JSON.stringify({ title, aim, request, failures, revision })) as JsonObject;
}

export function assignmentOf({ events, path }: Run): Assignment | undefined {
  const given = inputsSchema.safeParse(startOf(events)?.inputs).data;
  return given && { ...given, path, source: textBefore({ events }, path) };
}

/** A file as it was when the draft was asked for. Undefined if it is new. */
export function textBefore({ events }: Pick<Run, 'events'>, path: string): string | undefined {
  const file = startOf(events)?.sources?.find((each) => each.path === path);
  return file && 'text' in file ? file.text : undefined;
}

/** Empty if no reply came. */
export function reviewedOf({ events }: Run): Reviewed {
  return reviewedSchema.safeParse(endOf(events)?.value).data ?? { files: [], problems: [], warnings: [], cautions: [] };
}

export function failureOf(trial: Trial): Failure {
  const events = eventsOfTrial(trial);
  const { value } = endOf(events) ?? {};
  const reply = value === undefined ? lastOwnAttempt(events)?.reply?.text : value;
  return {
    ...trial,
    inputs: startOf(events)?.inputs,
    reply: typeof reply === 'object' ? JSON.stringify(reply) : reply?.toString(),
  };
}

/** As an assignment has them. */
export function describeFailures(failures: readonly Failure[]): string[] {
  const more = failures.length - draftLimits.failures;
  const described = spreadOverKinds(failures).slice(0, draftLimits.failures).map(describeFailure);
  return more > 0 ? [...described, `And ${more} more.`] : described;
}
