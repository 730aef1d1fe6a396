import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { lessonPaths, summarize, type FileReport } from '../../../api/internal/records.ts';
import { reviewLesson } from '../../../api/internal/runtime.ts';
import { locate } from '../../files/disk-workspace.ts';

export function isLessonFolder(path: string): boolean {
  return existsSync(join(path, lessonPaths.text));
}

/** A lesson counts as one case, which needs no model, and fails with each of the lesson's faults. */
export async function lessonReport(folder: string): Promise<FileReport> {
  const { workspace } = locate(join(folder, lessonPaths.starter), folder);
  const { faults } = await workspace.settle(() => reviewLesson(workspace.files, workspace.parts));
  const trial = {
    id: 'lesson',
    hash: '',
    title: 'The starter fails and the solution passes',
    column: 0,
    repeat: 0,
    status: faults.length ? ('failed' as const) : ('passed' as const),
    problems: faults.map((message) => ({ code: 'lesson', message })),
    expectations: [],
    summary: summarize([]),
    events: [],
  };
  return {
    path: folder,
    specHash: '',
    plan: { columns: [{ label: 'no model' }], repeats: 1 },
    trials: [trial],
  };
}
