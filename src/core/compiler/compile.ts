import { mergeDiagnostics } from '../base/reporter.ts';
import { check, type CheckOptions } from './check.ts';
import type { Compiled, Rendering } from './compiled.ts';
import type { FlowTask, Program } from './program.ts';
import { prepare, type CompileEnvironment } from './render.ts';
import type { GivenInputs } from './rendering/inputs.ts';
import { callRange, outlinesOf, survey } from './tasks/survey.ts';

/** The result is copied to the page at each keystroke, and a table may be long. */
const rowsListed = 20;

export interface CompileOptions extends CheckOptions {
  inputs?: Readonly<Record<string, unknown>>;
  /** The task whose messages to give. What it reads of other tasks stays a placeholder. */
  focus?: string;
}

/** Checks a source and renders it with these inputs. The same arguments give the same result for everyone. */
export function compile(source: string, options: CompileOptions = {}): Compiled {
  return compileFocused(check(source, options), options);
}

export function compileFocused(program: Program, options: CompileOptions): Compiled {
  const { inputs = {}, focus = '' } = options;
  const compiled = compileProgram(program, inputs, options);
  const task = program.flow?.tasks.get(focus);
  return task ? focusedOn(task, compiled, previewTask(program, task, inputs, options)) : compiled;
}

/** With the messages of one of its tasks. */
export function focusedOn({ id, output: { form, type } }: FlowTask, whole: Compiled, preview: Rendering): Compiled {
  const { messages, sourceMap, budget, offered, schema, settings } = preview;
  return { ...whole, messages, sourceMap, budget, offered, focus: { id, schema, settings, output: { form, type } } };
}

/** For its first item, if it has any. What it reads of other tasks stays a placeholder. */
export function previewTask(
  program: Program,
  task: FlowTask,
  inputs: GivenInputs,
  environment: CompileEnvironment,
): Rendering {
  const { items, rendering } = prepare(program, inputs, environment, { task });
  if (!items?.length) return rendering;
  return prepare(program, inputs, environment, { task, item: { value: items[0]!, index: 0 } }).rendering;
}

/** A checked program, rendered with these inputs. `whole` spares preparing it again. */
export function compileProgram(
  program: Program,
  inputs: GivenInputs,
  environment: CompileEnvironment,
  whole = prepare(program, inputs, environment),
): Compiled {
  const { rendering } = whole;
  const surveyed = survey(program, whole, inputs, environment);
  const diagnostics = mergeDiagnostics(
    program.diagnostics,
    [...rendering.diagnostics, ...surveyed.diagnostics],
    program,
  );
  const { form, type } = program.main.output;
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
    tasks: outlinesOf(program),
    ...(program.ground && { isGrounded: true }),
    tools: surveyed.tools,
    taskModels: surveyed.models,
    calls: callRange(surveyed),
  };
}
