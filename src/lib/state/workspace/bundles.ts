import { newId } from '$lib/storage/id.ts';
import type { FileRow } from '$lib/storage/rows.ts';
import type { Snapshot } from '$lib/storage/workspaces.ts';
import { fromBase64, toBase64 } from '../../../core/base/base64.ts';
import type { JsonObject } from '../../../core/base/json.ts';
import type { Bundle, WorkspaceFile } from '../../../core/records/bundle.ts';

export const longestName = 120;

/** As the editor holds a text, and the compiler counts its offsets: no BOM, and LF line ends. */
export function editorText(text: string): string {
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

function fieldsBeyond(object: object, known: string[]): JsonObject | undefined {
  const rest = Object.entries(object).filter(([key]) => !known.includes(key));
  return rest.length > 0 ? Object.fromEntries(rest) : undefined;
}

/** A workspace with ids of its own, so that saving it overwrites nothing. */
export function fromBundle(bundle: Bundle, stranger: boolean): Snapshot {
  const id = newId();
  const inputs = new Map(bundle.inputs?.map(({ path, values }) => [path, values]));
  return {
    workspace: {
      id,
      name: bundle.name?.trim().slice(0, longestName) || 'Untitled',
      updatedAt: Date.now(),
      open: bundle.open,
      stranger,
      isolated: stranger,
      extra: fieldsBeyond(bundle, ['parlance', 'name', 'open', 'files', 'inputs']),
    },
    files: bundle.files.map((file) => ({
      id: newId(),
      workspaceId: id,
      rev: 0,
      path: file.path,
      content:
        'text' in file && typeof file.text === 'string'
          ? editorText(file.text)
          : fromBase64('base64' in file ? file.base64 : ''),
      inputs: inputs.get(file.path),
      extra: fieldsBeyond(file, ['path', 'text', 'base64']),
    })),
  };
}

export function toBundleFile({ path, content, extra }: Pick<FileRow, 'path' | 'content' | 'extra'>): WorkspaceFile {
  return typeof content === 'string'
    ? { ...extra, path, text: content }
    : { ...extra, path, base64: toBase64(content) };
}
