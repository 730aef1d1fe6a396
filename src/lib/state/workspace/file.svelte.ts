import type { FileRow } from '$lib/storage/rows.ts';
import { usablePart } from '$lib/worker/texts.ts';
import { isDocumentPath, isWebPagePath, stillReading, type Extracted } from '../../../core/base/files.ts';
import type { JsonObject } from '../../../core/base/json.ts';

/** What came of reading a document, when it held `content`. */
export interface DocumentRead {
  content: string | Uint8Array;
  outcome: Extracted['extracted'];
  /** What the text lacks, such as pages that are scans. */
  notes?: string[];
  /** The fault is not the file's, so another try may do better. */
  retry?: boolean;
}

export function sameInputs(a: Pick<FileRow, 'inputs'>, b: Pick<FileRow, 'inputs'>): boolean {
  return JSON.stringify(a.inputs) === JSON.stringify(b.inputs);
}

/** A file of the open workspace. Change it through the workspace, which sees to the saving. */
export class OpenFile {
  id = '';
  rev = 0;
  extra?: JsonObject;
  formerPaths?: FileRow['formerPaths'];
  path = $state('');
  content = $state.raw<string | Uint8Array>('');
  /** What the person has put in the input form. */
  inputs = $state.raw<JsonObject>();
  /** The inputs of the file's first case, which stand in until then. Never stored. */
  caseInputs = $state.raw<JsonObject>({});
  deletedAt = $state<number>();
  reading = $state.raw<DocumentRead>();
  /** A web page is shown as its text, and not as its HTML. */
  asText = $state(false);

  /** Undefined for a file that is read as it is. */
  readonly document = $derived.by((): Extracted | undefined => {
    const { path, content, reading } = this;
    if (!(typeof content === 'string' ? isWebPagePath : isDocumentPath)(path)) return undefined;
    const extracted = reading?.content === content ? reading.outcome : stillReading;
    return { original: usablePart(path, content), extracted };
  });

  constructor(row: FileRow) {
    this.read(row);
  }

  /** Empty for a file that is not text. */
  get text(): string {
    return typeof this.content === 'string' ? this.content : '';
  }

  get isBeingRead(): boolean {
    return this.document?.extracted === stillReading;
  }

  read(row: FileRow): void {
    this.id = row.id;
    this.rev = row.rev;
    this.extra = row.extra;
    this.path = row.path;
    this.formerPaths = row.formerPaths;
    this.content = row.content;
    this.inputs = row.inputs;
    this.deletedAt = row.deletedAt;
  }

  toRow(workspaceId: string): FileRow {
    const { id, rev, extra, path, formerPaths, content, inputs, deletedAt } = this;
    return { id, workspaceId, rev, extra, path, formerPaths, content, inputs, deletedAt };
  }
}
