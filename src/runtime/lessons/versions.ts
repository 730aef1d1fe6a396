import type { Files } from '../../core/base/files.ts';
import { isStarterPath, solvedPath } from '../../core/records/lesson-paths.ts';

/** Some of a lesson's files, each found at the path that it is to have. */
function viewOf(lesson: Files, places: ReadonlyMap<string, string>): Files {
  const at =
    <T>(read?: (path: string) => T) =>
    (path: string): T | undefined =>
      places.has(path) ? read?.(places.get(path)!) : undefined;
  return {
    read: at(lesson.read),
    bytes: at(lesson.bytes),
    extracted: at(lesson.extracted),
    list: () => [...places.keys()],
  };
}

/** What a learner begins with. */
export function starterFiles(lesson: Files): Files {
  return viewOf(lesson, new Map(lesson.list().flatMap((path) => (isStarterPath(path) ? [[path, path]] : []))));
}

/** What a learner would have after writing the solution. */
export function solvedFiles(lesson: Files, { withChecks = false } = {}): Files {
  const paths = lesson.list();
  const places = new Map(paths.filter((path) => withChecks || isStarterPath(path)).map((path) => [path, path]));
  for (const path of paths) if (solvedPath(path)) places.set(solvedPath(path)!, path);
  return viewOf(lesson, places);
}
