import { isObject, type Json } from '../core/base/json.ts';
import type { Program } from '../core/compiler/program.ts';
import { checkReply } from '../core/contract/check-reply.ts';
import { asksAnything } from '../core/contract/contract.ts';
import type { EventBody, Run } from '../core/records/run.ts';
import { endOf, hasTasks, ownAttempts, startOf } from '../core/records/summary.ts';
import type { Workspace } from '../core/workspace/workspace.ts';
import { adaptationOf } from './call/reply-reuse.ts';
import { checksFailed } from './problems.ts';

/**
 * Anyone can write a recording, so what it says of its value, and any pass that it claims, is dropped. Its replies are
 * checked again here, against the prompt that came with it, as far as that needs no model. A run that did not pass
 * there does not pass here, since the cause may be one that cannot be seen here, such as a judge.
 */
export function recheck(run: Run, program: Program, workspace: Workspace): Run {
  const inputs = startOf(run.events)?.inputs;
  const { rendering, contract } = workspace.prepare(program, isObject(inputs) ? inputs : {});
  const isSound =
    !rendering.missing.length &&
    [...program.diagnostics, ...rendering.diagnostics].every(({ severity }) => severity !== 'error');
  const end = endOf(run.events);
  const { request, reply, check } = ownAttempts(run.events).at(-1) ?? {};
  const added: EventBody[] = [];
  const note = (text: string): number => added.push({ type: 'note', text });
  const endAsRecorded = (value?: Json): void => {
    if (end) added.push({ type: 'end', status: end.status, error: end.error, ...(end.status === 'ok' && { value }) });
  };

  if (run.specHash !== program.specHash) note('It was recorded with another version of the prompt.');
  if (hasTasks(run.events)) {
    note('The replies of its tasks are shown as they were supplied, and are not checked here.');
    endAsRecorded(end?.value);
  } else if (!request || !reply || reply.error || reply.finish !== 'stop') {
    if (end) added.push({ type: 'end', status: end.status === 'ok' ? 'failed' : end.status, error: end.error });
  } else if (!contract || !isSound) {
    note('It cannot be checked here, as the prompt has errors with its inputs.');
    endAsRecorded();
  } else if (rendering.untranscribed && asksAnything(contract)) {
    note('It cannot be checked here, as its transcript may be anyone’s work.');
    endAsRecorded();
  } else if (!asksAnything(contract)) {
    endAsRecorded(reply.text);
  } else {
    const adapted = request.schema ? adaptationOf(contract, request.model) : undefined;
    const { value, ...findings } = checkReply(reply.text, contract, adapted);
    const problems = findings.problems.length ? findings.problems : (check?.problems ?? []);
    if (problems.length || end?.status === 'ok')
      added.push({ type: 'check', call: reply.call, ...findings, problems, unjudged: contract.rubrics.length });
    if (problems.length) added.push({ type: 'end', status: 'failed', error: checksFailed(problems, 0) });
    else endAsRecorded(value);
  }
  const kept = run.events.filter(({ type, scope }) => type !== 'check' && (type !== 'end' || scope.length > 0));
  const first = kept.reduce((most, { seq }) => Math.max(most, seq), 0) + 1;
  return {
    ...run,
    events: [...kept, ...added.map((body, index) => ({ seq: first + index, ms: end?.ms ?? 0, scope: [], ...body }))],
  };
}
