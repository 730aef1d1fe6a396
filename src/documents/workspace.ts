import { isDocumentPath, isWebPagePath, stillReading, type Extracted, type Files } from '../core/base/files.ts';
import { workspaceOf } from '../core/workspace/eager.ts';
import { Loader } from '../core/workspace/loader.ts';
import type { Workspace, WorkspaceParts } from '../core/workspace/workspace.ts';
import type { DocumentText } from './extraction.ts';
import { visitTable } from './sheets/read.ts';

type Read = DocumentText | { problem: string };

export interface DocumentReader {
  read(path: string, content: string | Uint8Array): Promise<Read>;
  /** In place of `read` for a web page, so that work on texts alone never has to wait. */
  readWebPage?(html: string): Read;
  /** Is told what a document's text lacks. */
  onNote(path: string, note: string): void;
}

/** A workspace with every engine, whose documents are read only when some work turns out to need them. */
export function workspaceWithDocuments(
  parts: Partial<WorkspaceParts> & { files: Files },
  reader: DocumentReader,
): Workspace {
  const { files } = parts;
  const loader = new Loader();
  const texts = new Map<string | Uint8Array, Extracted['extracted']>();

  function extracted(path: string): Extracted['extracted'] | undefined {
    const content = isDocumentPath(path) ? (files.bytes?.(path) ?? (isWebPagePath(path) && files.read(path))) : false;
    if (typeof content !== 'string' && !(content instanceof Uint8Array)) return undefined;
    const keep = (read: Read): void => {
      if ('notes' in read) for (const note of read.notes) reader.onNote(path, note);
      texts.set(content, 'text' in read ? read.text : { problem: read.problem });
    };
    if (texts.has(content)) return texts.get(content);
    if (typeof content === 'string' && reader.readWebPage) keep(reader.readWebPage(content));
    else loader.want(content, () => reader.read(path, content).then(keep));
    return texts.get(content) ?? stillReading;
  }
  return workspaceOf({ ...parts, visitTable, files: { ...files, extracted } }, loader);
}
