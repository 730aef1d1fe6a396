import { Command, Option } from 'commander';
import { asOneText, type Message } from '../core/base/message.ts';
import { replyFiles } from '../core/contract/reply-files.ts';
import { replyHints } from '../core/records/hints.ts';
import { resultOf } from '../core/records/summary.ts';
import { promptTokens } from '../core/text/tokens.ts';
import type { Call } from '../runtime/call.ts';
import { newHeader } from '../runtime/header.ts';
import { defaultMaxCalls } from '../runtime/headless.ts';
import type { Host } from '../runtime/host.ts';
import { noModel } from '../runtime/problems.ts';
import { contextWarning } from '../runtime/providers/context-size.ts';
import { fullModelName } from '../runtime/providers/table.ts';
import { isProblem } from '../runtime/providers/target.ts';
import { refusalOf } from '../runtime/refusal.ts';
import { exactRequest, firstCall, printRequest } from '../runtime/request.ts';
import { runProgram } from '../runtime/run.ts';
import { readConfig } from './config.ts';
import { readText } from './files.ts';
import { saveRun } from './history-files.ts';
import { commandHost, interruption } from './host.ts';
import { inputOption } from './inputs.ts';
import { workspaceOption } from './prompt.ts';
import { RunPrinter } from './run-printer.ts';
import { openSubject, type Subject, type SubjectFlags } from './run-subject.ts';
import { checkedModel, settingsOfFlags, standingOf, withSettingOptions, type SettingFlags } from './settings.ts';
import { exitStatus, note, print, printJson } from './terminal.ts';
import { writeFiles } from './write-files.ts';

interface Flags extends SubjectFlags, SettingFlags {
  profile?: string;
  save?: string;
  history: boolean;
  outputDir?: string;
  overwrite?: boolean;
  dryRun?: boolean;
  json?: boolean;
  quiet?: boolean;
  verbose?: boolean;
}

export function runCommand(): Command {
  const command = new Command('run')
    .description('run a prompt on a model, and print the reply')
    .argument('[file]', 'a prompt file, - for standard input, or a sentence to send')
    .option('-p, --prompt <text>', 'the prompt itself, in place of a file')
    .option('-s, --system <text>', "goes before the prompt's own system message")
    .addOption(inputOption())
    .addOption(workspaceOption())
    .option('-m, --model <provider/id>', "the model, in place of the file's @model")
    .option('--profile <name>', 'the settings to use where the file has none')
    .option('-c, --continue', 'say this next in the last run, whose contract stays in force')
    .option('--from <run>', 'the same, in the run of this name or id')
    .addOption(
      new Option('--save <name>', 'name this run, to come back to it; it is never pruned').conflicts('history'),
    )
    .option('--no-history', 'keep no record of this run')
    .option('--output-dir <folder>', "write the reply's files, or its code blocks, into this folder")
    .option('--overwrite', 'let --output-dir replace files that exist')
    .option('--dry-run', 'print the request with no key in it, and send nothing')
    .option('--json', 'print the outcome as JSON, also on failure')
    .addOption(new Option('-q, --quiet', 'print only the reply and errors').conflicts('verbose'))
    .option('-v, --verbose', 'also print each request, reply and fix');
  return withSettingOptions(command, 'to make').action(run);
}

async function run(argument: string | undefined, flags: Flags): Promise<void> {
  const { baseUrl, maxCalls = defaultMaxCalls, outputDir } = flags;
  const config = await readConfig();
  const standing = standingOf(config, flags.profile);
  const settings = settingsOfFlags(flags);
  checkedModel(flags.model);
  const subject = await openSubject(argument, flags);
  const { program, files, inputs, sources, system, turns, compiled, parent } = subject;
  const printer = new RunPrinter({ ...flags, streams: compiled.output.form === 'text' });
  for (const text of subject.remarks) (compiled.ok ? printer.remark : note)(text);

  const inherited = flags.profile ? undefined : parent?.summary?.model;
  const model = flags.model ?? inherited ?? compiled.settings.model ?? standing.settings.model;
  const host = await commandHost({
    config,
    standings: [standing],
    baseUrl,
    models: [model],
    ask: { reply: askForReply },
  });
  const adjustments = { system, turns, settings, profile: standing.settings };
  // With no model named there is no request, but still a prompt to show.
  const call = firstCall(compiled, fullModelName(model ?? 'echo', host.connections), adjustments);
  const tooLong = await contextWarning(
    call.model,
    promptTokens(call.messages),
    call.settings.maxTokens,
    host.clock.now(),
  );
  if (tooLong) printer.remark(`warning: ${tooLong}`);
  if (flags.dryRun) return showRequest(subject, call, host, flags.json);

  const header = { ...newHeader(program, host.clock), ...(parent && { parent: parent.id }) };
  const options = {
    header,
    inputs,
    files,
    sources,
    model,
    fresh: !flags.cache,
    allowance: { maxCalls },
    signal: interruption(),
  };
  const record = await runProgram(program, { ...options, ...adjustments, ...printer.listeners }, host);
  const result = resultOf(record);
  printer.finish(result);
  for (const { message } of result.ok ? replyHints(program, record) : []) printer.remark(`hint: ${message}`);

  const title = flags.save ?? parent?.title;
  if (result.model && flags.history && (config.history !== false || title)) {
    await saveRun(record, title ? { title, pinned: true } : {}).catch((error: Error) =>
      note(`warning: The run was not put into the history. ${error.message}`),
    );
  }
  const done =
    result.ok &&
    (outputDir === undefined ||
      (await writeFiles(replyFiles(printer.text, result.output, compiled.output.form), outputDir, flags.overwrite)));
  if (!done) process.exitCode = result.error?.code === noModel().code ? exitStatus.usage : exitStatus.failed;
}

async function showRequest({ compiled }: Subject, call: Omit<Call, 'why'>, host: Host, json?: boolean): Promise<void> {
  const request = refusalOf(compiled) ?? (await exactRequest(call, host));
  if (isProblem(request)) {
    note(`error: ${request.message}`);
    process.exitCode = exitStatus.failed;
  } else if (json) printJson(request);
  else print(printRequest(request));
}

async function askForReply(messages: readonly Message[], _signal: AbortSignal, why: string): Promise<string> {
  const [text, place] =
    why === 'repair' ? [messages.at(-1)?.text, 'the same chat'] : [asOneText(messages), 'a new chat'];
  note(`${text}\n\nGive that to ${place}. Paste its reply here, and end with Ctrl+D.`);
  return readText('-');
}
