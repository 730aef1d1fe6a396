import type { Problem } from '../core/base/problem.ts';
import type { Compiled } from '../core/compiler/compiled.ts';
import { compileErrors, missingInputs, onlyAPart } from './problems.ts';

/** Why a compiled prompt may not be sent, if it may not. */
export function refusalOf({ diagnostics, missing, messages, uses, tasks }: Compiled): Problem | undefined {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors[0]?.rule && errors.every(({ rule }) => rule))
    return { code: errors[0].rule, message: `Nothing was sent. ${errors[0].message}` };
  if (errors[0]) return compileErrors(errors[0], errors.length, uses.length > 0);
  if (missing.length > 0) return missingInputs(missing);
  return !tasks.length && messages.every(({ role }) => role === 'system') ? onlyAPart() : undefined;
}
