import { isObject, type Json } from '../../core/base/json.ts';
import { groundedBy, type Grounded } from '../../core/compiler/ground/outcome.ts';
import type { Program } from '../../core/compiler/program.ts';
import { readCode } from '../../core/contract/read/read-code.ts';
import type { WorkspaceFile } from '../../core/records/bundle.ts';
import { programOf } from '../../core/records/version.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';

/** What the passes of a run gave. One that came with no sources is taken to be of the prompt as it is now. */
export interface Passes {
  sources?: WorkspaceFile[];
  inputs: Json;
  outputs: Map<string, Json>;
}

/** Of a run, or of the case of that index. */
export function grounded(program: Program, workspace: Workspace, subject: Passes | number): Grounded | undefined {
  return typeof subject === 'number' ? ofCase(program, workspace, subject) : ofRun(program, workspace, subject);
}

function ofRun(program: Program, workspace: Workspace, passes: Passes): Grounded | undefined {
  const { sources, inputs, outputs } = passes;
  const then = sources?.length ? programOf(sources, workspace.parts) : { program, workspace };
  return groundedBy(outputs, then.program, isObject(inputs) ? inputs : {}, then.workspace.parts);
}

/** What the passes that a case supplies come to. */
function ofCase(program: Program, workspace: Workspace, index: number): Grounded | undefined {
  const { inputs = {}, standIns } = program.cases[index] ?? {};
  const outputs = Object.entries(standIns?.tasks ?? {}).map(([id, text]): [string, Json] => {
    const read = id === 'answer' ? undefined : readCode(text);
    return [id, read?.ok ? read.value : text];
  });
  return outputs.length ? groundedBy(new Map(outputs), program, inputs, workspace.parts) : undefined;
}
