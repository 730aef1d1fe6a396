import { toBase64 } from '../core/base/base64.ts';
import { readDocument, type Files } from '../core/base/files.ts';
import { formatOf } from '../core/compiler/media/formats.ts';
import type { WorkspaceFile } from '../core/records/bundle.ts';

/** A run keeps each of its images once, for its follow-ups, and of a recording only the transcript. */
export function withMedia(sources: WorkspaceFile[], used: readonly string[], files: Files): WorkspaceFile[] {
  const kept = new Set(sources.map(({ path }) => path));
  const added = used.flatMap((path): WorkspaceFile[] => {
    const bytes = !kept.has(path) && files.bytes?.(path);
    if (!bytes) return [];
    const text = readDocument(files, path);
    if (typeof text === 'string') return [{ path, text }];
    return formatOf(bytes)?.kind === 'image' ? [{ path, base64: toBase64(bytes) }] : [];
  });
  return [...sources, ...added];
}
