import type { TaskOutline } from '../../../core/compiler/compiled.ts';
import type { ReusePrediction } from '../../../core/records/reuse-prediction.ts';
import { traitsOf } from '../../../formats/views/task-graph.ts';
import { choicesOf, statusOfTask, type Progress } from './progress.ts';
import { predictionWords, relationsOf } from './words.ts';

/** What is shown on the tasks, in the graph and in the list alike. */
export interface Marks {
  progress?: Progress;
  predictions?: ReadonlyMap<string, ReusePrediction>;
  /** The task under the cursor. */
  cursor?: string;
  chosen?: string;
}

/** All that the picture says of a task, for those who cannot see it. */
export function accessibleName(task: TaskOutline, { progress, predictions }: Marks): string {
  const prediction = predictions?.get(task.id);
  const choices = choicesOf(task.id, progress);
  return [
    task.title ? `${task.id}: ${task.title}` : task.id,
    progress && statusOfTask(task.id, progress).text,
    choices.length > 0 && `chose ${choices.join(', ')}`,
    prediction && predictionWords[prediction],
    ...traitsOf(task),
    ...relationsOf(task),
  ]
    .filter(Boolean)
    .join('; ');
}
