import { decodeText } from './bundle/decode.ts';
import { visitTable } from './bundle/sheets/read.ts';
import { filesOf, resolvePath } from './core/base/files.ts';
import type { JsonObject } from './core/base/json.ts';
import { check, type CheckOptions } from './core/compiler/check.ts';
import { compile as compileWith } from './core/compiler/compile.ts';
import type { Compiled } from './core/compiler/compiled.ts';
import { engines } from './core/compiler/engines.ts';
import { prepare } from './core/compiler/render.ts';
import { resultOf, type RunResult } from './core/records/summary.ts';
import { toJson } from './core/types/input.ts';
import { defaultMaxCalls, headlessHost, type HeadlessOptions } from './runtime/headless.ts';
import type { Listeners } from './runtime/recorder.ts';
import { runProgram } from './runtime/run.ts';

export type { Diagnostic, Edit, Fix } from './core/base/diagnostic.ts';
export type { Json } from './core/base/json.ts';
export type { Message } from './core/base/message.ts';
export type { Problem } from './core/base/problem.ts';
export type { ModelSettings } from './core/base/settings.ts';
export type { Compiled, Input, Span } from './core/compiler/compiled.ts';
export type { RunEvent } from './core/records/run.ts';
export type { Type } from './core/types/type.ts';
export type { Progress } from './runtime/recorder.ts';
export type { RunResult };

export { format } from './core/authoring/format.ts';
export type { Lexicon, Term } from './core/lexicon/lexicon.ts';
export { parseLexicon } from './core/lexicon/parse.ts';
export { readReply, type ReadResult } from './core/contract/read/read-reply.ts';
export { indexDocument, type DocumentIndex } from './core/text/quotes/index-document.ts';

export interface CompileOptions {
  inputs?: Record<string, unknown>;
  /** The workspace's other files, by their path from the source's folder. Those in `library/` are the person's library. */
  files?: Record<string, string | Uint8Array>;
  /** The source's own path, as diagnostics should name it. */
  path?: string;
}

export interface RunOptions extends CompileOptions, HeadlessOptions, Listeners {
  /** `provider/id`. It beats the file's `@model`. */
  model?: string;
  /** The most requests that the run may make, retries and fallbacks included. 200 by default. */
  maxCalls?: number;
  signal?: AbortSignal;
}

/** What the compiler is handed, from what a caller of the library gives. */
function surroundingsOf({ path = 'main.parl', files }: CompileOptions): CheckOptions {
  const texts = Object.entries(files ?? {}).map(([name, content]): [string, string | Uint8Array] => [
    resolvePath(path, name),
    typeof content === 'string'
      ? content
      : content instanceof Uint8Array
        ? (decodeText(content) ?? content)
        : new Uint8Array(),
  ]);
  return { path, files: filesOf(new Map(texts)), ...engines, visitTable };
}

/** Finds a source's mistakes, and gives the messages that it would send with these inputs. It calls no model. */
export function compile(source: string, options: CompileOptions = {}): Compiled {
  return compileWith(source, { ...surroundingsOf(options), inputs: options.inputs });
}

/** Compiles a source and runs it on a model. A failure is a result whose `ok` is false, never a throw. */
export async function run(source: string, options: RunOptions = {}): Promise<RunResult> {
  const surroundings = surroundingsOf(options);
  const { model, maxCalls = defaultMaxCalls, signal, onEvent, onProgress } = options;
  const program = check(source, surroundings);
  const given = toJson(options.inputs ?? {});
  // Inputs that are not JSON are passed on as they are, for the compiler to name the one at fault.
  const inputs = ('value' in given ? given.value : options.inputs) as JsonObject;
  const host = headlessHost(options, () => model ?? prepare(program, inputs, surroundings).rendering.settings.model);
  return resultOf(
    await runProgram(
      program,
      { inputs, files: surroundings.files, model, allowance: { maxCalls }, signal, onEvent, onProgress },
      host,
    ),
  );
}
