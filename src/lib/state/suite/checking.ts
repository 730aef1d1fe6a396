// Verdicts for replies that are already there. It is loaded when first needed, as it brings the runtime with it.

import { stamped, type EventBody, type Run } from '../../../core/records/run.ts';
import type { Plan, Trial } from '../../../core/records/suite.ts';
import { rescore } from '../../../runtime/suite/rescore.ts';
import { Suite } from '../../../runtime/suite/suite.ts';
import { checkSupplied } from '../../../runtime/suite/supplied.ts';
import { suiteSourceAt } from './source.ts';

export async function rescoreNow(plan: Plan, trials: readonly Trial[], signal: AbortSignal): Promise<Trial[]> {
  const { program, workspace } = await suiteSourceAt();
  return rescore(new Suite(program, workspace, plan), trials, signal);
}

/** The record that a supplied run would have left, had the open prompt's cases been given its replies here. */
export async function recordOfSupplied(run: Run, id: string): Promise<Run> {
  const { program, workspace, sources } = await suiteSourceAt();
  const { plan, trials } = await checkSupplied(run, program, workspace);
  const bodies: EventBody[] = [
    { type: 'start', inputs: {}, sources },
    { type: 'plan', ...plan },
    ...trials.map((trial) => ({ ...trial, type: 'trial' as const })),
  ];
  const events = stamped(bodies);
  const specHash = plan.columns.some(({ version }) => !version) ? program.specHash : '';
  return { ...run, id, path: program.path, specHash, events };
}
