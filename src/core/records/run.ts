import type { z } from 'zod';
import type { Problem } from '../base/problem.ts';
import type { Events, eventSchema, spendingSchema, Stamp } from './event-schemas.ts';
import type { runHeaderSchema, runSchema } from './schemas.ts';

export type { Stamp };
export type Scope = Stamp['scope'];
export type Spending = z.infer<typeof spendingSchema>;
export type Usage = Spending['usage'];

export type StartEvent = Events['start'];
export type RequestEvent = Events['request'];
export type ReplyEvent = Events['reply'];
export type CheckEvent = Events['check'];
export type ToolEvent = Events['tool'];
export type EndEvent = Events['end'];
export type EventBody = Events[keyof Events];
export type RunEvent = Stamp & EventBody;

/** An event as stored: one of ours, or one of a later version, which is kept and skipped. */
export type StoredEvent = z.infer<typeof eventSchema>;

/** What a run sends besides its prompt. */
export type Additions = Pick<StartEvent, 'system' | 'turns'>;

export type RunHeader = z.infer<typeof runHeaderSchema>;
export type Run = z.infer<typeof runSchema>;

const knownTypes = new Set<string>([
  'start',
  'request',
  'reply',
  'check',
  'tool',
  'note',
  'end',
  'plan',
  'replies',
  'candidate',
  'advice',
  'tuned',
  'trial',
] satisfies EventBody['type'][]);

/** The call was sent and no answer came. It is recorded so before it is sent, and its outcome then replaces that event. */
export function isOutcomeUnknown({ error }: { error?: Problem }): boolean {
  return error?.code === 'outcome-unknown';
}

export function isKnownEvent(event: StoredEvent): event is RunEvent {
  return knownTypes.has(event.type);
}

/** Whether it ran a prompt of the person's, or its cases. Other kinds, such as a draft, ran one of ours. */
export function ranOwnPrompt({ kind }: { kind: string }): boolean {
  return kind === 'prompt' || kind === 'cases';
}

/** As the events of a record that is put together at once, and not as they happen. */
export function stamped<Body extends object>(bodies: readonly Body[]): (Body & Stamp)[] {
  return bodies.map((body, seq) => ({ ...body, seq, ms: 0, scope: [] }));
}
