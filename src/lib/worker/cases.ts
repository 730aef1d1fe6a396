import { checkCase, type CaseResult } from '../../core/cases/check-case.ts';
import { identitiesOf, type CaseIdentity } from '../../core/cases/identity.ts';
import type { Program } from '../../core/compiler/program.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';

export type CheckedCase = CaseResult & CaseIdentity;

/** A keystroke's compile waits for a slice at most this long. */
const sliceMs = 25;

const identified = new WeakMap<Program, CaseIdentity[]>();

/** Checks a slice of the cases, as far as needs no model, starting with the one at `from`. */
export function checkSlice(
  program: Program,
  workspace: Workspace,
  from: number,
): { results: CheckedCase[]; total: number } {
  const identities = identified.get(program) ?? identitiesOf(program);
  identified.set(program, identities);
  const results: CheckedCase[] = [];
  const until = performance.now() + sliceMs;
  for (let at = from; at < program.cases.length && (at === from || performance.now() < until); at++)
    results.push({ ...checkCase(program, program.cases[at]!, workspace), ...identities[at]! });
  return { results, total: program.cases.length };
}
