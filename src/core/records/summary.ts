import type { z } from 'zod';
import type { Json } from '../base/json.ts';
import { sum } from '../base/numbers.ts';
import type { Problem } from '../base/problem.ts';
import type { ClaimsSummary } from '../compiler/ground/outcome.ts';
import type { runSummarySchema } from './event-schemas.ts';
import {
  isKnownEvent,
  type CheckEvent,
  type EndEvent,
  type ReplyEvent,
  type RequestEvent,
  type Run,
  type Spending,
  type Stamp,
  type StartEvent,
  type StoredEvent,
} from './run.ts';

/** One request, and its reply if there is one yet. */
export interface Attempt {
  request: Stamp & RequestEvent;
  reply?: Stamp & ReplyEvent;
  check?: Stamp & CheckEvent;
}

/** What a list of runs shows of each, small enough to store beside its header. */
export type RunSummary = z.infer<typeof runSummarySchema>;

/** What `run()` returns and `parlance run --json` prints. */
export interface RunResult extends RunSummary {
  ok: boolean;
  /** Null unless `ok`: part of a reply is never passed off as the result. */
  output: Json;
  specHash: string;
  /** What the checks of the last reply found. */
  problems: Problem[];
  warnings: Problem[];
  fixes: Problem[];
  /** Of a prompt with `@ground`. */
  claims?: ClaimsSummary;
}

export function attemptsOf(events: readonly StoredEvent[]): Attempt[] {
  const byCall = new Map<number, Attempt>();
  for (const event of events.filter(isKnownEvent)) {
    if (event.type === 'request') byCall.set(event.call, { request: event });
    const attempt = 'call' in event && byCall.get(event.call);
    if (attempt && event.type === 'reply') attempt.reply = event;
    if (attempt && event.type === 'check') attempt.check = event;
  }
  return [...byCall.values()];
}

/** The attempts at the run's own reply, without those of its judges. */
export function ownAttempts(events: readonly StoredEvent[]): Attempt[] {
  return attemptsOf(events).filter(({ request }) => request.scope.length === 0);
}

function withoutJudges(attempts: Attempt[]): Attempt[] {
  const judging = new Set(attempts.flatMap(({ request }) => (request.why === 'judge' ? request.scope.join() : [])));
  return attempts.filter(({ request }) => !judging.has(request.scope.join()));
}

/** Of the run itself, or of any of its tasks. */
export function lastOwnAttempt(events: readonly StoredEvent[]): Attempt | undefined {
  return withoutJudges(attemptsOf(events)).at(-1);
}

export function startOf(events: readonly StoredEvent[]): StartEvent | undefined {
  return events.find((event): event is Stamp & StartEvent => event.type === 'start' && event.scope.length === 0);
}

/** The end of the run itself, not that of one of its tasks. */
export function endOf(events: readonly StoredEvent[]): (Stamp & EndEvent) | undefined {
  return events
    .filter(isKnownEvent)
    .filter((event) => event.type === 'end')
    .findLast((event) => event.scope.length === 0);
}

function wasReceived({ finish, text, reasoning }: ReplyEvent): boolean {
  return Boolean(text || reasoning) || (finish !== 'error' && finish !== 'stopped');
}

/** The cost is that of those with a price. */
export function totalOf(parts: readonly Spending[]): Spending {
  const costs = parts.flatMap(({ cost }) => cost ?? []);
  return {
    usage: { input: sum(parts.map(({ usage }) => usage.input)), output: sum(parts.map(({ usage }) => usage.output)) },
    ...(costs.length > 0 && { cost: sum(costs) }),
  };
}

/** What trials would have used with no cache, by which they are compared. */
export function uncachedTotalOf(summaries: readonly RunSummary[]): Spending {
  return totalOf(summaries.flatMap((summary) => (summary.saved ? [summary, summary.saved] : [summary])));
}

export function hasTasks(events: readonly StoredEvent[]): boolean {
  return events.some(({ type, scope }) => type === 'start' && scope.length > 0);
}

/** Of a run with tasks: no model was asked, as the cache or an earlier run had every reply. */
function wasAllKept(events: readonly StoredEvent[], attempts: Attempt[]): boolean {
  const reused = events.some((event) => 'from' in event && event.from === 'earlier');
  const usedTools = events.some(({ type }) => type === 'tool');
  return (reused || attempts.length > 0) && !usedTools && attempts.every(({ reply }) => reply?.cached);
}

export function summarize(events: readonly StoredEvent[]): RunSummary {
  const end = endOf(events);
  const attempts = attemptsOf(events);
  const replies = attempts.flatMap(({ reply }) => reply ?? []);
  const own = withoutJudges(attempts);
  const billed = replies.filter(({ usage }) => usage);
  const saved = replies.flatMap(({ saved }) => saved ?? []);
  const priced = billed.length > 0 && billed.every(({ cost }) => cost !== undefined);
  return {
    status: end?.status ?? 'unfinished',
    attempts: replies.filter(wasReceived).length,
    ...(own.some(({ check }) => check) && { repairs: own.filter(({ request }) => request.why === 'repair').length }),
    usage: {
      input: sum(billed.map(({ usage }) => usage?.input ?? 0)),
      output: sum(billed.map(({ usage }) => usage?.output ?? 0)),
    },
    ...(priced && { cost: sum(billed.map(({ cost }) => cost ?? 0)) }),
    latencyMs: (end ?? events.at(-1))?.ms ?? 0,
    model: own.at(-1)?.request.model ?? null,
    ...((hasTasks(events) ? wasAllKept(events, own) : own.at(-1)?.reply?.cached) && { cached: true }),
    ...(saved.length > 0 && { saved: totalOf(saved) }),
    ...(end?.error && { error: end.error }),
  };
}

export function resultOf({ events, specHash }: Run): RunResult {
  const summary = summarize(events);
  const ok = summary.status === 'ok';
  const { problems = [], warnings = [], fixes = [] } = ownAttempts(events).findLast(({ check }) => check)?.check ?? {};
  const { value = null, grounded } = endOf(events) ?? {};
  const hidden = JSON.stringify(value).includes(keyMask) ? [keyHidden] : [];
  return {
    ok,
    output: ok ? value : null,
    ...summary,
    specHash,
    problems,
    warnings: [...warnings, ...hidden],
    fixes,
    ...grounded,
  };
}

/** Stands where a key was taken out. */
export const keyMask = '[key hidden]';

export const keyHidden: Problem = {
  code: 'key-hidden',
  message: `The reply held one of your API keys, which was replaced by \`${keyMask}\`.`,
};
