import { mergeDiagnostics } from '../base/reporter.ts';
import { check, type CheckOptions } from './check.ts';
import type { Compiled, Rendering } from './compiled.ts';
import type { Program } from './program.ts';
import { prepare } from './render.ts';

/** The result is copied to the page at each keystroke, and a table may be long. */
const rowsListed = 20;

export interface CompileOptions extends CheckOptions {
  inputs?: Readonly<Record<string, unknown>>;
}

/** Checks a source and renders it with these inputs. The same arguments give the same result for everyone. */
export function compile(source: string, options: CompileOptions = {}): Compiled {
  const program = check(source, options);
  return compiledOf(program, prepare(program, options.inputs ?? {}, options).rendering);
}

export function compiledOf(program: Program, rendering: Rendering): Compiled {
  const diagnostics = mergeDiagnostics(program.diagnostics, rendering.diagnostics, program);
  const { form, type } = program.tasks[0].output;
  return {
    ok: diagnostics.every(({ severity }) => severity !== 'error'),
    ...rendering,
    diagnostics,
    inputs: program.inputs.map(({ name, required, default: value, type, help }) => ({
      name,
      required,
      ...(value !== undefined && { default: value }),
      type,
      ...(help && { help }),
    })),
    types: program.types,
    output: { form, type },
    cases: program.cases
      .filter(({ row }) => !row || row.index < rowsListed)
      .map(({ title, inputs, reply }) => ({ title, inputs, ...(reply !== undefined && { reply }) })),
    caseCount: program.cases.length,
    tables: program.tables,
    specHash: program.specHash,
    uses: program.uses,
    ...(program.scoped && { lexicon: program.scoped.report }),
    tasks: [],
    tools: [],
    taskModels: [],
    calls: { least: 1 },
  };
}
