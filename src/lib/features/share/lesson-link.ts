import { addressWith } from '$lib/state/workspace/address.ts';
import { writeLink } from '../../../bundle/link.ts';
import { builtinLesson } from '../../../content/lessons.ts';
import { titleOfLesson, type Lesson } from '../../../core/records/lesson.ts';

/** The link to a lesson as it was handed out, with nobody's work on it. */
export async function linkToLesson(lesson: Lesson): Promise<string> {
  const { id, files, inputs } = lesson;
  if (builtinLesson(id)) return addressWith(`e=${id}`);
  return addressWith(`w=${await writeLink({ parlance: 1, name: titleOfLesson(lesson), files, inputs })}`);
}
