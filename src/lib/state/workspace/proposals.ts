// The model proposes, the person accepts. Every draft, enhancement and template reaches a file through `accept`.

import type { JsonObject } from '../../../core/base/json.ts';
import { normalizeSource } from '../../../core/base/source.ts';
import type { Proposal, ProposedFile } from '../dialogs.ts';
import { view } from '../view.svelte.ts';
import { fileNamed, putFile, withUndo } from './changes.ts';
import { session } from './session.svelte.ts';

/** What accepting would do to a file as it is now. */
export interface Comparison {
  path: string;
  /** Absent for a new file. */
  before?: string;
  after: string;
  /** It is no longer what the proposal was made from. */
  isStale: boolean;
  /** Why it cannot be written. */
  problem?: string;
}

/** Shows a proposal, and says whether it was accepted. */
export async function propose(proposal: Proposal): Promise<boolean> {
  const files = proposal.files.map((file) => ({ basis: basisOf(file.path), ...file }));
  return (await view.answerTo('proposal', { ...proposal, files })) ?? false;
}

/** A file's text now. Slow work takes it before it starts, so that an edit made meanwhile is noticed. */
export function basisOf(path: string): string | null {
  return fileNamed(session.workspace, path)?.text ?? null;
}

/** Read in a component, it follows the workspace. */
export function compare(files: readonly ProposedFile[]): Comparison[] {
  return files.map(({ path, after, basis }) => {
    const file = fileNamed(session.workspace, path);
    const notText = typeof file?.content === 'string' ? undefined : 'It would replace a file that is not text.';
    return {
      path: file?.path ?? path,
      before: file?.text,
      after: normalizeSource(after),
      isStale: basis !== undefined && basis !== (file?.text ?? null),
      problem: file ? notText : session.workspace.pathProblem(path),
    };
  });
}

/** Writes all that the person was shown, or nothing if a file is no longer as shown. Says which. */
export function accept(shown: readonly Comparison[], inputs?: JsonObject): boolean {
  const { workspace } = session;
  if (shown.some(({ path, before, problem }) => problem || fileNamed(workspace, path)?.text !== before)) return false;

  const verb = shown.every(({ before }) => before === undefined) ? 'Added' : 'Changed';
  withUndo(`${verb} ${shown.length > 1 ? `${shown.length} files` : `\`${shown[0]?.path}\``}.`, () => {
    const [first] = shown.map(({ path, after }) => putFile(workspace, path, after));
    if (!first) return;
    if (Object.keys(inputs ?? {}).length > 0)
      workspace.setInputs(first, { ...(first.inputs ?? first.caseInputs), ...inputs });
    if (first !== workspace.file) workspace.open(first);
  });
  return true;
}
