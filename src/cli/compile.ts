import { Command } from 'commander';
import { formatDiagnostic } from './diagnostics.ts';
import { inputOption, openPrompt } from './inputs.ts';
import { exitStatus, note, print, printJson } from './terminal.ts';

export function compileCommand(): Command {
  return new Command('compile')
    .description('print the messages that a prompt would send')
    .argument('<file>', 'a prompt file, or - for standard input')
    .addOption(inputOption())
    .option('--json', 'print all of the result as JSON')
    .action(printMessages);
}

async function printMessages(path: string, options: { input?: string[]; json?: boolean }): Promise<void> {
  const { program, compiled } = await openPrompt(path, options.input);
  const { ok, messages, diagnostics } = compiled;
  process.exitCode = ok ? exitStatus.done : exitStatus.failed;
  if (options.json) return printJson(compiled);
  for (const diagnostic of diagnostics) note(formatDiagnostic(diagnostic, program.source));
  if (!ok) return;
  print(messages.map(({ role, text }) => (messages.length > 1 ? `[${role}]\n${text}` : text)).join('\n\n'));
}
