import type { JsonObject } from '../../core/base/json.ts';
import type { Compiled } from '../../core/compiler/compiled.ts';
import type { FlowTask, Program } from '../../core/compiler/program.ts';
import type { CompileEnvironment } from '../../core/compiler/render.ts';

export interface ExportOptions {
  inputs: JsonObject;
  /** The model to name, as `provider/id`, in place of the file's. */
  model?: string;
  /** For a format that holds one prompt: which task. Without it, the first that calls a model. */
  task?: string;
  /** When it is written, as an ISO date and time. */
  time: string;
}

/** What a writer is given. */
export interface ExportInput extends Omit<ExportOptions, 'task'> {
  program: Program;
  environment: CompileEnvironment;
  /** With the messages of `task`, if there is one. */
  compiled: Compiled;
  task?: FlowTask;
}

/** The file's name, without its folder and ending. */
export function titleOf({ path }: Program): string {
  return path.replace(/^.*\/|\.parl$/gi, '');
}
