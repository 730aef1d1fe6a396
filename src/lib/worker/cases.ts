import type { Files } from '../../core/base/files.ts';
import { checkCase, type CaseResult } from '../../core/cases/check-case.ts';
import { identitiesOf, type CaseIdentity } from '../../core/cases/identity.ts';
import { check, type CheckOptions } from '../../core/compiler/check.ts';
import type { Program } from '../../core/compiler/program.ts';

export type CheckedCase = CaseResult & CaseIdentity;

/** A keystroke's compile waits for a slice at most this long. */
const sliceMs = 25;

let last: { source: string; files: Files; tools?: number; program: Program; identities: CaseIdentity[] } | undefined;

/** Checks a slice of the cases, as far as needs no model, starting with the one at `from`. */
export function checkSlice(
  source: string,
  options: CheckOptions & { files: Files },
  from: number,
): { results: CheckedCase[]; total: number } {
  const { files, path } = options;
  const tools = options.tools?.length;
  if (last?.source !== source || last.files !== files || last.program.path !== path || last.tools !== tools) {
    const program = check(source, options);
    last = { source, files, tools, program, identities: identitiesOf(program) };
  }
  const { program, identities } = last;
  const results: CheckedCase[] = [];
  const until = performance.now() + sliceMs;
  for (let at = from; at < program.cases.length && (at === from || performance.now() < until); at++)
    results.push({ ...checkCase(program, program.cases[at]!, files), ...identities[at]! });
  return { results, total: program.cases.length };
}
