import { noFiles } from '../base/files.ts';
import { engines } from '../compiler/engines.ts';
import type { Loader } from './loader.ts';
import { Workspace, type WorkspaceParts } from './workspace.ts';

/** A workspace with the compiler's engines loaded. To read tables of cases too, use `workspaceWithDocuments`. */
export function workspaceOf(parts: Partial<WorkspaceParts> = {}, loader?: Loader): Workspace {
  return new Workspace({ ...engines, ...parts, files: parts.files ?? noFiles }, loader);
}
