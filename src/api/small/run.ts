import type { Program } from '../../core/compiler/program.ts';
import type { RunResult } from '../../core/records/summary.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import { runIn, type RunOptions } from '../run-in.ts';
import { wantAll } from './lazy.ts';

/** Tasks and tools check values where nothing can wait for a part, so for them all parts are loaded first. */
function getReady({ flow, tools }: Program): void {
  if (flow || tools.length > 0) wantAll();
}

export function runSmall(workspace: Workspace, source: string, options: RunOptions): Promise<RunResult> {
  return runIn(workspace, source, options, getReady);
}
