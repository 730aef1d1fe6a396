// Replies that need no request.

import { hashOf } from '../../core/base/hash.ts';
import type { ReplyEvent, RequestEvent, Scope } from '../../core/records/run.ts';
import type { CachedReply } from '../../core/records/settings.ts';
import { keyMask } from '../../core/records/summary.ts';
import type { Host } from '../host.ts';
import { samplingOf } from '../providers/exchange.ts';
import { adaptSchema, type AdaptedSchema } from '../providers/schema-dialect.ts';
import { parseModelName, providers } from '../providers/table.ts';
import type { Recorder } from '../recorder.ts';
import type { Call, CallOutcome } from './call-types.ts';
import { modelChain } from './choose-model.ts';

/** A reply, and the request that it answers. */
export interface Exchange {
  request: Omit<RequestEvent, 'call'>;
  reply: Omit<ReplyEvent, 'call'>;
}

/** Where a call is made and recorded. */
export interface CallSite {
  host: Host;
  recorder: Recorder;
  scope: Scope;
}

/** Which replies a run uses again: `PassedReplies` for a single run, and `CaseReplies` for a case. */
export interface ReplyReuse {
  /** It reads nothing from the cache, but still writes to it. */
  readonly isFresh: boolean;
  /** For one task, or one item of it. `wantsAnother` says that the same request is there to get another reply. */
  forTask(place: readonly (string | number)[], wantsAnother: boolean): ReplyReuse;
  /** Answers a call, and records that, if it has a reply for it. */
  answer(call: Call, context: CallSite): Promise<CallOutcome | undefined>;
  /** A model has just answered this call, well or badly. */
  receive?(call: Call, context: CallSite): Promise<void>;
  /** A reply has passed its checks. */
  accept?(call: Call, reply: ReplyEvent, structured: boolean): void;
  /** The run, or one of its tasks, has passed or failed as a whole. */
  settle?(passed: boolean): Promise<void>;
}

/** Caches the replies of a run that passed, so that pressing Run again never repeats a failure. */
export class PassedReplies implements ReplyReuse {
  #accepted = new Map<string, CachedReply>();
  /** The keys of what was asked afresh. */
  #passedOver = new Set<string>();

  constructor(
    private readonly host: Host,
    readonly isFresh = false,
  ) {}

  forTask(_: unknown, wantsAnother: boolean): ReplyReuse {
    const part = new PassedReplies(this.host, wantsAnother || this.isFresh);
    part.#accepted = this.#accepted;
    part.#passedOver = this.#passedOver;
    return part;
  }

  async answer(call: Call, context: CallSite): Promise<CallOutcome | undefined> {
    const key = cacheKey(call, this.host);
    if (key && this.isFresh) this.#passedOver.add(key);
    const known = this.isFresh ? undefined : await cachedExchange(key, call, this.host);
    // A rule with no message is not in the request, and may have changed since.
    return known && (await call.accepts?.(known.reply.text, adaptationIn(known, call)))
      ? replay(known, call, context)
      : undefined;
  }

  accept(call: Call, { text, reasoning, cached }: ReplyEvent, structured: boolean): void {
    const key = !cached && cacheKey(call, this.host);
    if (key) this.#accepted.set(key, { at: this.host.clock.now(), text, reasoning, structured });
  }

  async settle(passed: boolean): Promise<void> {
    const { cache } = this.host;
    if (passed) {
      const accepted = [...this.#accepted];
      this.#accepted.clear();
      await Promise.all(accepted.map(([key, reply]) => (this.#passedOver.delete(key), cache?.put(key, reply))));
      return;
    }
    // An older reply to the same request would otherwise come back as if it were mended.
    for (const key of this.#passedOver)
      if (await cache?.get(key)) await cache?.put(key, { at: 0, text: '', structured: false });
  }
}

/** The hash of all that decides a reply, and of what else is to set it apart. Undefined if it is not to be cached. */
export function cacheKey(
  { model, messages, settings, schema, tools }: Call,
  { cache, connections }: Host,
  ...apart: unknown[]
): string | undefined {
  const provider = parseModelName(model)?.provider;
  if (tools || !cache?.lifetimeMs || !provider || providers[provider].kind === 'none') return undefined;
  return hashOf([model, connections(provider).baseUrl, messages, samplingOf(settings), schema, ...apart]);
}

export async function cachedExchange(
  key: string | undefined,
  call: Call,
  { cache, clock }: Host,
): Promise<Exchange | undefined> {
  const found = key ? await cache?.get(key) : undefined;
  if (!cache || !found || Math.abs(clock.now() - found.at) >= cache.lifetimeMs) return undefined;
  const { text, reasoning, at, structured, original } = found;
  // With a key hidden in it, it is not what the model said.
  if (text.includes(keyMask)) return undefined;
  const { model = call.model, finish = 'stop', error, usage, cost, tookMs } = original ?? {};
  const { why, messages, settings } = call;
  const schema = structured ? adaptationOf(call, model)?.schema : undefined;
  return {
    request: { type: 'request', why, model, messages, settings: samplingOf(settings), ...(schema && { schema }) },
    reply: {
      type: 'reply',
      text,
      finish,
      ...(reasoning && { reasoning }),
      ...(error && { error }),
      cached: true,
      cachedAt: at,
      ...(original && { tookMs, saved: { usage: usage ?? { input: 0, output: 0 }, cost } }),
    },
  };
}

/** Records a known exchange as the answer to this call. */
export function replay(known: Exchange, call: Call, { recorder, scope, host }: CallSite): CallOutcome {
  const number = recorder.nextCall();
  const reply = { ...known.reply, call: number };
  recorder.record(scope, { ...known.request, why: call.why, call: number });
  recorder.record(scope, reply);
  if (reply.error) return { status: 'failed', error: reply.error };
  const { model } = known.request;
  const chain = modelChain(call.model, call.settings.fallbacks, host.connections);
  const fallbacks = chain.slice(chain.indexOf(model) + 1);
  return { status: 'ok', reply, adapted: adaptationIn(known, call), model, fallbacks };
}

export function adaptationIn({ request }: Exchange, call: Call): AdaptedSchema | undefined {
  return request.schema ? adaptationOf(call, request.model) : undefined;
}

/** How a schema was fitted to this model's provider. */
export function adaptationOf({ schema }: Pick<Call, 'schema'>, model: string): AdaptedSchema | undefined {
  const provider = parseModelName(model)?.provider;
  const adapted = schema && provider && adaptSchema(schema, provider);
  return adapted && 'schema' in adapted ? adapted : undefined;
}
