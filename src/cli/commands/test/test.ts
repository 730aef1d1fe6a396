import { Command, InvalidArgumentError, Option } from 'commander';
import { limits, type ModelSettings, type Problem } from '../../../api/internal/base.ts';
import { caseCellsOf, type Column, type FileReport } from '../../../api/internal/records.ts';
import {
  batchColumn,
  checkBatch,
  chooseModel,
  defaultMaxCalls,
  describeEstimate,
  estimateSuite,
  isProblem,
  modelsOf,
  mostResultBytes,
  readBatchResults,
  repeatsIn,
  runSuite,
  Suite,
  withResults,
  writeBatch,
  type BatchResult,
  type Host,
  type TrialSlot,
} from '../../../api/internal/runtime.ts';
import { workspaceOption } from '../../files/disk-workspace.ts';
import { openPrompt, type PromptFlags } from '../../files/open-prompt.ts';
import { readText } from '../../files/read.ts';
import { readConfig } from '../../host/config.ts';
import { commandHost, interruption } from '../../host/host.ts';
import { allowOption, Asker } from '../../host/questions.ts';
import {
  checkedModel,
  collect,
  defaultsOf,
  settingsOfFlags,
  withSettingOptions,
  type Defaults,
  type SettingFlags,
} from '../../host/settings.ts';
import { offerLiveModels } from '../../print/live-models.ts';
import { exitStatus, note, print, UsageError, wholeNumber, write } from '../../print/terminal.ts';
import { progressLine } from '../../print/test-report.ts';
import { finish, openGate, withOutcomeOptions, type OutcomeFlags } from './outcome.ts';
import { isLessonFolder, lessonReport } from './lesson.ts';

interface Flags extends PromptFlags, SettingFlags, OutcomeFlags {
  model?: string[];
  profile?: string[];
  judge?: string;
  allow?: string[];
  repeat: number;
  filter?: string;
  batch?: boolean;
  results?: string;
  finish?: boolean;
}

export function testCommand(): Command {
  const command = new Command('test')
    .description("run prompts' cases, and report which pass")
    .argument('<files...>', 'prompt files, or folders of lessons')
    .addOption(workspaceOption())
    .option(
      '-m, --model <provider/id>',
      "a model, in place of the file's @model; give several to compare them",
      collect,
    )
    .option('--profile <name>', 'a profile; give several to compare them', collect)
    .option('--judge <provider/id>', 'the model that judges (default: the one that replied)')
    .option(
      '--repeat <n>',
      'how often to run each case; repeats never come from the cache',
      wholeNumber(1, limits.repeats),
      1,
    )
    .addOption(allowOption())
    .option('--filter <text>', 'only the cases whose title holds this')
    .option('--shard <i/n>', 'only every nth case, starting with the ith', readShard)
    .option('--offline', 'send nothing, and skip the cases that need a call')
    .option('--dry-run', 'print the estimate, and send nothing')
    .addOption(
      new Option('--batch', "print the requests for the model's batch service, and send nothing").conflicts('results'),
    )
    .option('--results <file>', "check a batch's results, and send nothing")
    .option('--finish', 'with --results, make the calls that judges and follow-up turns need');
  return withSettingOptions(withOutcomeOptions(command), 'for one case').action(test);
}

function readShard(text: string): Flags['shard'] {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count) throw new InvalidArgumentError('Write it as 2/5, for the second of five.');
  return { index, count };
}

function orRefuse<T extends object>(result: T | Problem): T {
  if (isProblem(result)) throw new UsageError(result.message);
  return result;
}

/** Each model under each profile. */
function columnsOf(flags: Flags, allDefaults: Defaults[], own: ModelSettings): Column[] {
  const settings = settingsOfFlags(flags);
  return [...new Set(flags.model ?? [undefined])].flatMap((model) =>
    allDefaults.map(({ name = '', settings: under }) => ({
      label: [chooseModel({ model, profile: under }, own)?.model ?? 'no model', flags.profile && name]
        .filter(Boolean)
        .join(', '),
      model,
      settings,
      profile: { name, settings: under },
    })),
  );
}

async function test(paths: string[], flags: Flags): Promise<void> {
  [...(flags.model ?? []), flags.judge].forEach(checkedModel);
  const isSingle = paths.length === 1 && (flags.model?.length ?? 1) === 1 && (flags.profile?.length ?? 1) === 1;
  if ((flags.batch || flags.results) && !isSingle) throw new UsageError('A batch is for one file, on one model.');
  const gate = await openGate(flags, paths);
  const config = await readConfig();
  const allDefaults = (flags.profile ?? [undefined]).map((name) => defaultsOf(config, name));
  const results =
    flags.results === undefined
      ? undefined
      : orRefuse(readBatchResults(await readText(flags.results, mostResultBytes)));
  const prompts = [];
  const reports: FileReport[] = [];
  for (const path of paths) {
    if (isLessonFolder(path)) reports.push(await lessonReport(path));
    else prompts.push({ path, ...(await openPrompt(path, { workspace: flags.workspace })) });
  }

  const signal = interruption();
  const asker = new Asker(flags.allow);
  let casesBefore = 0;
  for (const { path, program, workspace, served, compiled, printed } of prompts) {
    const shown = printed.filter((_, index) => compiled.diagnostics[index]?.severity !== 'hint');
    const error = program.diagnostics.find(({ severity }) => severity === 'error');
    if (error || !flags.quiet) shown.forEach(note);
    const columns = results
      ? [batchColumn(results, flags.model?.[0])]
      : columnsOf(flags, allDefaults, compiled.settings);
    const plan = { columns, repeats: results ? repeatsIn(results) : flags.repeat, judge: flags.judge };
    const report: FileReport = {
      path,
      specHash: program.specHash,
      plan,
      trials: [],
      error: error && `Line ${error.line}: ${error.message}`,
    };
    reports.push(report);
    if (error) continue;

    const suite = new Suite(program, workspace, plan);
    const { index, count } = flags.shard ?? { index: 1, count: 1 };
    const filter = flags.filter?.toLowerCase() ?? '';
    const slots = await suite.slots(
      [],
      ({ title }, at) => (casesBefore + at) % count === index - 1 && title.toLowerCase().includes(filter),
    );
    casesBefore += program.cases.length;
    const models = [
      flags.judge,
      ...columns.flatMap(({ model, profile }) => modelsOf({ model, profile: profile?.settings }, compiled)),
    ];
    // Cases write no file, and keep no value past their own run.
    const outside = { tools: served.tools, ask: { approve: asker.approval(served) } };
    const host = await commandHost({ config, allDefaults, baseUrl: flags.baseUrl, models, ...outside });
    if (flags.batch) return write(orRefuse(await writeBatch(suite, slots, host)).text);
    report.trials = await tryCases(suite, slots, { ...flags, path, signal }, results, host);
    report.cells = caseCellsOf(program);
    report.wasStopped = signal.aborted && report.trials.some(({ status }) => status === 'unfinished');
  }
  if (!flags.dryRun) await finish(reports, flags, gate, casesBefore);
  else if (reports.some(({ error }) => error)) process.exitCode = exitStatus.failed;
}

async function tryCases(
  suite: Suite,
  slots: TrialSlot[],
  flags: Flags & { path: string; signal: AbortSignal },
  results: BatchResult[] | undefined,
  host: Host,
): Promise<FileReport['trials']> {
  const { maxCalls = defaultMaxCalls, signal, quiet, dryRun, path } = flags;
  const offline = results ? !flags.finish : flags.offline;
  if (dryRun || (!quiet && !offline && !results)) {
    const estimate = await estimateSuite(suite, slots, host);
    if (dryRun || estimate.calls > 0) (dryRun ? print : note)(`${path}: ${describeEstimate(estimate)}`);
    if (dryRun) return [];
  }
  const progress = progressLine(quiet ? 0 : slots.length);
  const options = { allowance: { maxCalls }, signal, offline, fresh: !flags.cache, onTrial: progress.onTrial };
  const trials = results
    ? await checkBatch(suite, orRefuse(await withResults(suite, slots, results)), options, host)
    : await runSuite(suite, slots, options, host);
  progress.clear();
  const refused = trials.find(({ problems }) => problems[0]?.code === 'unknown-model');
  await offerLiveModels(refused?.summary.model, refused?.problems[0], host);
  return trials;
}
