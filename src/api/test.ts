import { readBaseline, testResultOf, type FileReport, type TestResult } from '../bundle/results/json.ts';
import { caseCellsOf } from '../bundle/trial-table.ts';
import { limits } from '../core/base/limits.ts';
import { chooseModel } from '../runtime/call/choose-model.ts';
import { defaultMaxCalls, headlessHost, type HeadlessOptions } from '../runtime/headless.ts';
import { runSuite } from '../runtime/suite/run-suite.ts';
import { Suite } from '../runtime/suite/suite.ts';
import { defaultPath, workspaceFor, type CompileOptions } from './options.ts';

export type { TestResult };

export interface TestOptions extends Omit<CompileOptions, 'inputs'>, HeadlessOptions {
  /** `provider/id`, or several to compare. `baseUrl` and `apiKey` are for the provider of the first. */
  model?: string | string[];
  /** The model that judges, in place of the one that replied. */
  judge?: string;
  repeat?: number;
  /** The least share of cases that must pass, from 0 to 1. */
  minPass?: number;
  /** An earlier result. It is then `ok` unless the prompt is worse than that, with `p` below 0.05. */
  baseline?: unknown;
  /** Sends nothing, and skips the cases that need a call. */
  offline?: boolean;
  /** The most requests for one case. 200 by default. */
  maxCalls?: number;
  signal?: AbortSignal;
}

/** Runs a source's cases, and gives what `parlance test --json` prints. It throws only for an option that cannot be right. */
export async function test(source: string, options: TestOptions = {}): Promise<TestResult> {
  const { path = defaultPath, judge, repeat = 1, minPass, offline, maxCalls = defaultMaxCalls, signal } = options;
  if (!Number.isInteger(repeat) || repeat < 1 || repeat > limits.repeats)
    throw new RangeError(`\`repeat\` is ${repeat}, and must be a whole number from 1 to ${limits.repeats}.`);
  if (minPass !== undefined && !(minPass >= 0 && minPass <= 1))
    throw new RangeError(`\`minPass\` is ${minPass}, and must be from 0 to 1.`);
  const baseline = options.baseline === undefined ? undefined : readBaseline(options.baseline);

  const workspace = workspaceFor(options);
  const program = await workspace.settle(() => workspace.check(path, source));
  const { settings } = await workspace.settle(() => workspace.compile(program, {}));
  const named = [...new Set([options.model].flat())];
  const models = (named.length ? named : [undefined]).map((model) => ({
    model,
    chosen: chooseModel({ model }, settings)?.model,
  }));
  const plan = {
    columns: models.map(({ model, chosen }) => ({ label: chosen ?? 'no model', model })),
    repeats: repeat,
    judge,
  };
  const report: FileReport = { path, specHash: program.specHash, plan, trials: [] };
  const mistake = program.diagnostics.find(({ severity }) => severity === 'error');
  if (mistake) report.error = `Line ${mistake.line}: ${mistake.message}`;
  else if (program.cases.length === 0) report.error = 'There are no cases. Add a `@case` or `@cases`.';
  else {
    const suite = new Suite(program, workspace, plan);
    const host = headlessHost(options, () => models[0]!.chosen);
    report.trials = await runSuite(suite, await suite.slots(), { allowance: { maxCalls }, signal, offline }, host);
    report.cells = caseCellsOf(program);
    report.wasStopped = signal?.aborted && report.trials.some(({ status }) => status === 'unfinished');
  }
  return testResultOf([report], { minPass, baseline, offline });
}
