import type { Bundle } from '../core/records/bundle.ts';
import { lessonPaths } from '../core/records/lesson-paths.ts';
import { readLessonText } from '../core/records/lesson-text.ts';
import { learnerCopy, lessonIn, textAt } from '../core/records/lesson.ts';

/** A lesson's task and starter, without its hints, solution, checks or recordings. Any other bundle stays whole. */
export function withoutAnswers(bundle: Bundle): Bundle {
  const lesson = lessonIn(bundle);
  if (!lesson) return bundle;
  const { title, task } = readLessonText(textAt(lesson, lessonPaths.text)!);
  const { files, inputs } = learnerCopy(lesson);
  const text = { path: lessonPaths.text, text: `# ${title}\n\n${task}` };
  // The first prompt is the one that is compiled beside the task.
  files.sort((a, b) => Number(b.path === lessonPaths.starter) - Number(a.path === lessonPaths.starter));
  return { parlance: 1, name: title, open: text.path, files: [text, ...files], inputs };
}
