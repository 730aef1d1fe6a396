import type { Json } from '../../core/base/json.ts';
import { limits } from '../../core/base/limits.ts';
import { asOneText, type Message } from '../../core/base/message.ts';
import { once } from '../../core/base/once.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { Prepared } from '../../core/compiler/render.ts';
import { checkValue } from '../../core/contract/check-reply.ts';
import {
  asksAnything,
  defaultRepairs,
  type Checked,
  type Contract,
  type Judgement,
} from '../../core/contract/contract.ts';
import { inspectVerdict } from '../../core/contract/verdict.ts';
import type { RunContext } from '../context.ts';
import type { NotOk, Outcome } from '../outcome.ts';
import { checksFailed, judgeFailed, promptTooLong, tooManyToolRounds } from '../problems.ts';
import { builtinPrompt } from './builtin-prompts.ts';
import { schemaOrTools } from './call-model.ts';
import type { Call } from './call-types.ts';
import { callWithHooks, checkSettled, checkWithHooks } from './hooked.ts';
import { withOverrides } from './overrides.ts';

export const loadTools = once(() => import('../tools/use.ts'));

/** Calls a model until its reply meets the contract, or the repairs run out. Only such a reply gives a value. */
export async function answer(
  { rendering, contract, tools }: Prepared,
  model: string,
  why: string,
  context: RunContext,
): Promise<Outcome> {
  if (!contract) return { status: 'failed', error: promptTooLong() };
  const { messages, settings } = rendering;
  // Echo would only give the repair request back.
  const repairs = model === 'echo' ? 0 : (settings.repairs ?? defaultRepairs);
  const schema = contract.form === 'typed' ? contract.schema : undefined;
  const accepts: Call['accepts'] = async (text, adapted) =>
    !asksAnything(contract) || (await checkSettled(context, text, contract, adapted)).problems.length === 0;
  let call: Call = { why, model, messages, settings, accepts, ...schemaOrTools(schema, tools) };

  for (let round = 1, toolRounds = 0; ;) {
    if (why === 'judge') call = { ...call, judging: { isLastTry: round > repairs } };
    const outcome = await callWithHooks(call, context);
    if (outcome.status !== 'ok') return outcome;
    const { reply, adapted } = outcome;
    // What follows goes to the model that answered, and falls back only to those after it.
    call = { ...call, model: outcome.model, settings: { ...settings, fallbacks: outcome.fallbacks } };
    const { text, toolCalls } = reply;
    if (toolCalls) {
      if (++toolRounds > limits.toolRounds) return { status: 'failed', error: tooManyToolRounds() };
      const results = await (await loadTools()).answerCalls(toolCalls, tools, call.model, context);
      if ('status' in results) return results;
      call = { ...call, why: 'tools', messages: [...call.messages, { role: 'assistant', text, toolCalls }, results] };
      continue;
    }
    const accepted = (value: Json): Outcome => {
      context.reuse.accept?.(call, reply, adapted !== undefined);
      return { status: 'ok', value };
    };
    const hooks = why === 'judge' ? undefined : context.hooks;
    if (!asksAnything(contract) && !hooks?.hasChecks) return accepted(reply.text);

    const checked = await checkWithHooks({ ...context, hooks }, reply.text, contract, adapted);
    const interruption = await judge(checked, contract, { ...call, messages }, context);
    if (interruption) return interruption;
    const { value, ...findings } = checked;
    context.recorder.record(context.scope, { type: 'check', call: reply.call, ...findings });
    if (findings.problems.length === 0) return accepted(value ?? null);
    if (round > repairs)
      return { status: 'failed', error: checksFailed(findings.problems, round - 1), problems: findings.problems };

    const turns: Message[] = [
      { role: 'assistant', text: reply.text },
      ...repairRequest(checked, contract, round++, repairs),
    ];
    call = { ...call, why: 'repair', messages: [...call.messages, ...turns] };
  }
}

/** Holds a value that no model has just given, such as a tool's or a file's result, to a contract. There is no repair. */
export async function holdTo(
  contract: Contract | undefined,
  value: Json,
  call: Omit<Call, 'why'>,
  context: RunContext,
): Promise<Outcome> {
  if (!contract || !asksAnything(contract)) return { status: 'ok', value };
  const checked = checkValue(value, contract);
  const interruption = await judge(checked, contract, call, context);
  if (interruption) return interruption;
  const { problems } = checked;
  if (problems.length) return { status: 'failed', error: checksFailed(problems, 0), problems };
  return { status: 'ok', value: checked.value ?? null };
}

function repairRequest(
  { problems, quotes = [] }: Checked,
  { instructions }: Contract,
  round: number,
  repairs: number,
): Message[] {
  const explained = ({ code, message, path }: Problem): string => {
    const near = code === 'quote-not-found' && quotes.find((quote) => quote.path === path)?.place?.text;
    return near ? `${message} The nearest words there are “${near}”.` : message;
  };
  const missesQuote = quotes.some(({ found }) => !found);
  const inputs = { problems: problems.map(explained), round, isLast: round === repairs, instructions, missesQuote };
  return builtinPrompt('repair', inputs).rendering.messages;
}

/** Adds each judge's verdict to a reply that has passed so far. Gives something only if a judge could not answer. */
async function judge(
  checked: Checked,
  { rubrics }: Contract,
  call: Omit<Call, 'why'>,
  context: RunContext,
): Promise<NotOk | undefined> {
  const { value } = checked;
  if (value === undefined) return undefined;
  for (const [index, rubric] of rubrics.entries()) {
    const verdict = await askJudge(rubric, value, call, { ...context, scope: [...context.scope, 'judge', index] });
    if ('status' in verdict) return verdict;
    (checked.judgements ??= []).push(verdict);
    if (!verdict.pass)
      checked.problems.push({
        code: 'judge',
        message: `A judge found that it does not meet “${rubric}”: ${verdict.reason}`,
      });
  }
  return undefined;
}

/** Has a model say whether the value of a call's reply meets a rubric. */
export async function askJudge(
  rubric: string,
  value: Json,
  { model, messages, settings: { fallbacks, timeoutMs, retries } }: Omit<Call, 'why'>,
  context: RunContext,
): Promise<Judgement | NotOk> {
  const reply = typeof value === 'string' ? value : JSON.stringify(value, null, 2);
  const request = asOneText(messages);
  const prepared = builtinPrompt('judge', { criterion: rubric, request, reply });
  const contract = prepared.contract && { ...prepared.contract, inspect: inspectVerdict(`${request}\n${reply}`) };
  const rendering = withOverrides(prepared.rendering, { settings: { fallbacks, timeoutMs, retries } });
  // Their marks are in the request that it is shown, and each image takes the place of its own.
  const images = messages.flatMap((message) => message.images ?? []);
  if (images.length) rendering.messages = rendering.messages.with(-1, { ...rendering.messages.at(-1)!, images });
  const verdict = await answer({ ...prepared, rendering, contract }, context.judge ?? model, 'judge', context);
  if (verdict.status === 'stopped') return verdict;
  if (verdict.status === 'failed') return { status: 'failed', error: judgeFailed(verdict.error) };
  const { pass, reason } = verdict.value as Omit<Judgement, 'rubric'>;
  return { rubric, pass, reason };
}
