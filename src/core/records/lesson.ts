import type { z } from 'zod';
import { fromBase64 } from '../base/base64.ts';
import { hashOf } from '../base/hash.ts';
import { isObject } from '../base/json.ts';
import { normalizeSource } from '../base/source.ts';
import type { Bundle, WorkspaceFile } from './bundle.ts';
import { isStarterPath, lessonPaths } from './lesson-paths.ts';
import { readLessonText } from './lesson-text.ts';
import type { Run } from './run.ts';
import { bundleSchema, eventsOfTrial, type realReplySchema } from './schemas.ts';
import { trialsOf } from './suite.ts';
import { ownAttempts, startOf } from './summary.ts';

/** A workspace that teaches something, as its author handed it out. */
export interface Lesson extends Pick<Bundle, 'files' | 'inputs'> {
  /** A built-in lesson's number. Any other goes by a hash of its files, so that a changed lesson is another one. */
  id: string;
}

/** The `lesson` of a learner's copy: the whole lesson, or only the id of a built-in one. It is stored. */
export interface LessonMark extends Partial<Lesson> {
  id: string;
  /** The copy is its author's trial, of the workspace with this id. */
  trialOf?: string;
  /** The copy came in a link or an archive, with someone's work in it. */
  shared?: true;
}

/** What a model said to one version of a learner's prompt. */
export type RealReply = z.infer<typeof realReplySchema>;

const idDigits = 16;

export function textAt({ files }: Pick<Bundle, 'files'>, path: string): string | undefined {
  const file = files.find((each) => each.path === path);
  return file && 'text' in file ? normalizeSource(file.text) : undefined;
}

/** The lesson that these files are, if they have a task and checks. */
export function lessonIn({ files, inputs }: Pick<Bundle, 'files' | 'inputs'>): Lesson | undefined {
  if ([lessonPaths.text, lessonPaths.checks].some((path) => textAt({ files }, path) === undefined)) return undefined;
  const contents = files
    .toSorted((a, b) => (a.path < b.path ? -1 : 1))
    .map((file) => [file.path, 'text' in file ? normalizeSource(file.text) : file.base64]);
  return { id: hashOf(contents).slice(0, idDigits), files, ...(inputs && { inputs }) };
}

/** Files as the compiler is handed them, with `filesOf`. */
export function contentsOf(files: readonly WorkspaceFile[]): Map<string, string | Uint8Array> {
  return new Map(files.map((file) => [file.path, 'text' in file ? file.text : fromBase64(file.base64)]));
}

export function titleOfLesson(lesson: Pick<Lesson, 'files'>): string {
  return readLessonText(textAt(lesson, lessonPaths.text) ?? '').title;
}

export function starterOf({ files }: Pick<Lesson, 'files'>): WorkspaceFile[] {
  return files.filter(({ path }) => isStarterPath(path));
}

/** The starter's files, with the lesson kept beside them where no edit can reach it. */
export function learnerCopy(lesson: Lesson, mark: LessonMark = lesson): Bundle & { lesson: LessonMark } {
  return {
    parlance: 1,
    name: titleOfLesson(lesson),
    open: lessonPaths.starter,
    files: starterOf(lesson),
    inputs: lesson.inputs?.filter(({ path }) => isStarterPath(path)),
    lesson: mark,
  };
}

/** Reads the `lesson` of a bundle, or of a workspace's `extra`. Anyone may have written it. */
export function readMark(value: unknown): LessonMark | undefined {
  if (!isObject(value) || typeof value.id !== 'string') return undefined;
  if (!value.files) return { id: value.id };
  const bundle = bundleSchema.safeParse({ ...value, parlance: 1 }).data;
  return bundle && lessonIn(bundle);
}

/** The last whole reply of each run, and of each trial in a run of cases, in the order of the runs. */
export function repliesIn(runs: readonly Run[]): RealReply[] {
  return runs.flatMap(({ specHash, events }) =>
    [events, ...trialsOf(events).map(eventsOfTrial)].flatMap((own) => {
      const { inputs, turns } = startOf(own) ?? {};
      const attempts = ownAttempts(own);
      const followUp = attempts.findIndex(({ request }) => request.why === 'follow-up');
      const { request, reply } = attempts.slice(0, followUp < 0 ? undefined : followUp).at(-1) ?? {};
      const isReal = reply?.finish === 'stop' && !reply.error && request?.model !== 'echo';
      return isReal && isObject(inputs) && !turns?.length ? { specHash, inputs, text: reply.text } : [];
    }),
  );
}

export function passedAmong(checks: readonly { verdict: string }[]): number {
  return checks.filter(({ verdict }) => verdict === 'passed').length;
}
