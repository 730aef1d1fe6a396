import { copyKindOf, lessonOf } from '$lib/state/lessons/copies.ts';
import { toBundleFile } from '$lib/state/workspace/bundles.ts';
import type { OpenWorkspace } from '$lib/state/workspace/workspace.svelte.ts';
import { storage } from '$lib/storage/load.ts';
import type { FileRow, WorkspaceRow } from '$lib/storage/rows.ts';
import { builtinLesson, lessons } from '../../../content/lessons.ts';
import { lessonPaths } from '../../../core/records/lesson-paths.ts';
import { lessonIn } from '../../../core/records/lesson.ts';
import { keyFor, type AnswerKey } from './answer-keys.ts';

/** The lessons that the teacher has: built in, then in the open workspace, then in the others from the latest. */
export async function ownLessons(open: OpenWorkspace): Promise<AnswerKey[]> {
  const { listWorkspaces, loadWorkspace } = await storage();
  const inSight = keyIn(open, open.files);
  // A link that has only been looked at is not stored, and the table needs its lesson after a reload too.
  if (open.autosave.status === 'untouched' && inSight.some(({ lesson }) => !builtinLesson(lesson.id)))
    await open.keep();
  const keys = [...lessons.map((lesson) => keyFor(lesson, 'builtin')), ...inSight];
  for (const row of await listWorkspaces()) {
    if (row.id === open.id) continue;
    const files = row.extra?.lesson ? [] : ((await loadWorkspace(row.id))?.files ?? []);
    keys.push(...keyIn(row, files));
  }
  return keys;
}

function keyIn(
  { name, extra }: Pick<WorkspaceRow, 'name' | 'extra'>,
  files: readonly Pick<FileRow, 'path' | 'content' | 'deletedAt'>[],
): AnswerKey[] {
  // A learner's work that the teacher has kept vouches for nothing.
  const kind = copyKindOf(extra);
  if (kind === 'handed-in' || kind === 'shared') return [];
  const present = files.filter(({ deletedAt }) => deletedAt === undefined);
  const isLesson = present.some(({ path }) => path === lessonPaths.checks);
  const lesson = extra?.lesson ? lessonOf(extra) : isLesson && lessonIn({ files: present.map(toBundleFile) });
  return lesson ? [keyFor(lesson, extra?.lesson ? 'opened' : 'written', name)] : [];
}
