// What `test` makes of its results: how it prints and writes them, and its status.

import { InvalidArgumentError, type Command } from 'commander';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { tryJson } from '../../../api/internal/base.ts';
import { readBaseline, reportHtml, testResultOf, type FileReport, type Gate } from '../../../api/internal/records.ts';
import { mostResultBytes, noModel } from '../../../api/internal/runtime.ts';
import { readText } from '../../files/read.ts';
import { junitOf } from '../../print/junit.ts';
import { exitStatus, note, printJson, UsageError, write } from '../../print/terminal.ts';
import { printTrials } from '../../print/test-report.ts';

export interface OutcomeFlags {
  minPass?: number;
  baseline?: string;
  report?: string;
  junit?: string | true;
  json?: boolean;
  quiet?: boolean;
  offline?: boolean;
  shard?: { index: number; count: number };
}

export function withOutcomeOptions(command: Command): Command {
  return command
    .option('--min-pass <share>', 'fail only if less than this share of the cases pass, such as 0.9', readShare)
    .option('--baseline <file>', 'an earlier output of --json; fail only if the prompt is worse, with p below 0.05')
    .option('--report <file>', 'write the results as one HTML page')
    .option('--json', 'print the results as JSON')
    .option('--junit [file]', 'write the results as JUnit XML, to standard output if no file is named')
    .option('-q, --quiet', 'print only what did not pass, and the totals');
}

function readShare(text: string): number {
  const share = /^[\d.]+%?$/.test(text) ? Number(text.replace('%', '')) / (text.endsWith('%') ? 100 : 1) : NaN;
  if (!(share <= 1)) throw new InvalidArgumentError('Write it as a share from 0 to 1, such as 0.9, or as 90%.');
  return share;
}

/** Refuses what is wrong with these flags before any call is paid for. */
export async function openGate(flags: OutcomeFlags, paths: readonly string[]): Promise<Gate> {
  const { minPass, offline, baseline: file } = flags;
  if (flags.json && flags.junit === true)
    throw new UsageError('Standard output is taken by --json, so name a file for --junit.');
  const read = [...paths, file ?? []].flat().map((path) => resolve(path));
  for (const flag of ['junit', 'report'] as const) {
    const target = flags[flag];
    if (typeof target === 'string' && (/\.parl$/i.test(target) || read.includes(resolve(target))))
      throw new UsageError(`--${flag} would overwrite ${target}. Give it a file of its own, after the prompts.`);
  }
  if (file === undefined) return { minPass, offline };
  const text = await readText(file, mostResultBytes);
  if (!text.trim()) throw new UsageError(`${file} is empty. If the output goes there too, the shell emptied it first.`);
  try {
    return { minPass, offline, baseline: readBaseline(tryJson(text)) };
  } catch (error) {
    throw new UsageError(`${file}: ${(error as Error).message}`);
  }
}

async function writeTo(file: string, what: string, text: string): Promise<void> {
  await mkdir(dirname(file), { recursive: true })
    .then(() => writeFile(file, text))
    .catch((error: Error) => {
      throw new UsageError(`The ${what} was not written. ${error.message}`);
    });
}

/** `cases` is how many the files have, whether or not they were chosen. */
export async function finish(reports: FileReport[], flags: OutcomeFlags, gate: Gate, cases: number): Promise<void> {
  const trials = reports.flatMap((report) => report.trials);
  const isEmpty = !trials.length && (!cases || !flags.shard) && !reports.some(({ error }) => error);
  const result = testResultOf(reports, gate);
  const ok = result.ok && !isEmpty;

  if (flags.json) printJson({ ...result, ok });
  else if (flags.junit === true) write(junitOf(reports));
  else printTrials(reports, result, flags.quiet);
  if (gate.minPass !== undefined || gate.baseline) for (const reason of result.reasons) note(`error: ${reason}`);
  if (ok && !trials.length) note('This shard has no cases.');
  if (isEmpty)
    note(`error: ${cases ? 'No case has that in its title.' : 'There are no cases. Add a `@case` or `@cases`.'}`);
  if (typeof flags.junit === 'string') await writeTo(flags.junit, 'JUnit file', junitOf(reports));
  if (flags.report) {
    const sections = reports.map((report, index) => {
      const against = result.files[index]!.columns.map((column) => column.against);
      return { ...report, baseline: gate.baseline ? against : against.length > 1 ? 0 : undefined };
    });
    const remarks = [`Run on ${new Date().toUTCString()}.`, ...result.reasons];
    await writeTo(flags.report, 'report', reportHtml(sections, remarks));
  }
  const lacksModel = trials.some(({ problems }) => problems[0]?.code === noModel().code);
  process.exitCode = ok ? exitStatus.done : lacksModel ? exitStatus.usage : exitStatus.failed;
}
