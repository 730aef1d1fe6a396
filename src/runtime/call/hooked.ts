// The two steps of answering that a caller's hooks stand around.

import { checkReply } from '../../core/contract/check-reply.ts';
import type { Checked } from '../../core/contract/contract.ts';
import type { RunContext } from '../context.ts';
import { callModel } from './call-model.ts';
import type { Call, CallOutcome } from './call-types.ts';

function noteIn({ recorder, scope }: RunContext): (text: string) => void {
  return (text) => recorder.record(scope, { type: 'note', text });
}

/** What a hook changes is for this call alone, so that a repair does not get the change twice. */
export async function callWithHooks(call: Call, context: RunContext): Promise<CallOutcome> {
  const { hooks, scope } = context;
  if (!hooks) return callModel(call, context);
  const { why, model, messages } = call;
  const sent = { ...call, ...(await hooks.run('beforeSend', { scope, why, model, messages }, noteIn(context))) };
  const outcome = await callModel(sent, context);
  if (outcome.status === 'ok') {
    const given = { scope, why, model: outcome.model, messages: sent.messages, text: outcome.reply.text };
    await hooks.run('afterSend', given, noteIn(context));
  }
  return outcome;
}

/** The check of a draft reads the documents that its cases name. */
export async function checkSettled({ where }: RunContext, ...args: Parameters<typeof checkReply>): Promise<Checked> {
  return where.workspace.settle(() => checkReply(...args));
}

export async function checkWithHooks(
  context: RunContext,
  ...[reply, contract, adapted]: Parameters<typeof checkReply>
): Promise<Checked> {
  const { hooks, scope } = context;
  const { text = reply } = (await hooks?.run('beforeCheck', { scope, text: reply }, noteIn(context))) ?? {};
  const checked = await checkSettled(context, text, contract, adapted);
  const { value, problems } = checked;
  const added = await hooks?.run('afterCheck', { scope, text, value, problems }, noteIn(context));
  if (!added?.problems.length) return checked;
  const all = [...problems, ...added.problems.map((message) => ({ code: 'hook', message }))];
  return { ...checked, value: undefined, problems: all };
}
