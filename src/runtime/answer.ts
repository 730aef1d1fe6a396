import type { Json } from '../core/base/json.ts';
import { asOneText, type Message } from '../core/base/message.ts';
import type { Problem } from '../core/base/problem.ts';
import type { Prepared } from '../core/compiler/render.ts';
import { checkReply } from '../core/contract/check-reply.ts';
import {
  asksAnything,
  defaultRepairs,
  type Checked,
  type Contract,
  type Judgement,
} from '../core/contract/contract.ts';
import { builtinPrompt } from './builtin.ts';
import { callModel, type Call, type Outcome } from './call.ts';
import type { RunContext } from './context.ts';
import { checksFailed, judgeFailed, promptTooLong } from './problems.ts';

export type Answer = { status: 'ok'; value: Json } | Exclude<Outcome, { status: 'ok' }>;

/** Calls a model until its reply meets the contract, or the repairs run out. Only such a reply gives a value. */
export async function answer(
  { rendering, contract }: Prepared,
  model: string,
  why: string,
  context: RunContext,
): Promise<Answer> {
  if (!contract) return { status: 'failed', error: promptTooLong() };
  const { messages, settings } = rendering;
  // Echo would only give the repair request back.
  const repairs = model === 'echo' ? 0 : (settings.repairs ?? defaultRepairs);
  let call: Call = { why, model, messages, settings, schema: contract.form === 'typed' ? contract.schema : undefined };

  for (let round = 1; ; round++) {
    const outcome = await callModel(call, context);
    if (outcome.status !== 'ok') return outcome;
    const { reply, adapted } = outcome;
    if (!asksAnything(contract)) return { status: 'ok', value: reply.text };

    // A repair goes to the model that answered, and falls back only to those after it.
    call = { ...call, model: outcome.model, settings: { ...settings, fallbacks: outcome.fallbacks } };
    const checked = checkReply(reply.text, contract, adapted);
    const interruption = await judge(checked, contract, { ...call, messages }, context);
    if (interruption) return interruption;
    const { value, ...findings } = checked;
    context.recorder.record(context.scope, { type: 'check', call: reply.call, ...findings });
    if (findings.problems.length === 0) return { status: 'ok', value: value ?? null };
    if (round > repairs) return { status: 'failed', error: checksFailed(findings.problems, round - 1) };

    const turns: Message[] = [
      { role: 'assistant', text: reply.text },
      ...repairRequest(checked, contract, round, repairs),
    ];
    call = { ...call, why: 'repair', messages: [...call.messages, ...turns] };
  }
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
  call: Call,
  context: RunContext,
): Promise<Answer | undefined> {
  const { value } = checked;
  if (value === undefined) return undefined;
  const reply = typeof value === 'string' ? value : JSON.stringify(value, null, 2);
  for (const [index, rubric] of rubrics.entries()) {
    const { rendering, contract } = builtinPrompt('judge', {
      criterion: rubric,
      request: asOneText(call.messages),
      reply,
    });
    const { fallbacks, timeoutMs, retries } = call.settings;
    const asked = {
      rendering: { ...rendering, settings: { ...rendering.settings, fallbacks, timeoutMs, retries } },
      contract,
    };
    const verdict = await answer(asked, call.model, 'judge', { ...context, scope: [...context.scope, 'judge', index] });
    if (verdict.status === 'stopped') return verdict;
    if (verdict.status === 'failed') return { status: 'failed', error: judgeFailed(verdict.error) };
    const { pass, reason } = verdict.value as Omit<Judgement, 'rubric'>;
    (checked.judgements ??= []).push({ rubric, pass, reason });
    if (!pass)
      checked.problems.push({ code: 'judge', message: `A judge found that it does not meet “${rubric}”: ${reason}` });
  }
  return undefined;
}
