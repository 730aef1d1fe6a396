import { fromBase64 } from '../base/base64.ts';
import { filesOf } from '../base/files.ts';
import type { CheckOptions } from '../compiler/check.ts';
import { withoutCases } from '../compiler/checks/checker.ts';
import type { Program } from '../compiler/program.ts';
import { workspaceOf } from '../workspace/eager.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { WorkspaceFile } from './bundle.ts';

/** The program that recorded sources make, the first of which is the prompt. Tables of cases are not recorded, so it has no rows. */
export function programOf(
  sources: readonly WorkspaceFile[],
  { tools, visitTable }: Pick<CheckOptions, 'tools' | 'visitTable'> = {},
): { program: Program; workspace: Workspace } {
  const texts = new Map(sources.map((file) => [file.path, 'text' in file ? file.text : fromBase64(file.base64)]));
  const [[path, source] = ['main.parl', '']] = texts;
  const extracted = new Map(sources.map((file) => [file.path, 'text' in file ? file.extracted : undefined]));
  const files = { ...filesOf(texts), extracted: (wanted: string) => extracted.get(wanted) };
  const workspace = workspaceOf({ files, tools, visitTable: withoutCases(visitTable) });
  return { program: workspace.check(path, typeof source === 'string' ? source : ''), workspace };
}
