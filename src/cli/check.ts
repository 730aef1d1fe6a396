import { Command } from 'commander';
import { normalizeSource } from '../core/base/source.ts';
import { compile, type Diagnostic } from '../index.ts';
import { formatDiagnostic } from './diagnostics.ts';
import { readText } from './files.ts';
import { exitStatus, note, print, printJson, UsageError } from './terminal.ts';

export function checkCommand(): Command {
  return new Command('check')
    .description('find the mistakes in prompt files')
    .argument('<files...>', 'prompt files, or - for standard input')
    .option('--json', 'print the diagnostics as JSON')
    .action(check);
}

async function check(paths: string[], { json }: { json?: boolean }): Promise<void> {
  const all: Diagnostic[] = [];
  let unread = 0;
  for (const path of paths) {
    try {
      const source = await readText(path);
      const { diagnostics } = compile(source, { path });
      const shown = normalizeSource(source);
      if (!json) for (const diagnostic of diagnostics) print(formatDiagnostic(diagnostic, shown));
      all.push(...diagnostics);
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
