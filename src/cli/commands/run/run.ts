import { Command, Option } from 'commander';
import { promptTokens, replyFiles } from '../../../api/internal/language.ts';
import { passesOf, replyHints, resultOf, type RunEvent } from '../../../api/internal/records.ts';
import {
  chooseModel,
  contextWarning,
  defaultMaxCalls,
  exactRequest,
  firstCall,
  fullModelName,
  isProblem,
  modelsOf,
  newHeader,
  noModel,
  printRequest,
  refusalOf,
  runProgram,
  type Call,
  type Host,
} from '../../../api/internal/runtime.ts';
import { inputOption, inputsOption } from '../../files/inputs.ts';
import { workspaceOption } from '../../files/disk-workspace.ts';
import { writeFiles } from '../../files/write-files.ts';
import { journalOf, saveRun } from '../../history-files.ts';
import { readConfig } from '../../host/config.ts';
import { commandHost, interruption } from '../../host/host.ts';
import { allowOption, Asker } from '../../host/questions.ts';
import {
  checkedModel,
  defaultsOf,
  settingsOfFlags,
  withSettingOptions,
  type SettingFlags,
} from '../../host/settings.ts';
import { fileStore } from '../../host/values.ts';
import { offerLiveModels } from '../../print/live-models.ts';
import { RunPrinter } from '../../print/run-printer.ts';
import { describeCalls, describeTask } from '../../print/tasks.ts';
import { exitStatus, note, print, printJson, printTable, UsageError } from '../../print/terminal.ts';
import { followUp, resume } from './earlier.ts';
import { firstTurn, type RunTarget, type TargetFlags } from './target.ts';

interface Flags extends TargetFlags, SettingFlags {
  profile?: string;
  allow?: string[];
  save?: string;
  history: boolean;
  outputDir?: string;
  overwrite?: boolean;
  verbose?: boolean;
}

export function runCommand(): Command {
  const command = new Command('run')
    .description('run a prompt on a model, and print the reply')
    .argument('[file]', 'a prompt file, - for standard input, or a sentence to send')
    .option('-p, --prompt <text>', 'the prompt itself, in place of a file')
    .option('-s, --system <text>', "goes before the prompt's own system message")
    .addOption(
      new Option('--template <name>', 'build the prompt on this template; auto picks one, with no model').conflicts([
        'continue',
        'from',
        'resume',
      ]),
    )
    .addOption(inputOption())
    .addOption(inputsOption().conflicts(['template', 'continue', 'from']))
    .addOption(workspaceOption())
    .addOption(
      new Option('--no-library', 'use neither your own templates nor your global lexicon').conflicts([
        'template',
        'continue',
        'from',
        'resume',
      ]),
    )
    .option('-m, --model <provider/id>', "the model, in place of the file's @model")
    .option('--profile <name>', 'the settings to use where the file has none')
    .option('-c, --continue', 'say this next in this folder’s last run, whose contract stays in force')
    .option('--from <run>', 'the same, in the run of this name or id')
    .addOption(
      new Option(
        '--resume [run]',
        'take up a run with tasks that failed or was stopped (default: this folder’s last)',
      ).conflicts(['continue', 'from', 'prompt']),
    )
    .addOption(allowOption())
    .addOption(
      new Option('--save <name>', 'name this run, to come back to it; it is never pruned').conflicts('history'),
    )
    .option('--no-history', 'keep no record of this run')
    .option('--output-dir <folder>', "write the reply's files, or its code blocks, into this folder")
    .option('--overwrite', 'let --output-dir replace files that exist')
    .option('--dry-run', 'print the request with no key in it, or the tasks, and send nothing')
    .option('--json', 'print the outcome as JSON, also on failure')
    .addOption(new Option('-q, --quiet', 'print only the reply and errors').conflicts('verbose'))
    .option('-v, --verbose', 'also print each request, reply and fix');
  return withSettingOptions(command, 'to make').action(run);
}

function openTarget(argument: string | undefined, flags: Flags): Promise<RunTarget> {
  if (argument !== undefined && flags.prompt !== undefined)
    throw new UsageError('Give a file or --prompt, and not both.');
  if (flags.resume !== undefined) return resume(argument, flags);
  return flags.continue || flags.from !== undefined
    ? followUp(flags.prompt ?? argument, flags)
    : firstTurn(argument, flags);
}

async function run(argument: string | undefined, flags: Flags): Promise<void> {
  const { baseUrl, maxCalls = defaultMaxCalls, outputDir } = flags;
  const config = await readConfig();
  const flagged = settingsOfFlags(flags);
  checkedModel(flags.model);
  const target = await openTarget(argument, flags);
  const { program, location, workspace, served, inputs, sources, system, turns, compiled, parent, resumed } = target;
  const printer = new RunPrinter({ ...flags, streams: compiled.output.form === 'text' });
  for (const text of target.remarks) (compiled.ok ? printer.remark : note)(text);

  const before = parent?.chosen;
  const inherited = resumed ? before?.model : (parent?.summary?.model ?? undefined);
  // Otherwise what was said to a private server would go to the provider's usual address.
  if (parent?.readdressed && !baseUrl && !flags.model && !flags.profile)
    throw new UsageError('That run was given --base-url. Give it again, or name a model with --model.');
  const chosen = {
    model: flags.model ?? (flags.profile ? undefined : inherited),
    profile: flags.profile ?? before?.profile,
    settings: { ...before?.settings, ...flagged },
  };
  const { settings } = chosen;
  const defaults = defaultsOf(config, chosen.profile);
  const named = { model: chosen.model, profile: defaults.settings };
  const model = chooseModel(named, compiled.settings)?.model;
  const host = await commandHost({
    config,
    allDefaults: [defaults],
    baseUrl,
    models: modelsOf(named, compiled),
    ask: new Asker(flags.allow).questions(location, served),
    tools: served.tools,
    store: fileStore(location.root),
  });
  const overrides = { system, turns, settings, profile: defaults.settings };
  // With no model named there is no request, but still a prompt to show.
  const call = firstCall(compiled, fullModelName(model ?? 'echo', host.connections), overrides);
  const tooLong = await contextWarning(call.model, promptTokens(call.messages), call.settings.maxTokens);
  if (tooLong) printer.remark(`warning: ${tooLong}`);
  if (flags.dryRun) return program.flow ? showPlan(target, flags.json) : showRequest(target, call, host, flags.json);

  const header = { ...newHeader(program, host.clock), ...(parent && { parent: parent.id }) };
  const title = flags.save ?? parent?.title;
  let isKept = flags.history && (config.history !== false || !!title);
  const added = {
    root: location.root,
    folder: process.cwd(),
    chosen,
    ...(baseUrl && { readdressed: true }),
    ...(title && { title, pinned: true }),
  };
  const write = journalOf(header, added);
  const journal = (event: RunEvent): void => {
    try {
      if (isKept) write(event);
    } catch (error) {
      warnUnkept(error);
    }
  };
  function warnUnkept(error: unknown): void {
    isKept = false;
    note(`warning: The run was not put into the history. ${(error as Error).message}`);
  }
  const options = {
    header,
    inputs,
    workspace,
    sources,
    model: chosen.model,
    previous: resumed?.[0],
    olderTries: resumed?.slice(1),
    fresh: !flags.cache,
    allowance: { maxCalls },
    signal: interruption(),
    journal,
  };
  const record = await runProgram(program, { ...options, ...overrides, ...printer.listeners }, host);
  const result = resultOf(record);
  printer.finish(result);
  await offerLiveModels(result.model, result.error, host);
  for (const { message } of result.ok ? replyHints(program, record) : []) printer.remark(`hint: ${message}`);

  const passes = passesOf(record.events);
  const asked = result.model || passes.some(({ end }) => end?.error?.code !== noModel().code);
  const canResume = !result.ok && passes.some(({ end }) => end?.status === 'failed' || end?.status === 'stopped');
  if (asked && isKept) await saveRun(record, added).catch(warnUnkept);
  if (asked && isKept && canResume)
    printer.remark(`\`parlance run --resume ${record.id.slice(0, 8)}\` keeps what is done.`);
  // The result of tasks is not one reply.
  const text = program.flow && typeof result.output === 'string' ? result.output : printer.text;
  const done =
    result.ok &&
    (outputDir === undefined ||
      (await writeFiles(replyFiles(text, result.output, compiled.output.form), outputDir, flags.overwrite)));
  if (result.error?.code === noModel().code) note('Name one with --model. `parlance models` lists them.');
  if (!done) process.exitCode = result.error?.code === noModel().code ? exitStatus.usage : exitStatus.failed;
}

async function showRequest(
  { compiled }: RunTarget,
  call: Omit<Call, 'why'>,
  host: Host,
  json?: boolean,
): Promise<void> {
  const request = refusalOf(compiled) ?? (await exactRequest(call, host));
  if (isProblem(request)) {
    note(`error: ${request.message}`);
    process.exitCode = exitStatus.failed;
  } else if (json) printJson(request);
  else print(printRequest(request));
}

function showPlan({ compiled }: RunTarget, json?: boolean): void {
  const { tasks, calls, tools } = compiled;
  const refusal = refusalOf(compiled);
  if (refusal) {
    note(`error: ${refusal.message}`);
    process.exitCode = exitStatus.failed;
  } else if (json) printJson({ tasks, calls, tools });
  else {
    printTable(tasks.map((task) => [task.id, describeTask(task)]));
    print(describeCalls(calls));
    note("`parlance compile` prints each task's messages.");
  }
}
