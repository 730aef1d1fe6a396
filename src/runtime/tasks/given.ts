import type { Json } from '../../core/base/json.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { FlowTask } from '../../core/compiler/program.ts';
import type { Prepared } from '../../core/compiler/render.ts';
import { checkReply, checkValue } from '../../core/contract/check-reply.ts';
import { readReply } from '../../core/contract/read/read-reply.ts';
import { checksFailed } from '../problems.ts';
import type { Done } from './item.ts';

/** A task's output from a text that a case or the person gave. That of a task with `@each` is a JSON list. */
export function readGiven(text: string, task: FlowTask, whole: Prepared, pieces: { prepared: Prepared }[]): Done {
  const failed = (problems: Problem[]): Done => ({ status: 'failed', error: checksFailed(problems, 0) });
  const { contract } = whole;
  if (!contract) return failed(whole.rendering.diagnostics);
  const isData = task.each || (task.action && contract.form === 'text' && contract.type.kind !== 'string');
  const loose = isData ? readReply(text, task.each ? { type: 'array' } : {}) : undefined;
  if (!task.each) {
    const { value, problems } = loose?.ok ? checkValue(loose.value, contract) : checkReply(text, contract);
    return value === undefined ? failed(problems) : { status: 'ok', value };
  }
  if (!loose?.ok) return failed(loose?.problems ?? []);
  const checks = (loose.value as Json[]).map((item, index) =>
    checkValue(item, pieces[index]?.prepared.contract ?? contract),
  );
  const problems = checks.flatMap((check) => check.problems);
  return problems.length ? failed(problems) : { status: 'ok', value: checks.map(({ value }) => value ?? null) };
}
