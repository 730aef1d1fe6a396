import { Command } from 'commander';
import { normalizeSource } from '../../api/internal/base.ts';
import { format } from '../../api/internal/language.ts';
import { nameOf, readBytes, saveFile, textOf } from '../files/read.ts';
import { rewritten } from '../files/rewrite.ts';
import { exitStatus, note, UsageError, write } from '../print/terminal.ts';

export function formatCommand(): Command {
  return new Command('format')
    .description('lay prompt files out in the standard way; what they send does not change')
    .argument('<files...>', 'prompt files, or - to read standard input and print the result')
    .option('--check', 'change nothing, and fail if a file would change')
    .action(formatFiles);
}

async function formatFiles(paths: string[], { check }: { check?: boolean }): Promise<void> {
  for (const path of paths) {
    const bytes = await readBytes(path);
    const source = normalizeSource(textOf(path, bytes));
    const formatted = format(source);
    const isPrinted = path === '-' && !check;
    if (formatted === source && !isPrinted) continue;
    if (check) {
      note(`${path} is not formatted.`);
      process.exitCode = exitStatus.failed;
      continue;
    }
    const content = rewritten(path, bytes, formatted);
    if ('problem' in content) throw new UsageError(`Cannot format ${nameOf(path)}. ${content.problem}`);
    if (!isPrinted) await saveFile(path, content);
    else if (process.stdout.isTTY) write(formatted);
    else process.stdout.write(content);
  }
}
