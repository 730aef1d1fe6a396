import { Command } from 'commander';
import type { Diagnostic } from '../core/base/diagnostic.ts';
import { openPrompt, workspaceOption, type PromptFlags } from './prompt.ts';
import { exitStatus, note, print, printJson, UsageError } from './terminal.ts';

export function checkCommand(): Command {
  return new Command('check')
    .description('find the mistakes in prompt files')
    .argument('<files...>', 'prompt files, or - for standard input')
    .addOption(workspaceOption())
    .option('--json', 'print the diagnostics as JSON')
    .action(check);
}

async function check(paths: string[], { json, workspace }: PromptFlags & { json?: boolean }): Promise<void> {
  const all: Diagnostic[] = [];
  let unread = 0;
  for (const path of paths) {
    try {
      const { compiled, printed } = await openPrompt(path, { workspace });
      if (!json) printed.forEach((text) => print(text));
      all.push(...compiled.diagnostics);
    } catch (thrown) {
      if (!(thrown instanceof UsageError)) throw thrown;
      note(`error: ${thrown.message}`);
      unread++;
    }
  }
  if (json) printJson(all);
  else if (!all.length && !unread) note('No problems.');
  const failed = all.some(({ severity }) => severity === 'error');
  process.exitCode = unread ? exitStatus.usage : failed ? exitStatus.failed : exitStatus.done;
}
