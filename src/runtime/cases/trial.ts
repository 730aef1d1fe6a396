import type { Json } from '../../core/base/json.ts';
import type { Message } from '../../core/base/message.ts';
import type { CaseCheck } from '../../core/cases/check-case.ts';
import type { Prepared } from '../../core/compiler/render.ts';
import { blamesReply } from '../../core/records/outcome.ts';
import type { StoredEvent } from '../../core/records/run.ts';
import type { Trial } from '../../core/records/suite.ts';
import { attemptsOf, ownAttempts, sum, summarize } from '../../core/records/summary.ts';
import { adjusted } from '../adjust.ts';
import { answer, askJudge } from '../answer.ts';
import type { RunContext } from '../context.ts';
import type { NotOk } from '../outcome.ts';
import { noModel } from '../problems.ts';
import type { FlowAnswer } from '../tasks/flow.ts';
import type { Slot } from './lineup.ts';

/** A call whose arguments did not fit was never made. */
function callsIn({ recorder }: RunContext): Json[] {
  return recorder.events.flatMap((event) =>
    event.type === 'tool' && event.error?.code !== 'bad-arguments' ? { name: event.name, args: event.args } : [],
  );
}

/** A `@require` in a task refused what it was given. Authors write their codes in capitals. */
function isRuleCode(code: string): boolean {
  return code === 'requirement' || code === code.toUpperCase();
}

/** Gets the replies and verdicts that a case still needs. Gives something only if one of them could not be had. */
export async function converse(
  check: CaseCheck,
  prepared: Prepared,
  model: string | undefined,
  context: RunContext,
  runTasks?: () => Promise<FlowAnswer>,
): Promise<NotOk | undefined> {
  const { sample } = check.result;
  let { rendering } = prepared;
  let latest: { text: string; value?: Json } | undefined = sample && {
    text: sample.reply,
    value: sample.checked.value,
  };
  let judged = 0;

  while (check.status === 'needs-model') {
    const [due] = check.rubricsDue();
    if (runTasks && !due) {
      const ran = await runTasks();
      if (ran.status === 'stopped') return { status: 'stopped' };
      if (ran.status === 'failed' && !blamesReply(ran.error.code) && !isRuleCode(ran.error.code)) return ran;
      check.learn(ran.outputs, { calls: callsIn(context), claims: ran.grounded?.claims });
      latest = { text: '', value: ran.status === 'ok' ? ran.value : undefined };
      check.take(ran.status === 'ok' ? { value: ran.value, problems: [] } : { problems: ran.problems ?? [ran.error] });
      continue;
    }
    if (!model) return context.beforeRequest?.() ?? { status: 'failed', error: noModel() };
    if (due) {
      const judging = { ...context, scope: ['expect', judged++] };
      const verdict = await askJudge(due.rubric, latest?.value ?? null, { model, ...rendering }, judging);
      if ('status' in verdict) return verdict;
      check.judged(due.expectation, verdict);
      continue;
    }

    const said = check.nextFollowUp();
    if (said !== undefined) {
      const turns: Message[] = [
        { role: 'assistant', text: latest?.text ?? '' },
        { role: 'user', text: said },
      ];
      rendering = adjusted(rendering, { turns });
    }
    const answered = await answer(
      { ...prepared, rendering },
      model,
      said === undefined ? 'prompt' : 'follow-up',
      context,
    );
    const last = ownAttempts(context.recorder.events).at(-1);
    check.learn(new Map(), { calls: callsIn(context) });
    if (answered.status === 'ok') {
      latest = { text: last?.reply?.text ?? '', value: answered.value };
      check.take({ value: answered.value, problems: [] });
    } else if (answered.status === 'failed' && blamesReply(answered.error.code)) {
      check.take({ problems: last?.check?.problems ?? [answered.error] });
    } else return answered;
  }
  return undefined;
}

/** The record of a slot, as far as it has come. */
export function trialOf(
  { id, hash, column, repeat }: Slot,
  check: CaseCheck,
  events: StoredEvent[],
  unanswered?: NotOk,
): Trial {
  const { title, status, problems, expectations } = check.result;
  const error = unanswered?.status === 'failed' ? unanswered.error : undefined;
  const latencyMs = sum(
    attemptsOf(events).map(({ request, reply }) =>
      reply && !reply.error && request.why !== 'judge' ? (reply.tookMs ?? reply.ms - request.ms) : 0,
    ),
  );
  return {
    id,
    hash,
    title,
    column,
    repeat,
    status: status !== 'needs-model' ? status : error ? 'error' : 'unfinished',
    problems: error ? [error] : problems,
    expectations,
    summary: { ...summarize(events), latencyMs },
    events,
  };
}
