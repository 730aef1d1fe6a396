import type { Json } from '../../base/json.ts';
import type { Problem } from '../../base/problem.ts';
import type { Trial } from './fit/fitter.ts';
import { libertyFixes, type Liberty } from './messages.ts';

/** A value or every reason why there is none; either way, the liberties that were taken. */
export type ReadResult<T = Json> =
  { ok: true; value: T; fixes: Problem[] } | { ok: false; problems: Problem[]; fixes: Problem[] };

export function failed(problem: Problem): ReadResult<never> {
  return { ok: false, problems: [problem], fixes: [] };
}

export function fromTrial({ value, log }: Trial, liberties: Iterable<Liberty>): ReadResult {
  const fixes = [...libertyFixes(liberties), ...log.fixes.toProblems('fixes')];
  if (log.problems.count === 0) return { ok: true, value, fixes };
  return { ok: false, problems: log.problems.toProblems('problems'), fixes };
}

export function withLiberty<T>(result: ReadResult<T>, liberty: Liberty): ReadResult<T> {
  return { ...result, fixes: [...libertyFixes([liberty]), ...result.fixes] };
}
