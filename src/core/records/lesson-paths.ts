export const lessonPaths = {
  text: 'LESSON.md',
  starter: 'main.parl',
  solution: 'solution.parl',
  checks: 'checks.parl',
} as const;

/** Holds the solved version of any file besides the prompt. */
const solutionFolder = 'solution/';

/** Where a file of the solution belongs among the learner's, or nothing for any other file. */
export function solvedPath(path: string): string | undefined {
  if (path === lessonPaths.solution) return lessonPaths.starter;
  return path.startsWith(solutionFolder) ? path.slice(solutionFolder.length) : undefined;
}

export function isStarterPath(path: string): boolean {
  return path !== lessonPaths.text && path !== lessonPaths.checks && !solvedPath(path);
}
