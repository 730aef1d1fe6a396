import type { FileRow } from '$lib/storage/rows.ts';
import type { JsonObject } from '../../core/base/json.ts';

/** A file of the open workspace. Change it through the workspace, which sees to the saving. */
export class OpenFile {
  id = '';
  rev = 0;
  extra?: JsonObject;
  path = $state('');
  content = $state.raw<string | Uint8Array>('');
  /** What the person has put in the input form. */
  inputs = $state.raw<JsonObject>();
  /** The inputs of the file's first case, which stand in until then. Never stored. */
  caseInputs = $state.raw<JsonObject>({});
  deletedAt = $state<number>();

  constructor(row: FileRow) {
    this.read(row);
  }

  /** Empty for a file that is not text. */
  get text(): string {
    return typeof this.content === 'string' ? this.content : '';
  }

  read(row: FileRow): void {
    this.id = row.id;
    this.rev = row.rev;
    this.extra = row.extra;
    this.path = row.path;
    this.content = row.content;
    this.inputs = row.inputs;
    this.deletedAt = row.deletedAt;
  }

  toRow(workspaceId: string): FileRow {
    const { id, rev, extra, path, content, inputs, deletedAt } = this;
    return { id, workspaceId, rev, extra, path, content, inputs, deletedAt };
  }
}
