import type { JsonObject } from '../base/json.ts';
import type { WorkspaceFile } from './file.ts';
import type { Run } from './run.ts';

/** A workspace as a link or an archive carries it. Later versions add optional fields only. */
export interface Bundle {
  parlance: 1;
  name?: string;
  /** The path of the file to show first. */
  open?: string;
  files: WorkspaceFile[];
  inputs?: { path: string; values: JsonObject }[];
  runs?: Run[];
}
