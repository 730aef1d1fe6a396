import type { Bundle } from '../core/records/bundle.ts';
import { lessonPaths } from '../core/records/lesson-paths.ts';
import type { Lesson } from '../core/records/lesson.ts';
import checks from './lesson-skeleton/checks.parl?raw';
import task from './lesson-skeleton/LESSON.md?raw';
import starter from './lesson-skeleton/main.parl?raw';
import solution from './lesson-skeleton/solution.parl?raw';

// Each folder of `lessons/` is a workspace as an archive holds it. Its number is its id, which links use: never remove one.

const manifests = import.meta.glob<Pick<Bundle, 'inputs'> & Pick<BuiltinLesson, 'about' | 'minutes' | 'calls'>>(
  './lessons/*/parlance.json',
  { eager: true, import: 'default' },
);
const texts = import.meta.glob<string>(['./lessons/*/**', '!**/parlance.json'], {
  eager: true,
  query: '?raw',
  import: 'default',
});

export interface BuiltinLesson extends Lesson {
  /** What it teaches, for the list. */
  about: string;
  minutes: number;
  /** How many real replies it takes. */
  calls?: number;
}

/** In the order in which to take them. */
export const lessons: BuiltinLesson[] = Object.entries(manifests)
  .map(([manifestPath, { inputs, about, minutes, calls }]) => {
    const folder = manifestPath.slice(0, -'parlance.json'.length);
    const files = Object.entries(texts)
      .filter(([path]) => path.startsWith(folder))
      .map(([path, text]) => ({ path: path.slice(folder.length), text }));
    return { id: String(parseInt(folder.split('/')[2]!)), files, inputs, about, minutes, calls };
  })
  .sort((a, b) => Number(a.id) - Number(b.id));

export function builtinLesson(id: string): BuiltinLesson | undefined {
  return lessons.find((lesson) => lesson.id === id);
}

/** What a teacher's new lesson begins as. */
export function lessonSkeleton(title: string): Bundle {
  return {
    parlance: 1,
    open: lessonPaths.text,
    files: [
      { path: lessonPaths.text, text: task.replace(/^# .*/, () => `# ${title}`) },
      { path: lessonPaths.starter, text: starter },
      { path: lessonPaths.solution, text: solution },
      { path: lessonPaths.checks, text: checks },
    ],
  };
}
