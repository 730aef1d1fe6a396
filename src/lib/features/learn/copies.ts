// The ways between a lesson, its author's trial of it, work that was shared, and the person's own copy.

import { copyKindOf, lessonOf, markOf } from '$lib/state/lessons/copies.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { toBundleFile } from '$lib/state/workspace/bundles.ts';
import type { OpenFile } from '$lib/state/workspace/file.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { storage } from '$lib/storage/load.ts';
import { builtinLesson } from '../../../content/lessons.ts';
import type { JsonObject } from '../../../core/base/json.ts';
import type { Bundle } from '../../../core/records/bundle.ts';
import { lessonPaths } from '../../../core/records/lesson-paths.ts';
import { learnerCopy, lessonIn, titleOfLesson, type Lesson } from '../../../core/records/lesson.ts';
import { editAsAuthor, openLesson } from './actions.ts';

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
