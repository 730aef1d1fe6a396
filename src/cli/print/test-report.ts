import { count, dollars, duration, percentRange } from '../../api/internal/language.ts';
import {
  comparePaired,
  confusionsOf,
  describeConfusion,
  describePaired,
  describeTally,
  reasonsOf,
  tallyOf,
  worstOf,
  type ColumnResult,
  type FileReport,
  type Plan,
  type TestResult,
  type Trial,
} from '../../api/internal/records.ts';
import type { SuiteOptions } from '../../api/internal/runtime.ts';
import { printReport } from './terminal.ts';

const words = { passed: 'PASS ', failed: 'FAIL ', unchecked: 'RAN  ', error: 'ERROR', unfinished: 'SKIP ' };

export function printTrials(reports: readonly FileReport[], { files }: TestResult, quiet = false): void {
  for (const [place, report] of reports.entries()) {
    const { path, plan, trials, error, wasStopped } = report;
    if (error) printReport(`FAIL  ${path} does not compile. ${error}`);
    else if (trials.length && reports.length > 1) printReport(path);
    const cells = new Map<string, Trial[]>();
    for (const trial of trials.filter(({ status }) => !wasStopped || status !== 'unfinished')) {
      const key = `${trial.id} ${trial.column}`;
      cells.set(key, [...(cells.get(key) ?? []), trial]);
    }
    for (const cell of cells.values())
      if (!quiet || cell.some(({ status }) => status !== 'passed' && status !== 'unchecked')) printCell(cell, plan);
    const trialsIn = (index: number): Trial[] => trials.filter(({ column }) => column === index);
    for (const [index, column] of (trials.length ? files[place]!.columns : []).entries()) {
      const paired = column.against ?? (index > 0 && comparePaired(trialsIn(0), trialsIn(index)));
      printReport(columnLine(column));
      if (paired)
        printReport(`  Against ${column.against ? 'the baseline' : plan.columns[0]!.label}. ${describePaired(paired)}`);
      for (const confusion of column.failed ? confusionsOf(trialsIn(index)) : [])
        printReport(`  ${describeConfusion(confusion)}`);
    }
    if (wasStopped) printReport(`Stopped, with ${tallyOf(trials).unfinished} of ${trials.length} not run.`);
  }
}

/** One case in one column, with all its repeats. */
function printCell(repeats: Trial[], { columns }: Plan): void {
  const { title, column, summary } = repeats[0]!;
  const tally = tallyOf(repeats);
  const status = worstOf(tally);
  const remarks = [
    columns.length > 1 && columns[column]?.label,
    repeats.length > 1 && describeTally(tally),
    summary.cached && 'from the cache',
    status === 'unchecked' && repeats.length === 1 && 'not checked',
    status === 'unfinished' && 'needs a call',
  ].filter(Boolean);
  printReport(`${words[status]} ${title}${remarks.length ? ` (${remarks.join('; ')})` : ''}`);
  for (const reason of new Set(repeats.flatMap(reasonsOf))) printReport(reason.replace(/^/gm, '      '));
}

function columnLine(column: ColumnResult): string {
  const { label, rate, usage, cost, latencyMs, attempts, cached } = column;
  const figures = attempts > 0 && [
    rate && `pass rate ${percentRange(rate)}`,
    count(usage.input + usage.output, 'token'),
    cost !== undefined && dollars(cost),
    latencyMs !== undefined && `median ${duration(latencyMs)}`,
    cached > 0 && `${cached.toLocaleString('en')} from the cache, counted at what they first cost`,
  ];
  return [`${label}: ${describeTally(column)}`, ...(figures || [])].filter(Boolean).join(' · ');
}

/** Counts trials on a terminal, in a line that is gone afterwards. */
export function progressLine(total: number): Pick<SuiteOptions, 'onTrial'> & { clear(): void } {
  let ended = 0;
  const show = (text: string): void => {
    if (total > 0 && process.stderr.isTTY) process.stderr.write(`\r${text}\x1b[K`);
  };
  return { onTrial: (_, hasEnded) => hasEnded && show(`${++ended} of ${total}`), clear: () => show('') };
}
