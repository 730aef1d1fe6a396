import { examineClaims, type ClaimsResults } from '../core/claims/check.ts';
import type { ClaimsReport } from '../core/claims/report.ts';
import { compile as compileWith } from '../core/compiler/compile.ts';
import type { Compiled } from '../core/compiler/compiled.ts';

import { workspaceFor, type CompileOptions } from './options.ts';

/**
 * Finds a source's mistakes, and gives the messages that it would send with these inputs: of a file with tasks, those
 * of the task in `focus`. It calls no model. The result is a promise only if a PDF or an Office document has to be read.
 */
export function compile(
  source: string,
  options?: CompileOptions & { focus?: string; files?: Record<string, string> },
): Compiled;
export function compile(source: string, options: CompileOptions & { focus?: string }): Compiled | Promise<Compiled>;
export function compile(
  source: string,
  options: CompileOptions & { focus?: string } = {},
): Compiled | Promise<Compiled> {
  const workspace = workspaceFor(options);
  return workspace.settle(() =>
    compileWith(source, { ...workspace.parts, inputs: options.inputs, focus: options.focus }),
  );
}

export type CheckedClaims = ClaimsReport & ClaimsResults;

/** Checks a file of claims against its documents. The result is a promise only if a PDF or an Office document has to be read. */
export function checkClaims(source: string, files?: Record<string, string>): CheckedClaims;
export function checkClaims(
  source: string,
  files: CompileOptions['files'],
  options?: Pick<CompileOptions, 'encoding'>,
): CheckedClaims | Promise<CheckedClaims>;
export function checkClaims(
  source: string,
  files?: CompileOptions['files'],
  { encoding }: Pick<CompileOptions, 'encoding'> = {},
): CheckedClaims | Promise<CheckedClaims> {
  // The source has no name, so it takes one that none of the files can be imported by.
  const path = 'main';
  const workspace = workspaceFor({ path, files, encoding });
  return workspace.settle(() => examineClaims(source, { path, files: workspace.files }));
}
