import type { RunResult } from '../core/records/summary.ts';
import { workspaceFor } from './options.ts';
import { runIn, type RunOptions } from './run-in.ts';

export type { RunOptions };

/** Compiles a source and runs it on a model. A failure is a result whose `ok` is false, never a throw. */
export async function run(source: string, options: RunOptions = {}): Promise<RunResult> {
  const gaps: string[] = [];
  const result = await runIn(workspaceFor(options, gaps), source, options);
  const lacking = gaps.map((message) => ({ code: 'document-gap', message }));
  return { ...result, warnings: [...result.warnings, ...lacking] };
}
