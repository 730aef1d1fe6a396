import { downloadText } from '$lib/ui/download.ts';
import type { CheckedCase } from '$lib/worker/cases.ts';
import { reportHtml } from '../../../bundle/results/html.ts';
import { trialsText } from '../../../bundle/trial-table.ts';
import type { Results } from '../../../core/records/grid.ts';
import type { RunHeader } from '../../../core/records/run.ts';
import { notBegun } from '../../../core/records/suite.ts';

export type Format = 'csv' | 'jsonl' | 'html';

export function downloadResults(
  format: Format,
  { plan, trials: run }: Results,
  cases: readonly CheckedCase[],
  { path, startedAt }: RunHeader,
  isSupplied: boolean,
): void {
  // The inputs of a trial are stored once it begins.
  const inputs = new Map(cases.map(({ hash, inputs }) => [hash, inputs]));
  const trials = run.map((trial) =>
    trial.events.length ? trial : { ...trial, events: notBegun(trial, inputs.get(trial.hash)).events },
  );
  const cells = new Map(cases.map(({ id, cells }) => [id, cells]));
  if (format !== 'html') return downloadText('results', format, trialsText(trials, plan, format, cells));
  const remarks = [`Run on ${new Date(startedAt).toUTCString()}.`];
  if (isSupplied) remarks.push('The replies were supplied in a link or an archive, and checked again.');
  downloadText('results', format, reportHtml([{ path, plan, trials, cells, baseline: plan.baseline }], remarks));
}
