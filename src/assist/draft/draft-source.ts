import type { Json } from '../../core/base/json.ts';
import { sum } from '../../core/base/numbers.ts';
import type { Problem } from '../../core/base/problem.ts';
import { defaultRepairs } from '../../core/contract/contract.ts';
import type { EndEvent, Run, RunHeader } from '../../core/records/run.ts';
import { attemptsOf } from '../../core/records/summary.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import { answer } from '../../runtime/call/answer.ts';
import { withOverrides, type Overrides } from '../../runtime/call/overrides.ts';
import type { Clock } from '../../runtime/clock.ts';
import { createContext, type ContextOptions, type RunContext } from '../../runtime/context.ts';
import { newHeader } from '../../runtime/header.ts';
import type { Host } from '../../runtime/host.ts';
import { fullModelName } from '../../runtime/providers/table.ts';
import { draftLimits, shownFiles, type Assignment } from './assignment.ts';
import { instructionsFor } from './instructions.ts';
import { inputsOf } from './record.ts';
import { reviewDraft, type Reviewed } from './review.ts';

export interface DraftingOptions extends ContextOptions, Pick<Overrides, 'settings' | 'profile'> {
  workspace: Workspace;
  model?: string;
  /** For a caller that stores the run while it goes. */
  header?: RunHeader;
}

export function draftHeader({ path }: Pick<Assignment, 'path'>, clock: Clock): RunHeader {
  return { ...newHeader({ path, specHash: '' }, clock), kind: 'draft' };
}

/** Has a model write source, and mend it until it compiles. Gives the record, which `reviewedOf` reads. It writes no file. */
export async function draftSource(assignment: Assignment, options: DraftingOptions, host: Host): Promise<Run> {
  const { header = draftHeader(assignment, host.clock) } = options;
  const { workspace } = options;
  const context = { ...createContext(options, host), where: { path: assignment.path, workspace } };
  const { recorder } = context;
  const error = refusalOfDraft(assignment, options);
  const sources = error
    ? []
    : shownFiles(assignment, workspace.parts).map(({ path, content: text }) => ({ path, text }));
  recorder.record([], { type: 'start', inputs: inputsOf(assignment), sources });
  const ending = error ? { status: 'failed' as const, error } : await ask(assignment, options, context);
  if (ending.status === 'ok') await context.reuse.settle?.(true);
  recorder.record([], { type: 'end', ...ending });
  return { ...header, events: recorder.events };
}

/** Why no model would be asked. */
export function refusalOfDraft(
  assignment: Assignment,
  { workspace, model }: Pick<DraftingOptions, 'workspace' | 'model'>,
): Problem | undefined {
  const { aim, request, source, failures = [] } = assignment;
  const nothing = (message: string): Problem => ({ code: 'nothing-to-draft', message });
  if (aim !== 'fix' && !request.trim()) return nothing('There is no description to draft from.');
  if ((aim === 'change' || aim === 'fix') && !source?.trim()) return nothing('There is no prompt to change.');
  if (aim === 'fix' && failures.length === 0) return nothing('No case that was run fails, so there is nothing to fix.');
  const shown = aim === 'tool' ? [] : shownFiles(assignment, workspace.parts);
  if (request.length + sum(shown.map(({ content }) => content.length)) > draftLimits.characters) {
    const most = draftLimits.characters.toLocaleString('en');
    return { code: 'prompt-too-long', message: `The request and the files to change may have ${most} characters.` };
  }
  if (!model) return { code: 'no-model', message: 'No model is chosen.' };
  return model === 'echo' ? { code: 'no-model', message: 'Echo cannot draft. Choose a model.' } : undefined;
}

async function ask(
  assignment: Assignment,
  options: DraftingOptions,
  context: RunContext,
): Promise<Omit<EndEvent, 'type'>> {
  const { workspace, model = '' } = options;
  const prepared = await workspace.settle(() => instructionsFor(assignment, workspace.parts));
  const rendering = withOverrides(prepared.rendering, options);
  const mayRepair = (rendering.settings.repairs ?? defaultRepairs) > 0;
  // By reply, so that a review made while a document was unread gives way to the one made with it.
  const reviews = new Map<string, Reviewed>();

  const inspect = (reply: Json): Problem[] => {
    const reviewed = reviewDraft(String(reply), assignment, workspace.parts);
    const { problems, warnings } = reviewed;
    const isFirst = !attemptsOf(context.recorder.events).some(({ check }) => check);
    reviews.delete(String(reply));
    reviews.set(String(reply), reviewed);
    // A warning is often a slip, such as an invented directive, so it is worth one repair.
    return problems.length > 0 || (isFirst && mayRepair) ? [...problems, ...warnings] : [];
  };
  const contract = prepared.contract && { ...prepared.contract, inspect };
  const named = fullModelName(model, context.host.connections);
  const answered = await answer({ ...prepared, rendering, contract }, named, 'prompt', context);
  // Neither that repair nor a reply with no source in it may cost the person the draft before.
  const all = [...reviews.values()];
  const sound = all.findLast(({ problems }) => problems.length === 0);
  const value = (sound ?? all.findLast(({ files }) => files.length > 0) ?? all.at(-1)) as Json | undefined;
  return sound && answered.status === 'failed' ? { status: 'ok', value } : { ...answered, value };
}
