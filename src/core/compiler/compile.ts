import { locate } from '../base/reporter.ts';
import { check, type CheckOptions } from './check.ts';
import type { Compiled } from './compiled.ts';
import { render } from './render.ts';

export interface CompileOptions extends CheckOptions {
  inputs?: Readonly<Record<string, unknown>>;
}

/** Checks a source and renders it with these inputs. The same arguments give the same result for everyone. */
export function compile(source: string, options: CompileOptions = {}): Compiled {
  const program = check(source, options);
  const rendering = render(program, options.inputs ?? {}, options.regex);
  const diagnostics = locate([...program.diagnostics, ...rendering.diagnostics], program.source, program.path);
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
    cases: program.cases.map(({ title, inputs }) => ({ title, inputs })),
    specHash: program.specHash,
    tasks: [],
  };
}
