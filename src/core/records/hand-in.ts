// What a learner gives the teacher: a bundle with a folder for each lesson. Later versions add optional fields only.

import { z } from 'zod';
import { hashOf } from '../base/hash.ts';
import type { Bundle } from './bundle.ts';
import { lessonPaths } from './lesson-paths.ts';
import { textAt, type Lesson } from './lesson.ts';
import { listOf } from './list-of.ts';
import { bundleSchema, realReplySchema } from './schemas.ts';
import { stored } from './value-schemas.ts';

export const longestLearnerName = 80;
export const mostLessonsHandedIn = 40;
const mostChecksReported = 200;

const lessonEntrySchema = stored({
  id: z.string().max(64),
  title: z.string(),
  /** Where its files are, with the closing slash. */
  folder: z.string().regex(/^[^/]+\/$/),
  /** Of the checks that the learner had. */
  checksHash: z.string(),
  /** As the learner's browser found them. Anyone can write these, so they are never counted. */
  reported: listOf(stored({ title: z.string(), verdict: z.string() })).refine(
    ({ length }) => length <= mostChecksReported,
  ),
  replies: listOf(realReplySchema).optional(),
});

export const handInSchema = stored({
  learner: z.string().trim().min(1).max(longestLearnerName),
  /** Random, and the same while the browser and the name are. It tells a second try from a namesake. */
  sender: z.string(),
  at: z.number().min(0).max(8.64e15),
  lessons: listOf(lessonEntrySchema)
    .refine(({ length }) => length > 0 && length <= mostLessonsHandedIn)
    // Or a small file could unpack to forty copies of itself.
    .refine((lessons) => new Set(lessons.map(({ folder }) => folder)).size === lessons.length),
});

type Header = z.infer<typeof handInSchema>;

const unpackedHandInSchema = handInSchema.omit({ lessons: true }).extend({
  works: listOf(
    lessonEntrySchema.omit({ folder: true }).extend(bundleSchema.pick({ files: true, inputs: true }).shape),
  ),
});

/** As the class table stores it. `from` names the file, or the line of the link. */
export const arrivalSchema = z.union([
  stored({ from: z.string(), hash: z.string(), handIn: unpackedHandInSchema }),
  z.object({ from: z.string(), problem: z.string() }),
]);

export type HandIn = z.infer<typeof unpackedHandInSchema>;

/** A learner's work on one lesson, with its files as they lay in their workspace. */
export type Work = HandIn['works'][number];

export function checksHashOf(lesson: Pick<Lesson, 'files'>): string {
  return hashOf(textAt(lesson, lessonPaths.checks) ?? '').slice(0, 16);
}

export function packHandIn({ works, ...about }: HandIn): Bundle & { handIn: object } {
  const folderOf = ({ id }: Pick<Work, 'id'>): string => `lesson-${id}/`;
  const within = <Item extends { path: string }>(work: Work, items: Item[] = []): Item[] =>
    items.map((item) => ({ ...item, path: folderOf(work) + item.path }));
  const lessons = works.map(({ id, title, checksHash, reported, replies }) => ({
    id,
    title,
    folder: folderOf({ id }),
    checksHash,
    reported,
    ...(replies?.length && { replies }),
  }));
  return {
    parlance: 1,
    name: `Handed in by ${about.learner}`,
    files: works.flatMap((work) => within(work, work.files)),
    inputs: works.flatMap((work) => within(work, work.inputs)),
    handIn: { ...about, lessons },
  };
}

export function unpackHandIn(bundle: Bundle, { learner, sender, at, lessons }: Header): HandIn {
  const from = <Item extends { path: string }>(folder: string, items: Item[] = []): Item[] =>
    items
      .filter(({ path }) => path.startsWith(folder))
      .map((item) => ({ ...item, path: item.path.slice(folder.length) }));
  const works = lessons.map(({ id, title, folder, checksHash, reported, replies }) => ({
    id,
    title,
    checksHash,
    reported,
    replies,
    files: from(folder, bundle.files),
    inputs: from(folder, bundle.inputs),
  }));
  return { learner, sender, at, works };
}
