// `parlance/run`: the entry for browsers and edge workers. It has no documents, importers or authoring aids, and loads heavy parts on demand.

import { compile as compileWith } from '../../core/compiler/compile.ts';
import type { Compiled } from '../../core/compiler/compiled.ts';
import { readReply as read, type ReadOptions, type ReadResult } from '../../core/contract/read/read-reply.ts';
import type { RunResult } from '../../core/records/summary.ts';
import type { CompileOptions } from '../options.ts';
import type { RunOptions } from '../run-in.ts';
import { loader } from './lazy.ts';
import { runSmall } from './run.ts';
import { smallWorkspace } from './workspace.ts';

export type { Json } from '../../core/base/json.ts';
export type { Problem } from '../../core/base/problem.ts';
export type { GivenModel } from '../../runtime/providers/given-model.ts';
export type { Unchecked } from '../partial.ts';
export { PromptError, runPacked, type PromptOptions } from './packed.ts';
export type { Compiled, CompileOptions, ReadResult, RunOptions, RunResult };

/** As in `parlance`. The result is a promise only if a part has to be loaded, such as that for regular expressions. */
export function compile(
  source: string,
  options: CompileOptions & { focus?: string } = {},
): Compiled | Promise<Compiled> {
  const { parts } = smallWorkspace(options);
  return loader.settle(() => compileWith(source, { ...parts, inputs: options.inputs, focus: options.focus }));
}

/** As in `parlance`. The result is a promise only if a part has to be loaded, such as that for YAML. */
export function readReply(reply: string, schema: object, options?: ReadOptions): ReadResult | Promise<ReadResult> {
  return loader.settle(() => read(reply, schema, options));
}

/** Compiles a source and runs it on a model. A failure is a result whose `ok` is false. */
export async function run(source: string, options: RunOptions = {}): Promise<RunResult> {
  return runSmall(smallWorkspace(options), source, options);
}
