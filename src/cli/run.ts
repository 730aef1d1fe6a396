import { Command } from 'commander';
import { asOneText, type Message } from '../core/base/message.ts';
import { replyFiles } from '../core/contract/reply-files.ts';
import { run, type Compiled, type RunOptions } from '../index.ts';
import { chooseModel } from '../runtime/choice.ts';
import { headlessHost } from '../runtime/headless.ts';
import { noModel, unknownProvider } from '../runtime/problems.ts';
import { parseModelName } from '../runtime/providers/table.ts';
import { isProblem } from '../runtime/providers/target.ts';
import { refusalOf } from '../runtime/refusal.ts';
import { exactRequest, firstCall, printRequest } from '../runtime/request.ts';
import { formatDiagnostic } from './diagnostics.ts';
import { readText } from './files.ts';
import { inputOption, openPrompt } from './inputs.ts';
import { RunPrinter } from './run-printer.ts';
import { exitStatus, note, print, printJson, UsageError, wholeNumber } from './terminal.ts';
import { writeFiles } from './write-files.ts';

interface Flags {
  input?: string[];
  model?: string;
  baseUrl?: string;
  maxCalls?: number;
  outputDir?: string;
  overwrite?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

export function runCommand(): Command {
  return new Command('run')
    .description('run a prompt on a model, and print the reply')
    .argument('<file>', 'a prompt file, or - for standard input')
    .addOption(inputOption())
    .option('-m, --model <provider/id>', "the model, in place of the file's @model")
    .option('--base-url <url>', "another address for the model's provider; it is sent only PARLANCE_API_KEY")
    .option('--max-calls <n>', 'the most requests to make, retries included (default: 200)', wholeNumber(0, 1_000_000))
    .option('--output-dir <folder>', "write the reply's files, or its code blocks, into this folder")
    .option('--overwrite', 'let --output-dir replace files that exist')
    .option('--dry-run', 'print the request, and send nothing')
    .option('--no-cache', 'ask the model afresh')
    .option('--json', 'print the outcome as JSON, also on failure')
    .action(runFile);
}

async function runFile(path: string, flags: Flags): Promise<void> {
  const { input, model, baseUrl, maxCalls, outputDir, dryRun, json } = flags;
  if (model !== undefined && !parseModelName(model)) throw new UsageError(unknownProvider(model).message);
  const { source, program, inputs, compiled } = await openPrompt(path, input);
  for (const diagnostic of compiled.diagnostics) {
    if (diagnostic.severity !== 'hint') note(formatDiagnostic(diagnostic, program.source));
  }
  if (dryRun) return showRequest(compiled, { model, baseUrl }, json);

  const stop = new AbortController();
  process.once('SIGINT', () => stop.abort());
  const printer = new RunPrinter({ json, streams: compiled.output.form === 'text' });
  const result = await run(source, {
    path,
    inputs,
    model,
    baseUrl,
    maxCalls,
    reply: askForReply,
    signal: stop.signal,
    ...printer.listeners,
  });
  printer.finish(result);
  const done =
    result.ok &&
    (outputDir === undefined ||
      (await writeFiles(replyFiles(printer.text, result.output, compiled.output.form), outputDir, flags.overwrite)));
  if (!done) process.exitCode = result.error?.code === noModel().code ? exitStatus.usage : exitStatus.failed;
}

async function showRequest(compiled: Compiled, options: RunOptions, json?: boolean): Promise<void> {
  const { settings } = compiled;
  const host = headlessHost(options, () => options.model ?? settings.model);
  // With no model named there is no request, but still a prompt to show.
  const model = chooseModel({ run: options.model, file: settings.model }, host.connections)?.model ?? 'echo';
  const request = refusalOf(compiled) ?? (await exactRequest(firstCall(compiled, model), host));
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
