// Asks a teacher to rewrite a prompt from the training cases that it failed.

import instructions from '../../builtins/teacher.parl?raw';
import type { Json } from '../../core/base/json.ts';
import type { Problem } from '../../core/base/problem.ts';
import { excerpt, normalizeSource } from '../../core/base/source.ts';
import type { StoredEvent } from '../../core/records/run.ts';
import { attemptsOf } from '../../core/records/summary.ts';
import { workspaceOf } from '../../core/workspace/eager.ts';
import { answer } from '../../runtime/call/answer.ts';
import { createContext } from '../../runtime/context.ts';
import { CaseReplies } from '../../runtime/suite/case-replies.ts';
import { describeFailure, spreadOverKinds } from '../draft/failures.ts';
import { failureOf } from '../draft/record.ts';
import { objectionTo } from './guard.ts';
import { apartFromCases, joinedWithCases } from './outline.ts';
import { Interruption, requestsIn, sentIn, type Contender, type Session } from './session.ts';
import type { TaskCase } from './task.ts';

const notesShown = 20;
const passesShown = 4;
const longestReason = 400;

const builtins = workspaceOf();

/** The prompt may have fences of its own, so it runs from the first fence to the last. */
function readRewrite(reply: string): { prompt: string; reason: string } | undefined {
  const [, before = '', prompt] =
    /^([^]*?)^ {0,3}`{3,}[\w-]*\n([^]*)\n {0,3}`{3,}[^`]*$/m.exec(normalizeSource(reply)) ?? [];
  const reason = excerpt(before.replace(/\s+/g, ' ').trim(), longestReason) || 'The teacher gave no reason.';
  return prompt === undefined ? undefined : { prompt: prompt.replace(/^<source>\n|\n<\/source>$/g, ''), reason };
}

/** Gives the rewrite as a contender, which is `dropped` already if it cannot be tried. `task` is the one to change. */
export async function askTeacher(
  teacher: string,
  parent: Contender,
  failed: readonly TaskCase[],
  session: Session,
  task?: string,
): Promise<Contender> {
  const round = session.contenders.length;
  const { training } = session.task.split;
  const { prompt, cases } = apartFromCases(parent.source);
  const noted = training.filter(({ note }) => note).slice(0, notesShown);
  // With failures alone, a rule that gives their answer to every input would look right.
  const passed = training.filter(({ id }) => parent.trials.get(id)?.status === 'passed');
  const oneOfEachKind = new Map(passed.map((each) => [each.kind, each])).values();
  const passes = [...new Set([...oneOfEachKind, ...passed])].slice(0, passesShown);
  const inputs = {
    source: prompt,
    failures: spreadOverKinds(session.trialsOf(parent, failed).map(failureOf)).map(describeFailure),
    passes: session.trialsOf(parent, passes).map(failureOf).map(describeFailure),
    notes: noted.map(({ inputs, note }) => `Of ${excerpt(JSON.stringify(inputs), longestReason)}: ${note}`),
    // The verdicts of validation are for choosing, so only that these lost is told.
    earlier: session.contenders.flatMap((each) =>
      each.parent === parent && each.dropped && each.files === parent.files ? each.reason : [],
    ),
    task,
  };
  const prepared = builtins.prepare(builtins.check('teacher.parl', instructions), inputs);

  let latest: ReturnType<typeof readRewrite>;
  const inspect = (reply: Json): Problem[] => {
    latest = readRewrite(String(reply));
    const rewrite = latest && {
      prompt: latest.prompt,
      program: parent.workspace.check(parent.program.path, joinedWithCases(latest.prompt, cases)),
    };
    const seen = training.map(({ inputs }) => inputs);
    const message = rewrite
      ? objectionTo(rewrite, { prompt, program: parent.program }, seen, task)
      : 'The reply has no prompt in a fenced code block.';
    return message ? [{ code: 'rewrite-refused', message }] : [];
  };

  const { host, pool, signal, options } = session;
  const earlier = session.events.findLast((event) => event.type === 'advice' && event.round === round);
  const known = (earlier?.type === 'advice' ? earlier.events : []) as StoredEvent[];
  const onEvent = ({ type }: StoredEvent): void => {
    const { events } = context.recorder;
    const answered = (some: StoredEvent[]): number =>
      attemptsOf(some).filter(({ reply }) => reply?.finish === 'stop').length;
    if (type === 'reply' && answered(events) > answered(known)) session.record({ type: 'advice', round, events });
  };
  const context = {
    ...createContext({ pool, signal, onEvent, onProgress: options.onProgress }, host),
    reuse: new CaseReplies(host, ['teacher', round], !!options.fresh, known),
    unattended: true,
  };
  const outcome = await answer(
    { ...prepared, contract: { ...prepared.contract!, inspect } },
    teacher,
    'prompt',
    context,
  );
  session.spent += requestsIn(context.recorder.events);
  session.sent += sentIn(context.recorder.events);
  if (outcome.status === 'stopped') throw new Interruption();

  const { problems, error } = outcome.status === 'failed' ? outcome : {};
  const dropped = problems?.[0]?.message ?? (error && `The teacher did not answer. ${error.message}`);
  const source = latest ? joinedWithCases(latest.prompt, cases) : parent.source;
  return session.add(
    { source, files: parent.files, reason: latest?.reason ?? 'The teacher gave no rewrite.' },
    parent.column,
    parent,
    dropped,
  );
}
