// What there is to tune, or why there is nothing. No model is asked.

import { own, type JsonObject } from '../../core/base/json.ts';
import { Refusal } from '../../core/base/refusal.ts';
import { cellsOf } from '../../core/cases/block.ts';
import { checkCase, type CaseResult } from '../../core/cases/check-case.ts';
import { identitiesOf } from '../../core/cases/identity.ts';
import type { Case, Program } from '../../core/compiler/program.ts';
import { count } from '../../core/text/figures.ts';
import { fewestCases } from '../../core/records/tuning.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import { apartFromCases } from './outline.ts';
import { splitCases, type Split, type TuningCase } from './split.ts';

export interface TaskCase extends TuningCase {
  tried: Case;
  result: CaseResult;
  note?: string;
}

export interface TuningTask {
  source: string;
  program: Program;
  /** No held-out case is an example in it. */
  workspace: Workspace;
  split: Split<TaskCase>;
  seed: number;
}

export interface TaskOptions {
  seed?: number;
  /** Whether a tool that the person is asked about has been allowed. */
  isAllowed?(tool: Program['tools'][number]): boolean;
}

function needsApproval({ name, origin }: Program['tools'][number]): boolean {
  return origin === 'builtin' ? /^(fetch|search_web|save|ask)$/.test(name) : true;
}

/** Throws a `Refusal`. */
export async function openTask(
  path: string,
  source: string,
  workspace: Workspace,
  { seed = 0, isAllowed }: TaskOptions = {},
): Promise<TuningTask> {
  const program = await workspace.settle(() => workspace.check(path, source));
  const error = program.diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Refusal(`\`${error.file}\` has an error in line ${error.line}. ${error.message}`);
  const [identities, lines] = [identitiesOf(program), program.source.split('\n')];
  const cases: TaskCase[] = [];
  for (const [index, tried] of program.cases.entries()) {
    if (tried.reply !== undefined || !tried.expectations.some(({ readsReply }) => readsReply)) continue;
    const result = await workspace.settle(() => checkCase(program, tried, workspace));
    const compared = result.expectations.flatMap(({ compared }) => compared ?? []);
    if (result.status !== 'needs-model' || compared.some(({ isUnlabelled }) => isUnlabelled)) continue;
    const kind = JSON.stringify(compared.map(({ isChoice, expected }) => (isChoice ? expected : expected === null)));
    const note = (cellsOf(tried, lines) as JsonObject).my_note;
    cases.push({
      id: identities[index]!.id,
      inputs: tried.inputs,
      kind,
      tried,
      result,
      note: note ? String(note) : undefined,
    });
  }
  if (cases.length === 0)
    throw new Refusal(
      'No case says what a right reply is. Add `@cases` with a table of right answers, and an `@expect` or a `@judge`.',
    );
  const standsIn = (name: string): boolean =>
    cases.every(({ tried }) => own(tried.standIns?.tools ?? {}, name) !== undefined);
  const tool = program.tools.find((each) => needsApproval(each) && !standsIn(each.name) && !isAllowed?.(each));
  if (tool)
    throw new Refusal(
      `The tool \`${tool.name}\` would need you at each of hundreds of calls. Allow it first, or give it a stand-in in the cases.`,
    );

  const split = splitCases(cases, seed, apartFromCases(source).prompt);
  const distinct = split.heldOut.length + split.validation.length + split.training.length;
  if (split.heldOut.length < Math.round(fewestCases / 3))
    throw new Refusal(
      `Too few cases to tell a gain from chance. Tuning needs ${fewestCases} with different inputs and a right answer, and there ${distinct === 1 ? 'is' : 'are'} ${count(distinct, 'such case')}.`,
    );
  return {
    source,
    program,
    workspace: workspace.with({ heldOut: split.heldOut.map(({ inputs }) => inputs) }),
    split,
    seed,
  };
}
