import { filesOf, overlaid } from '../../core/base/files.ts';
import type { Program } from '../../core/compiler/program.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';

/** A prompt to try. */
export interface Proposal {
  source: string;
  /** Those that it adds, by their paths. */
  files: Record<string, string>;
  reason: string;
}

/** Gives the workspace that also has the files which it adds. */
export async function compileProposal(
  { source, files }: Omit<Proposal, 'reason'>,
  path: string,
  around: Workspace,
): Promise<{ program: Program; workspace: Workspace }> {
  const workspace = around.with({ files: overlaid(around.files, filesOf(new Map(Object.entries(files)))) });
  return { workspace, program: await workspace.settle(() => workspace.check(path, source)) };
}
