import type { Problem } from '../../core/base/problem.ts';
import type { Column } from '../../core/records/suite.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import { chooseModel } from '../../runtime/call/choose-model.ts';
import type { Host } from '../../runtime/host.ts';
import { runSuite, type SuiteOptions } from '../../runtime/suite/run-suite.ts';
import { Suite } from '../../runtime/suite/suite.ts';
import type { Assignment } from './assignment.ts';
import { describeFailures, failureOf } from './record.ts';

/** Runs a prompt's cases, for a caller that has no results at hand. `error` is why a case could not be tried. */
export async function findFailures(
  { path, source = '' }: Assignment,
  workspace: Workspace,
  { column, ...options }: SuiteOptions & { column: Omit<Column, 'label'> },
  host: Host,
): Promise<{ failures: string[]; error?: Problem }> {
  const program = workspace.check(path, source);
  const suite = new Suite(program, workspace, { columns: [{ label: '', ...column }], repeats: 1 });
  // Nobody would carry every case to a chat site.
  const offline =
    options.offline || chooseModel({ model: column.model, profile: column.profile?.settings })?.model === 'paste';
  const trials = await runSuite(suite, await suite.slots(), { ...options, offline }, host);
  return {
    failures: describeFailures(trials.filter(({ status }) => status === 'failed').map(failureOf)),
    error: trials.find(({ status }) => status === 'error')?.problems[0],
  };
}
