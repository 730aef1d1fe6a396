import { refusedTuning, tuneResultOf, type TuneResult } from '../assist/tune/result.ts';
import { openTask } from '../assist/tune/task.ts';
import { checkPlan, defaultTuningCalls, runTuning } from '../assist/tune/tune.ts';
import { Refusal } from '../core/base/refusal.ts';
import { normalizeSource } from '../core/base/source.ts';
import type { RunEvent } from '../core/records/run.ts';
import { headlessHost, type HeadlessOptions } from '../runtime/headless.ts';
import { defaultPath, workspaceFor, type CompileOptions } from './options.ts';

export type { TuneResult };

export interface TuneOptions extends Omit<CompileOptions, 'inputs'>, HeadlessOptions {
  /** `provider/id`, or several to find the cheapest that is good enough. `baseUrl` and `apiKey` are for the provider of the first. */
  model: string | string[];
  /** The model that rewrites the prompt's text. With none, or `'none'`, only examples and cuts are tried. */
  teacher?: string;
  judge?: string;
  /** Decides which cases are held out. 0 by default. */
  seed?: number;
  /** For the whole tuning. 600 by default. */
  maxCalls?: number;
  signal?: AbortSignal;
  onEvent?(event: RunEvent): void;
}

/** Looks for a prompt that does better on a source's cases, and gives what `parlance tune --json` prints. */
export async function tune(source: string, options: TuneOptions): Promise<TuneResult> {
  const { path = defaultPath, judge, seed, maxCalls = defaultTuningCalls, signal, onEvent: journal } = options;
  const models = [...new Set([options.model].flat())];
  const teacher = options.teacher === 'none' ? undefined : options.teacher;
  const plan = { columns: models.map((model) => ({ label: model, model })), teacher, judge, maxCalls };
  const isAllowed = ({ name }: { name: string }): boolean =>
    !!options.approve || Object.hasOwn(options.tools ?? {}, name);
  try {
    checkPlan(plan);
    const task = await openTask(path, normalizeSource(source), workspaceFor(options), { seed, isAllowed });
    return tuneResultOf(
      await runTuning(
        task,
        { ...plan, signal, journal },
        headlessHost(options, () => models[0]),
      ),
      path,
      source,
    );
  } catch (thrown) {
    if (thrown instanceof Refusal) return refusedTuning(source, thrown.message);
    throw thrown;
  }
}
