import type { JsonObject } from '../core/base/json.ts';
import type { Compiled } from '../core/compiler/compiled.ts';
import { resultOf, type RunResult } from '../core/records/summary.ts';
import { toJson } from '../core/types/input.ts';
import { modelsOf } from '../runtime/call/choose-model.ts';
import { systemClock } from '../runtime/clock.ts';
import { defaultMaxCalls, headlessHost, type HeadlessOptions } from '../runtime/headless.ts';
import { HookRunner, type Hooks } from '../runtime/hooks.ts';
import type { Listeners } from '../runtime/recorder.ts';
import { runProgram } from '../runtime/run.ts';

import { defaultPath, workspaceFor, type CompileOptions } from './options.ts';

export interface RunOptions extends CompileOptions, HeadlessOptions, Listeners {
  /** `provider/id`. It beats the file's `@model`. */
  model?: string;
  /** The most requests that the run may make, retries and fallbacks included. 200 by default. */
  maxCalls?: number;
  signal?: AbortSignal;
  /** One that throws or takes too long changes nothing, and is among the result's warnings. */
  hooks?: Hooks;
  /** How long each call of a hook may take. Five seconds by default. */
  hookTimeoutMs?: number;
}

const defaultHookTimeoutMs = 5000;

/** Compiles a source and runs it on a model. A failure is a result whose `ok` is false, never a throw. */
export async function run(source: string, options: RunOptions = {}): Promise<RunResult> {
  const gaps: string[] = [];
  const workspace = workspaceFor(options, gaps);
  const { model, maxCalls = defaultMaxCalls, signal, onEvent, onProgress, path = defaultPath } = options;
  const limit = { ms: options.hookTimeoutMs ?? defaultHookTimeoutMs, clock: systemClock, signal };
  const hooks = new HookRunner(options.hooks ?? {}, limit);
  const changed = await hooks.run('beforeCompile', { source, path });
  const program = await workspace.settle(() => workspace.check(path, changed?.source ?? source));
  const given = toJson(options.inputs ?? {});
  // Inputs that are not JSON are passed on as they are, for the compiler to name the one at fault.
  const inputs = ('value' in given ? given.value : options.inputs) as JsonObject;
  const compiled = (): Compiled => workspace.compile(program, inputs);
  if (hooks.has('afterCompile')) await hooks.run('afterCompile', await workspace.settle(compiled));
  const host = await workspace.settle(() => headlessHost(options, () => model ?? modelsOf({}, compiled())[0]));
  const result = resultOf(
    await runProgram(
      program,
      { inputs, workspace, model, allowance: { maxCalls }, signal, hooks, onEvent, onProgress },
      host,
    ),
  );
  const failures = [...new Set(hooks.failures)].map((message) => ({ code: 'hook-failed', message }));
  const lacking = gaps.map((message) => ({ code: 'document-gap', message }));
  return { ...result, warnings: [...result.warnings, ...lacking, ...failures] };
}
