// A run from code, whichever entry made its workspace.

import type { Json, JsonObject } from '../core/base/json.ts';
import { withoutCases } from '../core/compiler/checks/checker.ts';
import type { Compiled } from '../core/compiler/compiled.ts';
import type { Program } from '../core/compiler/program.ts';
import { resultOf, type RunResult } from '../core/records/summary.ts';
import { toJson } from '../core/types/input.ts';
import type { Workspace } from '../core/workspace/workspace.ts';
import { modelsOf } from '../runtime/call/choose-model.ts';
import { systemClock } from '../runtime/clock.ts';
import { defaultMaxCalls, headlessHost, type HeadlessOptions } from '../runtime/headless.ts';
import { HookRunner, type Hooks } from '../runtime/hooks.ts';
import { withGivenModel } from '../runtime/given-host.ts';
import type { GivenModel } from '../runtime/providers/given-model.ts';
import type { Listeners } from '../runtime/recorder.ts';
import { runProgram } from '../runtime/run.ts';
import { defaultPath, type CompileOptions } from './options.ts';
import { withPartials } from './partial.ts';

export interface RunOptions extends CompileOptions, HeadlessOptions, Listeners {
  /** `provider/id`, or a language model of the `ai` package. It beats the file's `@model`. */
  model?: string | GivenModel;
  /** The most requests that the run may make, retries and fallbacks included. 200 by default. */
  maxCalls?: number;
  signal?: AbortSignal;
  /** One that throws or takes too long changes nothing, and is among the result's warnings. */
  hooks?: Hooks;
  /** How long each call of a hook may take. Five seconds by default. */
  hookTimeoutMs?: number;
  /** Is given the value as far as it has come. No rule has seen it, and a repair starts it again. */
  onPartial?(partial: { unchecked: Json }): void;
}

const defaultHookTimeoutMs = 5000;

/** `getReady` may ask for what the program will need, within `settle`. */
export async function runIn(
  given: Workspace,
  source: string,
  options: RunOptions,
  getReady?: (program: Program) => void,
): Promise<RunResult> {
  // A run has no use for cases, so their table need not be there.
  const workspace = given.with({ visitTable: withoutCases(given.parts.visitTable) });
  const { maxCalls = defaultMaxCalls, signal, path = defaultPath } = options;
  const limit = { ms: options.hookTimeoutMs ?? defaultHookTimeoutMs, clock: systemClock, signal };
  const hooks = new HookRunner(options.hooks ?? {}, limit);
  const changed = await hooks.run('beforeCompile', { source, path });
  const program = await workspace.settle(() => workspace.check(path, changed?.source ?? source));
  await workspace.settle(() => getReady?.(program));
  const json = toJson(options.inputs ?? {});
  // Inputs that are not JSON are passed on as they are, for the compiler to name the one at fault.
  const inputs = ('value' in json ? json.value : options.inputs) as JsonObject;
  const compiled = (): Compiled => workspace.compile(program, inputs);
  if (hooks.has('afterCompile')) await hooks.run('afterCompile', await workspace.settle(compiled));

  const [named, object] = typeof options.model === 'string' ? [options.model] : [undefined, options.model];
  // An object has its own address and key, so `baseUrl` and `apiKey` are then for no provider.
  const usual = await workspace.settle(() =>
    headlessHost(options, () => (object ? undefined : (named ?? modelsOf({}, compiled())[0]))),
  );
  const { host, model } = object ? withGivenModel(usual, object) : { host: usual, model: named };
  const listeners = withPartials(options, program);
  const result = resultOf(
    await runProgram(program, { inputs, workspace, model, allowance: { maxCalls }, signal, hooks, ...listeners }, host),
  );
  const failures = [...new Set(hooks.failures)].map((message) => ({ code: 'hook-failed', message }));
  return { ...result, warnings: [...result.warnings, ...failures] };
}
