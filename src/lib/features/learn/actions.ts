import { compilation } from '$lib/state/compilation.svelte.ts';
import { builtinCopy } from '$lib/state/lessons/copies.ts';
import { models } from '$lib/state/models/models.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { runs } from '$lib/state/runs/runs.svelte.ts';
import { putFile, withUndo } from '$lib/state/workspace/changes.ts';
import { sameInputs } from '$lib/state/workspace/file.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import type { Bundle } from '../../../core/records/bundle.ts';
import { lessonPaths } from '../../../core/records/lesson-paths.ts';
import { contentsOf, starterOf, titleOfLesson, type Lesson } from '../../../core/records/lesson.ts';
import type { CheckResult } from '../../../runtime/lessons/check-work.ts';
import { isEchoChosen } from './standing.ts';

export function openLesson(id: string): Promise<void> {
  return session.openBundle(builtinCopy(id)!, { fragment: `e=${id}`, stranger: false });
}

/** Puts the starter's files back as they were handed out. Files that the learner added stay. */
export function reset(lesson: Lesson): void {
  const { workspace } = session;
  const { passed } = workspace;
  const putBack = (): void => {
    for (const [path, content] of contentsOf(starterOf(lesson))) {
      const [file, inputs] = [workspace.fileAt(path), lesson.inputs?.find((each) => each.path === path)?.values];
      if (file?.inputs && !sameInputs(file, { inputs })) workspace.keepVersion(file);
      workspace.setInputs(putFile(workspace, path, content), inputs);
    }
  };
  if (withUndo('The lesson is back at its start.', putBack, () => workspace.setPassed(passed)))
    workspace.setPassed(false);
  else notices.show('The lesson is at its start already.');
}

/** Gets the real reply that a check waits for. One that it has refused is not taken from the cache again. */
export async function runFor({ live, verdict }: CheckResult): Promise<void> {
  await models.load();
  if (isEchoChosen() && (!(await models.pick({ beforeRun: true })) || isEchoChosen())) return;
  const { workspace } = session;
  const prompt = workspace.fileAt(lessonPaths.starter);
  if (prompt && prompt !== workspace.prompt) workspace.open(prompt);
  if (JSON.stringify(live?.inputs) !== JSON.stringify(compilation.job?.inputs)) compilation.fillFormWith(live?.inputs);
  await runs.start({ fresh: verdict === 'failed' });
}

/** Makes a workspace of all a lesson's files, for the person to change as its author. */
export function editAsAuthor({ files, inputs }: Lesson): Promise<void> {
  const bundle: Bundle = { parlance: 1, open: lessonPaths.text, files, inputs };
  return session.create(`${titleOfLesson({ files })} (author’s copy)`, bundle, session.workspace.stranger);
}
