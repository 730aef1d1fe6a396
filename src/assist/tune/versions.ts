// A tuning's starting prompt and winner as two versions, with their trials on the held-out cases.

import { hashOf } from '../../core/base/hash.ts';
import type { JsonObject } from '../../core/base/json.ts';
import type { Program } from '../../core/compiler/program.ts';
import { sourcesOf } from '../../core/records/conversation.ts';
import type { Results } from '../../core/records/grid.ts';
import { stamped, type Run } from '../../core/records/run.ts';
import { latestTrials, trialsOf, type Column, type Trial } from '../../core/records/suite.ts';
import { startOf } from '../../core/records/summary.ts';
import { candidatesOf, compareHeldOut, reportOf, type TuningReport } from '../../core/records/tuning.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import { checkSupplied } from '../../runtime/suite/supplied.ts';
import { compileProposal } from './proposal.ts';

const versionNames = ['before tuning', 'tuned'];

const inputsOf = ({ events: [start] }: Trial): string => hashOf((start as JsonObject | undefined)?.inputs ?? null);

/** The start is the first column, and the baseline. There is no second if nothing beat it. */
export async function heldOutResults({ events, path }: Run, workspace: Workspace): Promise<Results> {
  const { chosen = 0, heldOut } = reportOf(events) ?? {};
  const versions = candidatesOf(events).filter(({ index }) => index === 0 || index === chosen);
  const columns: Column[] = [];
  for (const [place, { source, files, model }] of versions.entries()) {
    const own = await compileProposal({ source, files }, path, workspace);
    const sources = await own.workspace.settle(() => sourcesOf(own.program, source, [], own.workspace.files));
    const name = versionNames[place]!;
    columns.push({
      label: `${model}, ${name}`,
      model,
      version: { name, sources: place ? sources : (startOf(events)?.sources ?? sources) },
    });
  }
  const held = new Set(heldOut?.inputs.map((inputs) => hashOf(inputs)));
  const trials = trialsOf(events).flatMap((trial) => {
    const column = versions.findIndex(({ index }) => index === trial.column);
    return column >= 0 && held.has(inputsOf(trial)) ? { ...trial, column } : [];
  });
  return {
    plan: { columns, repeats: 1, baseline: 0 },
    trials: latestTrials(trials),
  };
}

/** For a link: its candidates, and in place of any verdict the `replies` of `toSupplied`. */
export function suppliedTuning({ events, ...header }: Run, replies: Run): Run {
  const report = reportOf(events);
  const bodies = [...candidatesOf(events), ...(report ? [{ ...report, heldOut: undefined }] : []), ...replies.events];
  return JSON.parse(JSON.stringify({ ...header, events: stamped(bodies) }));
}

/** Its report, with the held-out comparison worked out here from the replies. Throws a `Refusal`. */
export async function checkSuppliedTuning(
  run: Run,
  program: Program,
  workspace: Workspace,
): Promise<TuningReport | undefined> {
  const report = reportOf(run.events);
  const { plan, trials } = await checkSupplied(run, program, workspace);
  const [before, after = before!] = plan.columns.map((_, index) =>
    trials.filter(({ column, status }) => column === index && status !== 'unfinished'),
  );
  const compared = before && compareHeldOut(before, after);
  return report && { ...report, heldOut: compared && { ...compared, inputs: [] } };
}
