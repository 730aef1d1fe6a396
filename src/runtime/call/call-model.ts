import type { JsonObject } from '../../core/base/json.ts';
import type { ToolSpec } from '../../core/directives/tools.ts';
import { blamesReply } from '../../core/records/outcome.ts';
import type { ReplyEvent } from '../../core/records/run.ts';
import { estimateTokens, promptTokens } from '../../core/text/tokens.ts';
import type { RunContext } from '../context.ts';
import { Mutex } from '../mutex.ts';
import { failed, type Outcome } from '../outcome.ts';
import { noTools } from '../problems.ts';
import { samplingOf } from '../providers/exchange.ts';
import { familyOf } from '../providers/given-model.ts';
import { loadFacts } from '../providers/load-catalogue.ts';
import type { ModelFacts } from '../providers/model-facts.ts';
import { adaptSchema, type AdaptedSchema } from '../providers/schema-dialect.ts';
import { providers } from '../providers/table.ts';
import { findTarget, isModel, isProblem } from '../providers/target.ts';
import { attempt, type AttemptRequest, type AttemptResult } from './attempt.ts';
import type { Call, CallOutcome, Replied } from './call-types.ts';
import { modelChain } from './choose-model.ts';
import { blamedPart, refusalKey, refusalNote, without, type Droppable } from './refusals.ts';
import { sendMetered, type Sent } from './retries.ts';

/** Another model would end the same way: the limit is the author's or the person's. */
const beyondFallback = ['cut-off', 'reply-too-long', 'call-limit', 'cap-reached'];

/** A device answers one call at a time, whichever run it is from. The wait counts neither as its time nor towards its timeout. */
const deviceTurns = new Mutex();

/** Some providers refuse a schema beside tools, and others then call none. The prompt describes the type anyway. */
export function schemaOrTools(
  schema: JsonObject | undefined,
  tools: readonly ToolSpec[],
): Pick<Call, 'schema' | 'tools'> {
  return tools.length
    ? { tools: tools.map(({ name, description, parameters }) => ({ name, description, parameters })) }
    : { schema };
}

/** The one way to call a model: metered, retried, and passed down the chain of fallbacks. Only a whole reply is `ok`. */
export async function callModel(call: Call, context: RunContext): Promise<CallOutcome> {
  const unsent = (await context.reuse.answer(call, context)) ?? context.beforeRequest?.();
  if (unsent) return unsent;
  const { settings, messages, tools } = call;
  const { connections } = context.host;
  const note = noteOnce(context);
  const prompt = { messages, settings: samplingOf(settings), ...(tools && { tools }) };
  const retries = settings.retries;

  async function tryFrom([model = call.model, ...fallbacks]: string[], why: string): Promise<CallOutcome> {
    const target = findTarget(model, connections);
    const outcome = isProblem(target)
      ? failed(target)
      : await sendFitted({ target, prompt, why, timeoutMs: settings.timeoutMs, note }, call.schema, retries, context);
    if (outcome.status !== 'failed') return outcome.status === 'ok' ? { ...outcome, model, fallbacks } : outcome;
    const { error } = outcome;
    if (fallbacks.length === 0 || beyondFallback.includes(error.code)) return outcome;
    const lacks = fallbacks.map((name) => findTarget(name, connections)).filter(isProblem);
    // That a fallback is not set up would hide why the model itself failed.
    if (lacks.length === fallbacks.length) {
      note(`Could not fall back to \`${fallbacks[0]}\`. ${lacks[0]!.message}`);
      return outcome;
    }
    note(`Fell back from \`${model}\` to \`${fallbacks[0]}\`. ${error.message}`);
    return tryFrom(fallbacks, 'fallback');
  }

  const outcome = await tryFrom(modelChain(call.model, settings.fallbacks, connections), call.why);
  if (outcome.status === 'ok' || (outcome.status === 'failed' && blamesReply(outcome.error.code)))
    await context.reuse.receive?.(call, context);
  return outcome;
}

/** A retry would otherwise repeat each note of the request before it. */
function noteOnce({ recorder, scope }: RunContext): (text: string) => void {
  const noted = new Set<string>();
  return (text) => {
    if (!noted.has(text)) recorder.record(scope, { type: 'note', text });
    noted.add(text);
  };
}

/** Fits a request to what its model is known to take. */
async function sendFitted(
  request: AttemptRequest,
  whole: JsonObject | undefined,
  retries: number | undefined,
  context: RunContext,
): Promise<Outcome<Replied>> {
  const { target, prompt } = request;
  if (!isModel(target)) return send(request, retries, context);
  const facts = await loadFacts(target);
  if (prompt.tools && facts?.noTools) return failed(noTools(target.name));
  const adapted = whole && schemaFor(request, whole, facts, context);
  const fitted = { ...request, prompt: { ...prompt, ...(adapted && { schema: adapted.schema }) } };
  const go = (openingEnd?: AttemptRequest['openingEnd']): Promise<Outcome<Replied>> =>
    sendAccepted({ ...fitted, openingEnd }, adapted, retries, context);
  const mayCache = target.provider === 'anthropic' || facts?.price?.cacheRead !== undefined;
  const opening = mayCache ? (await context.openings?.())?.find((each) => each.opens(prompt.messages)) : undefined;
  return opening ? opening.afterFirst(target.name, () => go(opening.end)) : go();
}

/** The prompt always describes the type, so a model that cannot take its schema is simply not sent one. */
function schemaFor(
  { target, note }: AttemptRequest,
  whole: JsonObject,
  facts: ModelFacts | undefined,
  { pool }: RunContext,
): AdaptedSchema | undefined {
  const dialect = 'model' in target ? familyOf(target.model) : target.provider;
  const adapted = facts?.noSchemas ? undefined : adaptSchema(whole, dialect);
  if (adapted && 'schema' in adapted) return adapted;
  const key = refusalKey(target.name, 'schema', {}, whole);
  const cause = adapted
    ? `The structured output of \`${target.name}\` cannot express ${adapted.unsupported}`
    : `\`${target.name}\` has no structured output`;
  if (!pool.refusedParts.has(key)) note(`${cause}, so the type was given in the prompt only.`);
  pool.refusedParts.add(key);
  return undefined;
}

/** Sends a request, and again without each part that the model refuses. */
async function sendAccepted(
  request: AttemptRequest,
  adapted: AdaptedSchema | undefined,
  retries: number | undefined,
  context: RunContext,
): Promise<Outcome<Replied>> {
  const { target, prompt: asked, note } = request;
  const { refusedParts } = context.pool;
  const keyOf = (part: Droppable): string => refusalKey(target.name, part, asked.settings, asked.schema);
  const parts = ['schema', ...Object.keys(asked.settings)] as Droppable[];
  const dropped = parts.filter((part) => refusedParts.has(keyOf(part)));
  // Unlike a schema, a setting is not made up for by the prompt, so each call that lacks one says so.
  for (const part of dropped) if (part !== 'schema') note(refusalNote(target.name, part));
  for (let { why } = request; ;) {
    const prompt = without(dropped, asked);
    const { blamed, ...outcome } = await send({ ...request, prompt, why }, retries, context);
    if (!blamed) {
      if (outcome.status !== 'ok') return outcome;
      for (const part of dropped) refusedParts.add(keyOf(part));
      return prompt.schema ? { ...outcome, adapted } : outcome;
    }
    dropped.push(blamed);
    note(refusalNote(target.name, blamed));
    why = blamed === 'schema' ? 'no-schema' : 'retry';
  }
}

async function send(
  request: AttemptRequest,
  retries: number | undefined,
  context: RunContext,
): Promise<Outcome<Replied> & { blamed?: Droppable }> {
  const { target, prompt } = request;
  const estimate = isModel(target) ? promptTokens(prompt.messages) : 0;
  let blamed: Droppable | undefined;
  async function sendOnce(isRetry: boolean): Promise<Sent<Replied>> {
    const go = (): Promise<AttemptResult> => attempt({ ...request, why: isRetry ? 'retry' : request.why }, context);
    const result = await (providers[target.provider].kind === 'device'
      ? deviceTurns.runUnless(context.signal, go)
      : go());
    if (!result) return { tokens: 0 };
    const { reply, failure } = result;
    const tokens = isModel(target) ? tokensUsed(reply, estimate) : 0;
    if (reply.finish === 'stopped') return { tokens };
    if (!failure) return { ok: { reply }, tokens };
    blamed = blamedPart(failure, prompt);
    // The same request is then neither sent again, nor taken for one that no other could escape.
    return { failure: blamed ? { problem: { ...failure.problem, code: 'bad-request' } } : failure, tokens };
  }
  const outcome = await sendMetered({ model: target.name, tokens: estimate, retries, send: sendOnce }, context);
  return blamed ? { ...outcome, blamed } : outcome;
}

/** A reply that broke off tells no usage, but was paid for all the same. */
function tokensUsed({ usage, text, reasoning = '' }: ReplyEvent, estimate: number): number {
  if (usage) return usage.input + usage.output;
  return text || reasoning ? estimate + estimateTokens(text + reasoning) : 0;
}
