import { addressWith } from '$lib/state/address.ts';
import { lessonOf } from '$lib/state/lesson-copies.ts';
import type { Workspace } from '$lib/state/workspace.svelte.ts';
import { writeLink } from '../../../bundle/link.ts';
import { builtinLesson } from '../../../content/lessons.ts';
import { titleOfLesson } from '../../../core/records/lesson.ts';

/** The link to the lesson that a workspace is a copy of, with none of the work on it. */
export async function linkToLesson({ extra }: Workspace): Promise<string | undefined> {
  const lesson = lessonOf(extra);
  if (!lesson) return undefined;
  const { id, files, inputs } = lesson;
  if (builtinLesson(id)) return addressWith(`e=${id}`);
  return addressWith(`w=${await writeLink({ parlance: 1, name: titleOfLesson(lesson), files, inputs })}`);
}
