import { Command, Option } from 'commander';
import { exportFormats, type ExportFormat } from '../core/formats/exports.ts';
import { assistantInstruction, lexiconMarkdown } from '../core/lexicon/for-assistants.ts';
import { inputOption } from './inputs.ts';
import { openPrompt, workspaceOption, type PromptFlags } from './prompt.ts';
import { exitStatus, note, print, UsageError } from './terminal.ts';

export function exportCommand(): Command {
  return new Command('export')
    .description("print a prompt's JSON Schema, its TypeScript types, code that runs it, or the terms in its scope")
    .argument('<file>', 'a prompt file')
    .addOption(
      new Option('-t, --to <format>', 'what to print')
        .choices([...Object.keys(exportFormats), 'lexicon'])
        .makeOptionMandatory(),
    )
    .addOption(inputOption())
    .addOption(workspaceOption())
    .option('-m, --model <provider/id>', 'the model for the code to name')
    .action(exportFile);
}

async function exportFile(
  path: string,
  flags: PromptFlags & { to: ExportFormat | 'lexicon'; model?: string },
): Promise<void> {
  const { program, compiled, inputs, printed } = await openPrompt(path, flags);
  if (!compiled.ok) {
    printed.forEach((text) => note(text));
    process.exitCode = exitStatus.failed;
  } else if (flags.to !== 'lexicon') {
    const options = { path: program.path, inputs: { ...compiled.cases[0]?.inputs, ...inputs }, model: flags.model };
    print(exportFormats[flags.to].write(compiled, options));
  } else if (program.scoped) {
    print(lexiconMarkdown(program.scoped.vocabulary));
    note(`Save that as LEXICON.md, and add this line to your assistant's instructions:\n${assistantInstruction}`);
  } else throw new UsageError(`No lexicon applies to ${path}.`);
}
