import { putFile, withUndo } from '$lib/state/changes.ts';
import { compilation } from '$lib/state/compilation.svelte.ts';
import type { OpenFile } from '$lib/state/file.svelte.ts';
import { builtinCopy, copyKindOf, lessonOf, markOf } from '$lib/state/lesson-copies.ts';
import { models } from '$lib/state/models.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { runs } from '$lib/state/runs.svelte.ts';
import { session } from '$lib/state/session.svelte.ts';
import { toBundleFile } from '$lib/state/bundles.ts';
import { storage } from '$lib/storage/load.ts';
import { builtinLesson } from '../../../content/lessons.ts';
import type { JsonObject } from '../../../core/base/json.ts';
import type { Bundle } from '../../../core/records/bundle.ts';
import { lessonPaths } from '../../../core/records/lesson-paths.ts';
import {
  contentsOf,
  learnerCopy,
  lessonIn,
  starterOf,
  titleOfLesson,
  type Lesson,
} from '../../../core/records/lesson.ts';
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
    for (const [path, content] of contentsOf(starterOf(lesson)))
      workspace.setInputs(putFile(workspace, path, content), lesson.inputs?.find((each) => each.path === path)?.values);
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

/** Opens the lesson that is being written as its link would, in a copy that leads back here. */
export async function tryAsLearner(): Promise<void> {
  const { workspace } = session;
  const lesson = lessonIn(filesAndInputs(workspace.files));
  if (!lesson) return notices.show(`Add \`${lessonPaths.text}\` and \`${lessonPaths.checks}\` first.`);
  await workspace.keep();
  const begun = (await (await storage()).listWorkspaces()).find(
    ({ extra }) => authorOf(extra) === workspace.id && lessonOf(extra)?.id === lesson.id,
  );
  if (begun) return session.open(begun.id);
  const trial = learnerCopy(lesson, { ...lesson, trialOf: workspace.id });
  return session.openAsIs({ ...trial, name: `${trial.name} (trial)` }, workspace.stranger);
}

/** The id of the workspace that a trial was made from. */
function authorOf(extra: JsonObject | undefined): string | undefined {
  return copyKindOf(extra) === 'trial' ? String((extra?.lesson as JsonObject).trialOf) : undefined;
}

/** From a trial, goes back to the lesson that is being written. If that was deleted, it is made again from the trial. */
export async function leaveTrial(): Promise<void> {
  const { extra } = session.workspace;
  const [id, lesson] = [authorOf(extra), lessonOf(extra)];
  if (!id || !lesson) return;
  const isThere = (await (await storage()).listWorkspaces()).some((row) => row.id === id);
  return isThere ? session.open(id) : editAsAuthor(lesson);
}

/** Resumes the person's own copy of the lesson, or begins one. */
export function openOwnCopy(lesson: Lesson): Promise<void> {
  if (builtinLesson(lesson.id)) return openLesson(lesson.id);
  return session.openBundle({ parlance: 1, files: lesson.files, inputs: lesson.inputs });
}

/** For work that its owner has brought from another computer. A copy that they had here stays among their workspaces. */
export function continueAsOwn(lesson: Lesson): Promise<void> {
  const { files, stranger } = session.workspace;
  const own = { ...learnerCopy(lesson, markOf(lesson)), ...filesAndInputs(files) };
  return session.create(titleOfLesson(lesson), own, stranger);
}

function filesAndInputs(files: readonly OpenFile[]): Pick<Bundle, 'files' | 'inputs'> {
  const inputs = files.flatMap(({ path, inputs: values }) => (values ? { path, values } : []));
  return { files: files.map(toBundleFile), inputs };
}
