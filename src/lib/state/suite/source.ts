import { compiler } from '$lib/worker/client.ts';
import { Refusal } from '../../../core/base/refusal.ts';
import type { Program } from '../../../core/compiler/program.ts';
import type { WorkspaceFile } from '../../../core/records/bundle.ts';
import { sourcesOf } from '../../../core/records/conversation.ts';
import type { Workspace } from '../../../core/workspace/workspace.ts';
import { visitTable } from '../../../documents/sheets/read.ts';
import { compilation } from '../compilation.svelte.ts';
import { workspaceAround } from '../runs/start.ts';
import { documents } from '../workspace/documents.svelte.ts';
import { session } from '../workspace/session.svelte.ts';

export interface SuiteSource {
  program: Program;
  workspace: Workspace;
  sources: WorkspaceFile[];
}

/** A prompt of the workspace, by default the open one. Throws a `Refusal` if it has an error. */
export async function suiteSourceAt(path = compilation.job?.path ?? ''): Promise<SuiteSource> {
  if (!(await documents.beforeRun())) throw new Refusal('Another workspace was opened.');
  const source = session.workspace.sourceAt(path);
  const program = await compiler.ask('check', source);
  const error = program.diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Refusal(`\`${error.file}\` has an error in line ${error.line}. ${error.message}`);
  const workspace = workspaceAround(source).with({ visitTable });
  return { program, workspace, sources: sourcesOf(program, source.source, [], workspace.files) };
}
