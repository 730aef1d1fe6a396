import { Command } from 'commander';
import { inputOption } from './inputs.ts';
import { openPrompt, workspaceOption, type PromptFlags } from './prompt.ts';
import { exitStatus, note, print, printJson } from './terminal.ts';

export function compileCommand(): Command {
  return new Command('compile')
    .description('print the messages that a prompt would send')
    .argument('<file>', 'a prompt file, or - for standard input')
    .addOption(inputOption())
    .addOption(workspaceOption())
    .option('--json', 'print all of the result as JSON')
    .action(printMessages);
}

async function printMessages(path: string, options: PromptFlags & { json?: boolean }): Promise<void> {
  const { compiled, printed } = await openPrompt(path, options);
  const { ok, messages, budget } = compiled;
  process.exitCode = ok ? exitStatus.done : exitStatus.failed;
  if (options.json) return printJson(compiled);
  printed.forEach((text) => note(text));
  for (const { what, file, line } of budget?.cuts ?? []) note(`cut for the budget: ${what} (${file}:${line})`);
  if (!ok) return;
  print(messages.map(({ role, text }) => (messages.length > 1 ? `[${role}]\n${text}` : text)).join('\n\n'));
}
