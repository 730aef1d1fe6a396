import { compilation } from '$lib/state/compilation.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { isObject, type Json } from '../../../core/base/json.ts';
import { declaredAmong } from '../../../core/compiler/program.ts';
import type { Run } from '../../../core/records/run.ts';
import { startOf } from '../../../core/records/summary.ts';

/** What sets a run apart from the one that Run would make now. */
export type Difference = 'file-gone' | 'other-file' | 'prompt' | 'inputs' | 'document';

function written(inputs: Json): string {
  return JSON.stringify(isObject(inputs) ? Object.entries(inputs).sort(([a], [b]) => (a < b ? -1 : 1)) : []);
}

/** Read in a component, it follows the workspace. */
export function differenceOf({ path, specHash, events }: Run): Difference | undefined {
  const { workspace } = session;
  const { job, result } = compilation;
  if (!workspace.fileAt(path)) return 'file-gone';
  if (path !== job?.path) return 'other-file';
  const { inputs, sources = [] } = startOf(events) ?? {};
  if (!result || inputs === undefined) return undefined;
  if (specHash !== result.specHash) return 'prompt';
  if (written(inputs) !== written(declaredAmong(job.inputs, result.inputs))) return 'inputs';
  const hasChanged = sources.some((source) => {
    const now = result.documents.includes(source.path) ? workspace.fileAt(source.path)?.content : undefined;
    return typeof now === 'string' && 'text' in source && now !== source.text;
  });
  return hasChanged ? 'document' : undefined;
}
