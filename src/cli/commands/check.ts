import { Command, InvalidArgumentError } from 'commander';
import type { Diagnostic } from '../../api/internal/base.ts';
import { workspaceOption } from '../files/disk-workspace.ts';
import { holdsClaims, openClaims, printClaims } from '../files/open-claims.ts';
import { openPrompt, type PromptFlags } from '../files/open-prompt.ts';
import { exitStatus, note, printJson, printReport, UsageError } from '../print/terminal.ts';

interface Flags extends PromptFlags {
  json?: boolean;
  strict?: boolean;
  report?: boolean;
  expectHash?: string;
}

export function checkCommand(): Command {
  return new Command('check')
    .description('find the mistakes in prompts, and check files of claims')
    .argument('<files...>', '.parl or .pltg files, files that can be imported, or - for standard input')
    .addOption(workspaceOption())
    .option('--strict', 'fail on warnings too')
    .option('--expect-hash <hash>', 'fail unless the spec hash is this one', readHash)
    .option('--report', 'list every claim too; with --json, print a report on each file')
    .option('--json', 'print the diagnostics as JSON')
    .action(check);
}

function readHash(text: string): string {
  if (/^[\da-f]{8}$/i.test(text)) return text.toLowerCase();
  throw new InvalidArgumentError('A spec hash is 8 hex digits, as `parlance compile --json` prints it.');
}

async function check(paths: string[], { json, workspace, strict, expectHash, report }: Flags): Promise<void> {
  const all: Diagnostic[] = [];
  const reports: object[] = [];
  let unread = 0;
  let changed = 0;
  for (const path of paths) {
    try {
      if (holdsClaims(path)) {
        if (expectHash) throw new UsageError(`${path} holds claims, and only a prompt has a spec hash.`);
        const claims = await openClaims(path, workspace);
        const { documents, diagnostics } = claims.report;
        if (!json) printClaims(path, claims, Boolean(report));
        all.push(...diagnostics);
        reports.push({ file: path, ...claims.report, documents: documents.map(({ name, path }) => ({ name, path })) });
        continue;
      }
      const { compiled, printed } = await openPrompt(path, { workspace });
      if (!json) printed.forEach((text) => printReport(text));
      all.push(...compiled.diagnostics);
      reports.push({ file: path, diagnostics: compiled.diagnostics });
      if (expectHash && compiled.specHash !== expectHash) {
        note(`error: The spec hash of ${path} is ${compiled.specHash}, and not ${expectHash}.`);
        changed++;
      }
    } catch (thrown) {
      if (!(thrown instanceof UsageError)) throw thrown;
      note(`error: ${thrown.message}`);
      unread++;
    }
  }
  if (json) printJson(report ? reports : all);
  else if (!all.length && !unread && !changed) note('No problems.');
  const failed = changed > 0 || all.some(({ severity }) => severity === 'error' || (strict && severity === 'warning'));
  process.exitCode = unread ? exitStatus.usage : failed ? exitStatus.failed : exitStatus.done;
}
