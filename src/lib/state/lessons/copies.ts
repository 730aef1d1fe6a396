import { storage } from '$lib/storage/load.ts';
import type { WorkspaceRow } from '$lib/storage/rows.ts';
import { builtinLesson } from '../../../content/lessons.ts';
import { isObject, type Json, type JsonObject } from '../../../core/base/json.ts';
import { normalizeSource } from '../../../core/base/source.ts';
import type { Bundle, WorkspaceFile } from '../../../core/records/bundle.ts';
import {
  learnerCopy,
  lessonIn,
  readMark,
  repliesIn,
  textAt,
  titleOfLesson,
  type Lesson,
  type LessonMark,
  type RealReply,
} from '../../../core/records/lesson.ts';

/** Enough for a lesson's cases, run several times over. */
const runsRead = 30;

/** The lesson of which a bundle, or a workspace with this `extra`, is a learner's copy. */
export function lessonOf(extra: { lesson?: unknown } | undefined): Lesson | undefined {
  const mark = readMark(extra?.lesson);
  return mark?.files ? (mark as Lesson) : mark && builtinLesson(mark.id);
}

export function builtinCopy(id: string): Bundle | undefined {
  const lesson = builtinLesson(id);
  return lesson && learnerCopy(lesson, markOf(lesson));
}

/** Only a person's `own` copy is their progress: the lesson's link resumes it, and "Hand in" sends it. */
export type CopyKind = 'own' | 'trial' | 'shared' | 'handed-in';

/** Nothing, for a workspace that is no copy of a lesson. */
export function copyKindOf(extra: JsonObject | undefined): CopyKind | undefined {
  if (!isObject(extra?.lesson)) return undefined;
  if (extra.handIn) return 'handed-in';
  return extra.lesson.shared ? 'shared' : extra.lesson.trialOf ? 'trial' : 'own';
}

/** A built-in lesson is named by its number alone. */
export function markOf(lesson: Lesson): LessonMark {
  return builtinLesson(lesson.id) ? { id: lesson.id } : lesson;
}

/** What a bundle opens as. A lesson becomes a learner's copy, and a copy with someone's work in it is marked as that. */
export function asOpened(bundle: Bundle & { lesson?: Json | LessonMark; handIn?: Json }): typeof bundle {
  if (bundle.handIn) return bundle;
  if (!isObject(bundle.lesson)) {
    const lesson = lessonIn(bundle);
    return lesson ? learnerCopy(lesson) : bundle;
  }
  const lesson = lessonOf(bundle);
  if (lesson && !holdsWork(bundle, lesson)) return learnerCopy(lesson, markOf(lesson));
  const name = `${lesson ? titleOfLesson(lesson) : 'A lesson'} (shared work)`;
  return { ...bundle, name, lesson: { ...bundle.lesson, shared: true } };
}

/** Whether a copy of the lesson has anything in it that was not handed out. */
export function holdsWork({ files, inputs = [], runs = [] }: Bundle, lesson: Lesson): boolean {
  const isGiven = (file: WorkspaceFile): boolean =>
    'text' in file
      ? normalizeSource(file.text) === textAt(lesson, file.path)
      : lesson.files.some((given) => 'base64' in given && given.base64 === file.base64);
  // Value by value, since Share leaves out those that the starter does not declare.
  const isFormGiven = ({ path, values }: (typeof inputs)[number]): boolean => {
    const given = lesson.inputs?.find((form) => form.path === path)?.values ?? {};
    return Object.entries(values).every(([name, value]) => JSON.stringify(value) === JSON.stringify(given[name]));
  };
  return runs.length > 0 || !files.every(isGiven) || !inputs.every(isFormGiven);
}

function lessonIdOf(extra: JsonObject | undefined): string | undefined {
  return isObject(extra?.lesson) && typeof extra.lesson.id === 'string' ? extra.lesson.id : undefined;
}

/**
 * This person's own copy of each lesson that they have begun, by the lesson's id. A second tab or Duplicate can make
 * several: then one that has passed, or else the one changed last.
 */
export async function listCopies(): Promise<Map<string, WorkspaceRow>> {
  const rows = await (await storage()).listWorkspaces();
  rows.sort((a, b) => Number(!!a.passed) - Number(!!b.passed) || a.updatedAt - b.updatedAt);
  return new Map(
    rows.flatMap((row) => {
      const id = copyKindOf(row.extra) === 'own' && lessonIdOf(row.extra);
      return id ? [[id, row]] : [];
    }),
  );
}

/** The stored copy to open in place of a fresh one that has this `extra`. */
export async function begunCopy(extra: JsonObject | undefined): Promise<WorkspaceRow | undefined> {
  return copyKindOf(extra) === 'own' ? (await listCopies()).get(lessonIdOf(extra)!) : undefined;
}

/** What models have lately said in a workspace, newest first. */
export async function repliesOf(workspaceId: string): Promise<RealReply[]> {
  const { listRuns, loadRun } = await storage();
  const runs = await Promise.all((await listRuns(workspaceId, runsRead)).map(({ id }) => loadRun(id)));
  return repliesIn(runs.filter((run) => run !== undefined));
}
