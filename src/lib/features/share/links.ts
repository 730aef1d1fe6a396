import { addressWith, openedBy } from '$lib/state/workspace/address.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import type { OpenWorkspace } from '$lib/state/workspace/workspace.svelte.ts';
import { writeLink } from '../../../bundle/link.ts';
import { firstExample } from '../../../content/examples.ts';
import { builtinLesson } from '../../../content/lessons.ts';
import { isObject } from '../../../core/base/json.ts';
import { titleOfLesson, type Lesson } from '../../../core/records/lesson.ts';

/** An address that does not hold the files: a built-in lesson's, or the one that an untouched workspace came by. */
export function shortLinkTo({ extra, autosave }: OpenWorkspace): string | undefined {
  const mark = extra?.lesson;
  if (isObject(mark) && typeof mark.id === 'string' && !mark.files && !extra?.handIn)
    return addressWith(`e=${encodeURIComponent(mark.id)}`);
  if (autosave.status !== 'untouched') return undefined;
  const fragment = session.welcome ? `e=${firstExample}` : openedBy;
  return /^[eu]=/.test(fragment) ? addressWith(fragment) : undefined;
}

/** The link to a lesson as it was handed out, with nobody's work on it. */
export async function linkToLesson(lesson: Lesson): Promise<string> {
  const { id, files, inputs } = lesson;
  if (builtinLesson(id)) return addressWith(`e=${id}`);
  return addressWith(`w=${await writeLink({ parlance: 1, name: titleOfLesson(lesson), files, inputs })}`);
}
