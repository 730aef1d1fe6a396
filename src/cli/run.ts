import { Command } from 'commander';
import { asOneText, type Message } from '../core/base/message.ts';
import type { Compiled } from '../core/compiler/compiled.ts';
import { replyFiles } from '../core/contract/reply-files.ts';
import { resultOf } from '../core/records/summary.ts';
import { promptTokens } from '../core/text/tokens.ts';
import { chooseModel } from '../runtime/choice.ts';
import { defaultMaxCalls, headlessHost } from '../runtime/headless.ts';
import type { Host } from '../runtime/host.ts';
import { noModel, unknownProvider } from '../runtime/problems.ts';
import { contextWarning } from '../runtime/providers/context-size.ts';
import { parseModelName } from '../runtime/providers/table.ts';
import { isProblem } from '../runtime/providers/target.ts';
import { refusalOf } from '../runtime/refusal.ts';
import { exactRequest, firstCall, printRequest } from '../runtime/request.ts';
import { replyHints } from '../core/records/hints.ts';
import { runProgram } from '../runtime/run.ts';
import { readText } from './files.ts';
import { inputOption } from './inputs.ts';
import { openPrompt, workspaceOption, type PromptFlags } from './prompt.ts';
import { RunPrinter } from './run-printer.ts';
import { exitStatus, note, print, printJson, UsageError, wholeNumber } from './terminal.ts';
import { writeFiles } from './write-files.ts';

interface Flags extends PromptFlags {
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
    .addOption(workspaceOption())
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
  const { model, baseUrl, maxCalls = defaultMaxCalls, outputDir, dryRun, json } = flags;
  if (model !== undefined && !parseModelName(model)) throw new UsageError(unknownProvider(model).message);
  const { program, files, inputs, compiled, printed } = await openPrompt(path, flags);
  const { messages, settings, diagnostics } = compiled;
  printed.forEach((text, index) => diagnostics[index]?.severity !== 'hint' && note(text));
  const host = headlessHost({ baseUrl, reply: askForReply }, () => model ?? settings.model);
  // With no model named there is no request, but still a prompt to show.
  const chosen = chooseModel({ run: model, file: settings.model }, host.connections)?.model ?? 'echo';
  const tooLong = await contextWarning(chosen, promptTokens(messages), settings.maxTokens, host.clock.now());
  if (tooLong) note(`warning: ${tooLong}`);
  if (dryRun) return showRequest(compiled, chosen, host, json);

  const stop = new AbortController();
  process.once('SIGINT', () => stop.abort());
  const printer = new RunPrinter({ json, streams: compiled.output.form === 'text' });
  const options = { inputs, files, model, allowance: { maxCalls }, signal: stop.signal, ...printer.listeners };
  const record = await runProgram(program, options, host);
  const result = resultOf(record);
  printer.finish(result);
  for (const { message } of result.ok ? replyHints(program, record) : []) note(`hint: ${message}`);
  const done =
    result.ok &&
    (outputDir === undefined ||
      (await writeFiles(replyFiles(printer.text, result.output, compiled.output.form), outputDir, flags.overwrite)));
  if (!done) process.exitCode = result.error?.code === noModel().code ? exitStatus.usage : exitStatus.failed;
}

async function showRequest(compiled: Compiled, model: string, host: Host, json?: boolean): Promise<void> {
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
