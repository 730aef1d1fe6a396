import type { Json } from '../../core/base/json.ts';
import type { Message } from '../../core/base/message.ts';
import { sum } from '../../core/base/numbers.ts';
import type { CaseCheck } from '../../core/cases/check-case.ts';
import type { Case, Program } from '../../core/compiler/program.ts';
import { blamesReply } from '../../core/records/outcome.ts';
import type { StoredEvent } from '../../core/records/run.ts';
import type { Trial } from '../../core/records/suite.ts';
import { attemptsOf, ownAttempts, summarize } from '../../core/records/summary.ts';
import { withOverrides } from '../call/overrides.ts';
import { askJudge } from '../call/answer.ts';
import { chooseModel } from '../call/choose-model.ts';
import type { RunContext } from '../context.ts';
import { execute } from '../execute.ts';
import type { Job, TaskShared } from '../job.ts';
import { failed, type NotOk } from '../outcome.ts';
import { noModel } from '../problems.ts';
import { fullModelName } from '../providers/table.ts';
import type { TrialSlot } from './suite.ts';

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
  job: Job,
  shared: TaskShared,
  context: RunContext,
): Promise<NotOk | undefined> {
  const { sample } = check.result;
  const turns: Message[] = [];
  let latest: { text?: string; value?: Json } = { text: sample?.reply, value: sample?.checked.value };
  let judged = 0;

  while (check.status === 'needs-model') {
    const [due] = check.rubricsDue();
    if (due) {
      const rendering = withOverrides(check.prepared.rendering, { ...shared, turns });
      const model = chooseModel(shared, rendering.settings)?.model;
      if (!model) return context.beforeRequest?.() ?? failed(noModel());
      const call = { ...rendering, model: fullModelName(model, context.host.connections) };
      const verdict = await askJudge(due.rubric, latest.value ?? null, call, {
        ...context,
        scope: ['expect', judged++],
      });
      if ('status' in verdict) return verdict;
      check.judged(due.expectation, verdict);
      continue;
    }

    const said = check.nextFollowUp();
    if (said !== undefined) turns.push({ role: 'assistant', text: latest.text ?? '' }, { role: 'user', text: said });
    const ran = await execute({ ...job, turns, why: said === undefined ? 'prompt' : 'follow-up' }, shared, context);
    if (ran.status === 'stopped') return { status: 'stopped' };
    if (ran.status === 'failed' && !blamesReply(ran.error.code) && !isRuleCode(ran.error.code))
      return failed(ran.error);
    check.learn(ran.outputs ?? new Map(), { calls: callsIn(context), claims: ran.grounded?.claims });
    const text = ownAttempts(context.recorder.events).at(-1)?.reply?.text;
    latest = { text, value: ran.status === 'ok' ? ran.value : undefined };
    check.take(ran.status === 'ok' ? { value: ran.value, problems: [] } : { problems: ran.problems ?? [ran.error] });
  }
  return undefined;
}

/** A case as a job for its prompt, which its check has filled. */
export function jobOf(check: CaseCheck, program: Program, { inputs, standIns }: Case): Job {
  const { workspace, prepared } = check;
  return { program, inputs, workspace, place: [], prepared, replies: standIns?.tasks };
}

/** What became of the prompt's own checks, for the last reply that they were tried on. */
function ownChecksOf({ prepared: { contract }, result }: CaseCheck, events: StoredEvent[]): Trial['checks'] {
  const found = ownAttempts(events).at(-1)?.check ?? result.sample?.checked;
  if (!contract || !found) return undefined;
  const { requirements, unmet = [], quotes = [], judgements = [] } = found;
  // Rules are tried only on a reply that could be read.
  const wasRead = requirements !== undefined;
  return [
    ...(contract.form === 'text' ? [] : [{ text: 'The reply fits its type', met: wasRead }]),
    ...(quotes.length ? [{ text: 'Its quotes are found', met: quotes.every(({ found }) => found) }] : []),
    ...(wasRead ? contract.rules : []).map(({ test, onlyWarns }, index) => ({
      text: `@${onlyWarns ? 'prefer' : 'require'} ${contract.source.slice(test.from, test.to)}`,
      met: !unmet.includes(index),
    })),
    ...judgements.map(({ rubric, pass }) => ({ text: rubric, met: pass, isJudge: true })),
  ];
}

/** The record of a slot, as far as it has come. */
export function trialOf(
  { id, hash, column, repeat, tried }: TrialSlot,
  check: CaseCheck,
  events: StoredEvent[],
  unanswered?: NotOk,
): Trial {
  const { title, status, problems, expectations } = check.result;
  // It says nothing about the prompt, and a gate that lets some cases fail must not let it through.
  const gap = tried.expectations.find(({ test }) => test?.kind === 'literal' && test.value === false);
  const unwritten = gap && { code: 'unwritten-check', message: `The case has an \`@expect false\`: ${gap.text}` };
  const error = unwritten ?? (unanswered?.status === 'failed' ? unanswered.error : undefined);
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
    status: status !== 'needs-model' && !unwritten ? status : error ? 'error' : 'unfinished',
    problems: error ? [error] : problems,
    expectations,
    checks: ownChecksOf(check, events),
    value: check.value,
    summary: { ...summarize(events), latencyMs },
    events,
  };
}
