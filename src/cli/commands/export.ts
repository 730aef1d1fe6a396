import { Command, Option } from 'commander';
import {
  exportFormats,
  exportProgram,
  exportRequest,
  focused,
  isRequestFormat,
  type Exported,
  type ExportFormat,
  type NotExported,
} from '../../api/internal/authoring.ts';
import { assistantInstruction, declaredAmong, lexiconMarkdown } from '../../api/internal/language.ts';
import { chooseModel } from '../../api/internal/runtime.ts';
import { inputOption, inputsOption } from '../files/inputs.ts';
import { workspaceOption } from '../files/disk-workspace.ts';
import { openPrompt, type OpenPrompt, type PromptFlags } from '../files/open-prompt.ts';
import { saveFile } from '../files/read.ts';
import { readConfig } from '../host/config.ts';
import { commandHost } from '../host/host.ts';
import { checkedModel, defaultsOf } from '../host/settings.ts';
import { exitStatus, note, print, UsageError } from '../print/terminal.ts';

interface ExportFlags extends PromptFlags {
  to: ExportFormat | 'lexicon';
  model?: string;
  task?: string;
  output?: string;
}

export function exportCommand(): Command {
  return new Command('export')
    .description('write a prompt for your code or another tool, as a request or a task graph, or print its terms')
    .argument('<file>', 'a prompt file')
    .addOption(
      new Option('-t, --to <format>', 'what to print')
        .choices([...Object.keys(exportFormats), 'lexicon'])
        .makeOptionMandatory(),
    )
    .addOption(inputOption())
    .addOption(inputsOption())
    .addOption(workspaceOption())
    .option('-m, --model <provider/id>', 'the model to name')
    .option('--task <id>', 'for a format that holds one prompt: which task (default: the first that calls a model)')
    .option('-o, --output <file>', 'write it there, and for protobuf its .proto beside it')
    .action(exportFile);
}

async function exportFile(path: string, flags: ExportFlags): Promise<void> {
  const prompt = await openPrompt(path, flags);
  const { program, compiled, printed } = prompt;
  if (!compiled.ok) return fail(printed);
  if (flags.to === 'lexicon') {
    if (!program.scoped) throw new UsageError(`No lexicon applies to ${path}.`);
    const advice = `Save that as LEXICON.md, and add this line to your assistant's instructions:\n${assistantInstruction}`;
    await deliver({ text: lexiconMarkdown(program.scoped.vocabulary), notes: [] }, flags.output);
    return note(advice);
  }
  const exported = await written(prompt, flags.to, flags);
  if ('problem' in exported) return fail([`error: ${exported.problem}`]);
  await deliver(exported, flags.output);
}

function fail(messages: readonly string[]): void {
  messages.forEach((text) => note(text));
  process.exitCode = exitStatus.failed;
}

async function written(
  { program, compiled, inputs, workspace }: OpenPrompt,
  format: ExportFormat,
  { model, task }: ExportFlags,
): Promise<Exported | NotExported> {
  // A schema is for all inputs, and a case's would narrow a `oneof`.
  const ofCase = format === 'schema' ? {} : compiled.cases[0]?.inputs;
  const values = { ...declaredAmong(ofCase ?? {}, program.inputs), ...inputs };
  const options = { inputs: values, model, task, time: new Date().toISOString() };
  if (!isRequestFormat(format)) return workspace.settle(() => exportProgram(program, format, workspace.parts, options));

  const subject = await workspace.settle(() => focused(program, workspace.parts, options));
  if ('problem' in subject) return subject;
  const config = await readConfig();
  const defaults = defaultsOf(config);
  const { settings } = subject.compiled.focus ?? compiled;
  const named = chooseModel({ model: checkedModel(model), profile: defaults.settings }, settings)?.model;
  const host = await commandHost({ config, allDefaults: [defaults] });
  return exportRequest(format, subject.compiled, named, host, { profile: defaults.settings });
}

async function deliver({ text, bytes, companion, notes }: Exported, output: string | undefined): Promise<void> {
  if (output) {
    await save(output, bytes ?? text);
    if (companion) await save(`${output.replace(/\.(binpb|pb|bin)$/i, '')}.proto`, companion.text);
  } else if (!bytes) print(text);
  else if (process.stdout.isTTY) throw new UsageError('That format is binary. Name a file for it with --output.');
  else process.stdout.write(bytes);
  for (const message of notes) note(`note: ${message}`);
  if (companion && !output) note('note: `--to proto` prints its .proto file.');
}

async function save(path: string, content: string | Uint8Array): Promise<void> {
  await saveFile(path, content);
  note(`Wrote ${path}.`);
}
