// The learner's side of handing in.

import { copyKindOf, lessonOf, listCopies, repliesOf } from '$lib/state/lessons/copies.ts';
import { toBundleFile } from '$lib/state/workspace/bundles.ts';
import type { OpenWorkspace } from '$lib/state/workspace/workspace.svelte.ts';
import { newId } from '$lib/storage/id.ts';
import { storage } from '$lib/storage/load.ts';
import { readLocal, writeLocal } from '$lib/storage/local.ts';
import type { FileRow } from '$lib/storage/rows.ts';
import { compiler } from '$lib/worker/client.ts';
import { z } from 'zod';
import { lineWithKey } from '../../../bundle/keys.ts';
import type { JsonObject } from '../../../core/base/json.ts';
import { declaredAmong } from '../../../core/compiler/program.ts';
import { checksHashOf, mostLessonsHandedIn, type HandIn, type Work } from '../../../core/records/hand-in.ts';
import { lessonPaths } from '../../../core/records/lesson-paths.ts';
import { passedAmong, titleOfLesson, type Lesson } from '../../../core/records/lesson.ts';
import { isSecret } from '../../../runtime/secrets.ts';
import { checkOn, sourceOf } from './check.ts';

type Signature = Pick<HandIn, 'learner' | 'sender'>;

const signatureSchema = z.object({ learner: z.string(), sender: z.string() });

export function lastSignature(): Signature | undefined {
  return signatureSchema.safeParse(readLocal('localStorage', 'learner')).data;
}

/** Another name at the same computer is another person. */
export function signatureOf(learner: string): Signature {
  const last = lastSignature();
  return last?.learner === learner ? last : { learner, sender: newId() };
}

export function rememberSignature({ learner, sender }: Signature): void {
  writeLocal('localStorage', 'learner', { learner, sender });
}

/** The work on the lesson that is open, if one is, and on every other that this person has begun. */
export async function ownWorks(workspace: OpenWorkspace): Promise<{ open?: Work; others: Work[] }> {
  const kind = copyKindOf(workspace.extra);
  const openLesson = kind === 'own' || kind === 'trial' ? lessonOf(workspace.extra) : undefined;
  const open = openLesson && (await workOn(openLesson, workspace.id, workspace.files));
  const { loadWorkspace } = await storage();
  const others: Work[] = [];
  const latestFirst = [...(await listCopies()).values()].sort((a, b) => b.updatedAt - a.updatedAt);
  for (const { id, extra } of latestFirst) {
    const lesson = lessonOf(extra);
    if (!lesson || lesson.id === open?.id || others.length === mostLessonsHandedIn - 1) continue;
    const files = (await loadWorkspace(id))?.files.filter(({ deletedAt }) => deletedAt === undefined);
    if (files) others.push(await workOn(lesson, id, files));
  }
  return { open, others };
}

/** Until the open lesson is passed, work on its other versions goes along, so that a correction loses nobody a pass. */
export function withOtherVersions(open: Work, others: readonly Work[]): Work[] {
  const isPassed = open.reported.length > 0 && passedAmong(open.reported) === open.reported.length;
  return isPassed ? [open] : [open, ...others.filter(({ title }) => title === open.title)];
}

async function workOn(
  lesson: Lesson,
  workspaceId: string,
  rows: readonly Pick<FileRow, 'path' | 'content' | 'inputs'>[],
): Promise<Work> {
  const files = rows.map(({ path, content }) => toBundleFile({ path, content }));
  const program = await compiler.ask('check', sourceOf({ files }));
  const current = (await repliesOf(workspaceId)).filter(({ specHash }) => specHash === program.specHash);
  const latest = [...new Map(current.toReversed().map((reply) => [JSON.stringify(reply.inputs), reply])).values()];
  const { checks } = await checkOn(compiler, lesson, { files, replies: current });
  const form = rows.find(({ path }) => path === lessonPaths.starter)?.inputs;
  return {
    id: lesson.id,
    title: titleOfLesson(lesson),
    checksHash: checksHashOf(lesson),
    reported: checks.map(({ title, verdict }) => ({ title, verdict })),
    // What a model said goes along only where a check needs it.
    replies: checks.some(({ live }) => live) ? latest.sort((a, b) => current.indexOf(a) - current.indexOf(b)) : [],
    files,
    inputs: form && [{ path: lessonPaths.starter, values: declaredAmong(form, program.inputs) }],
  };
}

/** Where the work holds text that looks like a key, and whether that is one of this person's own. */
export function keysIn(works: readonly Work[], ownKeys: readonly string[]): { place: string; isOwn: boolean }[] {
  return works.flatMap(({ title, files, inputs = [], replies = [] }) => {
    const said = (values: JsonObject[]): string => JSON.stringify(values);
    const texts = [
      ...files.map((file) => ({ name: `\`${file.path}\``, text: 'text' in file ? file.text : '' })),
      { name: 'the inputs', text: said(inputs.map(({ values }) => values)) },
      { name: 'a run', text: said(replies.map(({ inputs, text }) => ({ inputs, text }))) },
    ];
    return texts
      .filter(({ text }) => lineWithKey(text, ownKeys))
      .map(({ name, text }) => ({
        place: `${name} of “${title}”`,
        isOwn: ownKeys.some((key) => isSecret(key) && text.includes(key)),
      }));
  });
}
