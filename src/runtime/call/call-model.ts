import type { JsonObject } from '../../core/base/json.ts';
import type { ToolSpec } from '../../core/directives/tools.ts';
import { blamesReply } from '../../core/records/outcome.ts';
import type { ReplyEvent } from '../../core/records/run.ts';
import { estimateTokens, promptTokens } from '../../core/text/tokens.ts';
import type { RunContext } from '../context.ts';
import { Mutex } from '../mutex.ts';
import { failed, type Outcome } from '../outcome.ts';
import { samplingOf, type Failure } from '../providers/exchange.ts';
import { adaptSchema } from '../providers/schema-dialect.ts';
import { findTarget, isModel, isProblem } from '../providers/target.ts';
import { attempt, type AttemptRequest, type AttemptResult } from './attempt.ts';
import type { Call, CallOutcome, Replied } from './call-types.ts';
import { modelChain } from './choose-model.ts';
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
      : await withSchema({ target, prompt, why, timeoutMs: settings.timeoutMs, note }, call.schema, retries, context);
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

/** The prompt always describes the type, so a provider that cannot take its schema is simply not sent one. */
async function withSchema(
  request: AttemptRequest,
  whole: JsonObject | undefined,
  retries: number | undefined,
  context: RunContext,
): Promise<Outcome<Replied>> {
  const { target, note } = request;
  const refusal = `${target.name} ${JSON.stringify(whole)}`;
  if (!whole || !isModel(target) || context.pool.refusedSchemas.has(refusal)) return send(request, retries, context);
  const adapted = adaptSchema(whole, target.provider);
  if ('unsupported' in adapted) {
    note(
      `The structured output of \`${target.name}\` cannot express ${adapted.unsupported}, so the type was given in the prompt only.`,
    );
    context.pool.refusedSchemas.add(refusal);
    return send(request, retries, context);
  }
  const outcome = await send({ ...request, prompt: { ...request.prompt, schema: adapted.schema } }, retries, context);
  if (outcome.status === 'ok') return { ...outcome, adapted };
  if (outcome.status === 'stopped' || outcome.error.code !== 'bad-request') return outcome;
  note(`\`${target.name}\` refused the request with its schema, so the type was given in the prompt only.`);
  context.pool.refusedSchemas.add(refusal);
  return send({ ...request, why: 'no-schema' }, retries, context);
}

function send(request: AttemptRequest, retries: number | undefined, context: RunContext): Promise<Outcome<Replied>> {
  const { target, prompt } = request;
  const estimate = isModel(target) ? promptTokens(prompt.messages) : 0;
  async function sendOnce(isRetry: boolean): Promise<Sent<Replied>> {
    const go = (): Promise<AttemptResult> => attempt({ ...request, why: isRetry ? 'retry' : request.why }, context);
    const result = await (target.provider === 'device' ? deviceTurns.runUnless(context.signal, go) : go());
    if (!result) return { tokens: 0 };
    const { reply, failure } = result;
    const tokens = isModel(target) ? tokensUsed(reply, estimate) : 0;
    if (reply.finish === 'stopped') return { tokens };
    if (!failure) return { ok: { reply }, tokens };
    return { failure: prompt.schema ? asSchemaRefusal(failure) : failure, tokens };
  }
  return sendMetered({ model: target.name, tokens: estimate, retries, send: sendOnce }, context);
}

/** Servers word this refusal in many ways, and some give it the status of another fault. */
function asSchemaRefusal(failure: Failure): Failure {
  const blamesSchema = /schema|grammar|response_format|structured.output/i.test(failure.said ?? '');
  return blamesSchema ? { problem: { ...failure.problem, code: 'bad-request' } } : failure;
}

/** A reply that broke off tells no usage, but was paid for all the same. */
function tokensUsed({ usage, text, reasoning = '' }: ReplyEvent, estimate: number): number {
  if (usage) return usage.input + usage.output;
  return text || reasoning ? estimate + estimateTokens(text + reasoning) : 0;
}
