import { Command, Option } from 'commander';
import { existsSync, readdirSync } from 'node:fs';
import {
  asText,
  draftResultOf,
  draftSource,
  findFailures,
  instructionsFor,
  refusalOfDraft,
  reviewedOf,
  shownFiles,
  type Assignment,
} from '../../api/internal/authoring.ts';
import { asOneText, freePath, isDocumentPath, isPromptPath, limits, normalizeSource } from '../../api/internal/base.ts';
import { compile } from '../../api/internal/language.ts';
import { chooseModel, defaultMaxCalls } from '../../api/internal/runtime.ts';
import { readGivenDocument } from '../files/documents.ts';
import { locate, workspaceOption } from '../files/disk-workspace.ts';
import { pipedText, readContent, readText } from '../files/read.ts';
import { writeDraft } from '../files/write-draft.ts';
import { saveRun } from '../history-files.ts';
import { readConfig } from '../host/config.ts';
import { commandHost, interruption } from '../host/host.ts';
import { Asker } from '../host/questions.ts';
import { startServers } from '../host/servers.ts';
import { checkedModel, defaultsOf, settingsOfFlags, withSettingOptions, type SettingFlags } from '../host/settings.ts';
import { RunPrinter, usageLine } from '../print/run-printer.ts';
import { exitStatus, note, print, printJson, UsageError } from '../print/terminal.ts';

interface Flags extends SettingFlags {
  from?: string;
  change?: string;
  fix?: string;
  tool?: boolean;
  output?: string;
  write?: boolean;
  overwrite?: boolean;
  workspace?: string;
  model?: string;
  profile?: string;
  history: boolean;
  verbose?: boolean;
}

export function draftCommand(): Command {
  const command = new Command('draft')
    .description('have a model write or change a prompt, and print its source')
    .argument('[description...]', 'what you want, in any language; piped text is added to it')
    .option('--from <file>', 'a file or document with the description, a written procedure, or a help text')
    .option('--change <file>', 'change this prompt as the description says')
    .addOption(new Option('--fix <file>', "run this prompt's cases, and mend it").conflicts(['change', 'tool']))
    .option('--tool', "the text is a command's --help; with --change, its @tool goes into that file")
    .addOption(new Option('-o, --output <file>', 'write a new prompt to this file').conflicts(['change', 'fix']))
    .option('--overwrite', 'let --output replace its file')
    .option('--write', 'with --change or --fix, write the changes')
    .addOption(workspaceOption())
    .option('-m, --model <provider/id>', 'the model that drafts')
    .option('--profile <name>', 'the settings to use')
    .option('--no-history', 'keep no record of this draft')
    .option('--dry-run', 'print what the model would be told, and send nothing')
    .option('--json', 'print the outcome as JSON, also on failure')
    .addOption(new Option('-q, --quiet', 'print only the source and errors').conflicts('verbose'))
    .option('-v, --verbose', 'also print each request and reply');
  return withSettingOptions(command, 'to make').action(draft);
}

/** A written procedure is often a PDF or a Word file. */
async function readDescription(path: string): Promise<string> {
  if (!isDocumentPath(path)) return readText(path);
  const read = await readGivenDocument(path, await readContent(path, limits.documentBytes));
  if ('text' in read) return read.text;
  throw new UsageError(`Cannot read ${path}. ${read.problem}`);
}

async function requestOf(words: string[], { from }: Flags, pastes: boolean): Promise<string> {
  const readsInput = from === '-' || words.join() === '-';
  const parts = [
    words.join() === '-' ? '' : words.join(' '),
    from === undefined || from === '-' ? '' : await readDescription(from),
    // With Copy and paste, standard input is for the reply.
    readsInput ? await readText('-') : pastes ? '' : await pipedText(),
  ];
  return parts.flatMap((part) => normalizeSource(part ?? '').trim() || []).join('\n\n');
}

function checkUsage(words: string[], { change, fix, output, write, overwrite }: Flags): void {
  const file = change ?? fix ?? output;
  if (file !== undefined && !isPromptPath(file))
    throw new UsageError(`The name of a prompt ends in .parl, and ${file} does not.`);
  if (write && !change && !fix)
    throw new UsageError('--write goes with --change or --fix. For a new prompt, give --output.');
  if (output && existsSync(output) && !overwrite)
    throw new UsageError(`${output} exists already. --change changes it, and --overwrite replaces it.`);
  if (words.length === 1 && /\.\w+$/.test(words[0]!) && existsSync(words[0]!))
    throw new UsageError(`${words[0]} is a file. Give it with --from, --change or --fix.`);
}

async function draft(words: string[], flags: Flags): Promise<void> {
  const { change, fix, output, baseUrl, maxCalls = defaultMaxCalls, dryRun } = flags;
  checkUsage(words, flags);
  const config = await readConfig();
  const settings = settingsOfFlags(flags);
  const defaults = defaultsOf(config, flags.profile);
  const existing = change ?? fix;
  const source = existing && normalizeSource(await readText(existing));
  const location = locate(existing ?? output ?? freePath('draft.parl', readdirSync('.')), flags.workspace);
  const { path, root } = location;
  const served = await startServers();
  const printer = new RunPrinter({ ...flags, streams: false });
  for (const failure of served.failures) printer.remark(`warning: ${failure}`);
  const workspace = location.workspace.with({ tools: served.tools.map(({ spec }) => spec) });

  const own = source ? await workspace.settle(() => compile(source, workspace.at(path)).settings) : {};
  const model = chooseModel({ model: checkedModel(flags.model), profile: defaults.settings }, own)?.model;
  const request = await requestOf(words, flags, model === 'paste');
  const aim = flags.tool ? 'tool' : fix ? 'fix' : change ? 'change' : 'create';
  const assignment: Assignment = { aim, path, source, request };
  const ask = new Asker().questions(location, served);
  const host = await commandHost({ config, allDefaults: [defaults], baseUrl, models: [model], ask });
  const limit = { allowance: { maxCalls }, signal: interruption(), fresh: !flags.cache };

  if (fix) {
    printer.remark('Running the cases.');
    const column = { model: flags.model, profile: { name: defaults.name ?? '', settings: defaults.settings } };
    // Cases write no file, and nobody is asked about their tools.
    const forCases = { ...host, ask: {}, tools: served.tools };
    const { failures, error } = await findFailures(
      assignment,
      workspace,
      { ...limit, column, offline: dryRun },
      forCases,
    );
    if (error) note(`${failures.length ? 'warning' : 'error'}: A case could not be run. ${error.message}`);
    if (failures.length === 0) {
      if (!error && !limit.signal.aborted) return note('No case that was run fails, so there is nothing to fix.');
      return void (process.exitCode = exitStatus.failed);
    }
    assignment.failures = failures;
  }
  const refusal = refusalOfDraft(assignment, { workspace, model: dryRun ? 'paste' : model });
  if (refusal) throw new UsageError(refusal.message + (refusal.code === 'no-model' ? ' --model names one.' : ''));
  if (dryRun)
    return print(
      asOneText((await workspace.settle(() => instructionsFor(assignment, workspace.parts))).rendering.messages),
    );

  const old = output && workspace.files.read(path);
  const replaceable = typeof old === 'string' ? [{ path, content: old }] : shownFiles(assignment, workspace.parts);
  const options = { ...limit, ...printer.listeners, workspace, model, settings, profile: defaults.settings };
  const record = await draftSource(assignment, options, host);
  if (flags.history && config.history !== false)
    await saveRun(record, { root }).catch((error: Error) =>
      note(`warning: The draft was not put into the history. ${error.message}`),
    );

  const result = draftResultOf(record);
  for (const { message } of result.warnings) note(`warning: ${message}`);
  const wantsFiles = result.ok && (output !== undefined || flags.write);
  const isWritten = wantsFiles && (await writeDraft(reviewedOf(record).files, root, replaceable));
  if (flags.json) printJson(result);
  else if (result.ok && !isWritten) print(asText(result.files));
  else if (!result.ok && result.files.length) note(`The draft as far as it came:\n${asText(result.files)}`);
  if (result.attempts > 0 && !flags.json) printer.remark(usageLine(result));
  if (!result.ok) note(result.error ? `error: ${result.error.message}` : 'Stopped.');
  if (!result.ok || (wantsFiles && !isWritten)) process.exitCode = exitStatus.failed;
}
