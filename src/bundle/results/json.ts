// The results of `parlance test --json` and of `test()`, and whether they are good enough.

import { z } from 'zod';
import { Refusal } from '../../core/base/refusal.ts';
import type { ExpectationResult } from '../../core/cases/check-case.ts';
import { confusionsOf } from '../../core/records/confusion.ts';
import { comparePaired, describePaired, isWorse, type Paired, type Verdict } from '../../core/records/paired.ts';
import { figuresOf, type ColumnFigures } from '../../core/records/suite-figures.ts';
import { tallyOf, trialsIn, type Plan, type Tally, type Trial } from '../../core/records/suite.ts';
import { jsonSchema } from '../../core/records/value-schemas.ts';
import { count, percent } from '../../core/text/figures.ts';
import { trialRecord, type CaseCells } from '../trial-table.ts';

/** What came of one file's cases. */
export interface FileReport {
  path: string;
  specHash: string;
  plan: Plan;
  trials: Trial[];
  cells?: CaseCells;
  /** By Ctrl+C, before all its trials had ended. */
  wasStopped?: boolean;
  /** The first mistake in the file, which kept all its cases from running. */
  error?: string;
}

export interface ColumnResult extends ColumnFigures {
  label: string;
  /** By the expected answer, and then by the one that was given. */
  confusion: { field: string; counts: Record<string, Record<string, number>> }[];
  against?: Paired;
}

export interface TestResult extends Tally {
  ok: boolean;
  /** With `minPass` or `baseline`, why it is not `ok`. */
  reasons: string[];
  files: {
    file: string;
    specHash: string;
    problem?: string;
    columns: ColumnResult[];
    cases: { [field: string]: unknown; hash: string; expectations: ExpectationResult[] }[];
  }[];
}

/** With either of the first two, failing cases alone do not fail the test. */
export interface Gate {
  minPass?: number;
  baseline?: Baseline;
  /** Cases that need a call were skipped on purpose. */
  offline?: boolean;
}

const recordSchema = z.object({
  case: z.string(),
  column: z.string(),
  repeat: z.number(),
  status: z.enum(['passed', 'failed', 'unchecked', 'error', 'unfinished']),
  inputs: jsonSchema,
  hash: z.string().optional(),
});
const baselineSchema = z.object({ files: z.array(z.object({ file: z.string(), cases: z.array(recordSchema) })) });

type CaseRecord = z.infer<typeof recordSchema>;
export type Baseline = z.infer<typeof baselineSchema>;

/** Throws a `Refusal`. */
export function readBaseline(value: unknown): Baseline {
  const { data, error } = baselineSchema.safeParse(value);
  if (data) return data;
  const where = error.issues[0]!.path.join('.');
  throw new Refusal(`The baseline is not the output of \`parlance test --json\`${where && ` (at \`${where}\`)`}.`);
}

/** A case goes by its inputs and its title, less the number of a row, which changes when its table is sorted. */
function verdictsOf(records: readonly CaseRecord[]): Verdict[] {
  const seen = new Map<string, number>();
  return records.map(({ case: title, inputs, repeat, status, hash }) => {
    const name = JSON.stringify([/^#\d+( |$)/.test(title) || title, inputs]);
    const twins = seen.get(`${repeat} ${name}`) ?? 0;
    seen.set(`${repeat} ${name}`, twins + 1);
    return { id: `${twins} ${name}`, hash, status };
  });
}

/** A baseline of one file or one column stands for any. Otherwise the path and the label must agree. */
function earlierRecords({ files }: Baseline, path: string, label: string, isAlone: boolean): CaseRecord[] {
  const plain = (name: string): string => name.replaceAll('\\', '/').replace(/^\.\//, '');
  const { cases = [] } =
    (isAlone && files.length === 1 ? files[0] : files.find(({ file }) => plain(file) === plain(path))) ?? {};
  return cases.every(({ column }) => column === cases[0]!.column)
    ? cases
    : cases.filter(({ column }) => column === label);
}

/** Why a column does not pass the gate, if it does not. */
function shortfallOf(column: ColumnResult, { minPass, baseline, offline }: Gate): string | undefined {
  const { failed, error, unfinished, rate, against } = column;
  const isGated = minPass !== undefined || baseline;
  if (error) return `${count(error, 'trial')} had an error.`;
  if (unfinished && (isGated || !offline)) return `${count(unfinished, 'trial')} did not run.`;
  if (against && isWorse(against)) return describePaired(against);
  if (minPass === undefined) {
    // With nothing to compare, a failure cannot be told from one that was there before.
    return failed && !against?.compared
      ? `${count(failed, 'trial')} failed${baseline ? ', and the baseline has none of these cases as they are now' : ''}.`
      : undefined;
  }
  if (!rate) return 'No case has a verdict, so there is no pass rate.';
  const shown = percent(rate.share) === percent(minPass) ? `${(rate.share * 100).toFixed(2)}%` : percent(rate.share);
  return rate.share < minPass - 1e-9
    ? `The pass rate is ${shown}, and at least ${Number((minPass * 100).toFixed(2))}% is asked.`
    : undefined;
}

export function testResultOf(reports: readonly FileReport[], gate: Gate): TestResult {
  const reasons: string[] = [];
  const files = reports.map(({ path, specHash, plan, trials, cells, error, wasStopped }) => {
    const cases = trials.map((trial) => ({
      ...trialRecord(trial, plan, cells),
      hash: trial.hash,
      expectations: trial.expectations,
    }));
    if (error || wasStopped) reasons.push(`${path}: ${error ?? 'It was stopped.'}`);
    const columns = plan.columns.map(({ label }, index): ColumnResult => {
      const own = trialsIn(trials, index);
      const confusion = confusionsOf(own).map(({ field, counts }) => ({
        field,
        counts: Object.fromEntries(Array.from(counts, ([expected, row]) => [expected, Object.fromEntries(row)])),
      }));
      const records = cases.filter((_, at) => trials[at]!.column === index) as unknown as CaseRecord[];
      const earlier = gate.baseline && earlierRecords(gate.baseline, path, label, reports.length === 1);
      const against = earlier && comparePaired(verdictsOf(earlier), verdictsOf(records));
      const column = { label, ...figuresOf(own), confusion, against };
      const shortfall = own.length > 0 && shortfallOf(column, gate);
      if (shortfall) reasons.push(`${path}, ${label}: ${shortfall}`);
      return column;
    });
    return { file: path, specHash, problem: error, columns, cases };
  });
  return { ok: reasons.length === 0, reasons, ...tallyOf(reports.flatMap(({ trials }) => trials)), files };
}
