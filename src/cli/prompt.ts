import { Option } from 'commander';
import { join, relative } from 'node:path';
import { visitTable } from '../bundle/sheets/read.ts';
import type { Diagnostic } from '../core/base/diagnostic.ts';
import { folderOf, type Files } from '../core/base/files.ts';
import type { JsonObject } from '../core/base/json.ts';
import { textOfFile } from '../core/base/sources.ts';
import { check } from '../core/compiler/check.ts';
import { compiledOf } from '../core/compiler/compile.ts';
import type { Compiled } from '../core/compiler/compiled.ts';
import { engines } from '../core/compiler/engines.ts';
import type { Program } from '../core/compiler/program.ts';
import { prepare } from '../core/compiler/render.ts';
import { formatDiagnostic } from './diagnostics.ts';
import { readText } from './files.ts';
import { readInputs } from './inputs.ts';
import { UsageError } from './terminal.ts';
import { openWorkspace } from './workspace.ts';

export interface PromptFlags {
  input?: string[];
  workspace?: string;
}

export interface OpenPrompt {
  source: string;
  program: Program;
  files: Files;
  inputs: JsonObject;
  /** Its diagnostics name their files from the current folder. */
  compiled: Compiled;
  /** Those diagnostics, in the same order, as they are printed. */
  printed: string[];
}

export function workspaceOption(): Option {
  return new Option(
    '--workspace <folder>',
    "where the prompt may read files (default: the nearest folder with a parlance.json, or the prompt's own)",
  );
}

/** Opens a prompt in its workspace, and compiles it with the `--input` flags. `read` is what need not be read again. */
export async function openPrompt(
  file: string,
  { input: pairs = [], workspace }: PromptFlags,
  read: { source?: string; piped?: string } = {},
): Promise<OpenPrompt> {
  if ([file === '-', ...pairs.map((pair) => /^[^=]*=@-$/.test(pair))].filter(Boolean).length > 1) {
    throw new UsageError('Standard input can be read only once.');
  }
  const source = read.source ?? (await readText(file));
  const { root, path, files: stored, isTemplate } = openWorkspace(file, workspace);
  const program = check(source, { path, files: stored, isTemplate, ...engines, visitTable });
  const { inputs, documents } = await readInputs(pairs, program, read.piped);
  const files: Files = {
    ...stored,
    read: (wanted) => documents.get(wanted.slice(folderOf(path).length)) ?? stored.read(wanted),
  };
  const compiled = compiledOf(program, prepare(program, inputs, { ...engines, files }).rendering);

  const shown = (diagnostic: Diagnostic): Diagnostic => ({
    ...diagnostic,
    file: diagnostic.file === path ? file : relative('.', join(root, diagnostic.file)),
  });
  const printed = compiled.diagnostics.map((diagnostic) =>
    formatDiagnostic(shown(diagnostic), textOfFile(program, diagnostic.file)),
  );
  return {
    source,
    program,
    files,
    inputs,
    compiled: { ...compiled, diagnostics: compiled.diagnostics.map(shown) },
    printed,
  };
}
