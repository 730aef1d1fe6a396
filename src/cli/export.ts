import { Command, Option } from 'commander';
import { basename } from 'node:path';
import { exportFormats, type ExportFormat } from '../core/formats/exports.ts';
import { formatDiagnostic } from './diagnostics.ts';
import { inputOption, openPrompt } from './inputs.ts';
import { exitStatus, note, print } from './terminal.ts';

export function exportCommand(): Command {
  return new Command('export')
    .description("print a prompt's JSON Schema, its TypeScript types, or code that runs it")
    .argument('<file>', 'a prompt file')
    .addOption(
      new Option('-t, --to <format>', 'what to print').choices(Object.keys(exportFormats)).makeOptionMandatory(),
    )
    .addOption(inputOption())
    .option('-m, --model <provider/id>', 'the model for the code to name')
    .action(exportFile);
}

async function exportFile(path: string, flags: { to: ExportFormat; input?: string[]; model?: string }): Promise<void> {
  const { program, compiled, inputs } = await openPrompt(path, flags.input);
  if (compiled.ok) {
    const options = { path: basename(path), inputs: { ...compiled.cases[0]?.inputs, ...inputs }, model: flags.model };
    return print(exportFormats[flags.to].write(compiled, options));
  }
  for (const diagnostic of compiled.diagnostics) note(formatDiagnostic(diagnostic, program.source));
  process.exitCode = exitStatus.failed;
}
