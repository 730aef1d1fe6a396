import { pathKey } from '../core/records/file.ts';

/** The file in an archive that holds all of a bundle but its files. No file of a workspace may take its name. */
export const manifestPath = 'parlance.json';

export function isPromptPath(path: string): boolean {
  return /\.parl$/i.test(path);
}

/** The wanted path if it is free, or else the first free one of `name (2).ext`, `name (3).ext`, ... */
export function freePath(wanted: string, taken: Iterable<string>, remark?: string): string {
  const keys = new Set(Array.from(taken, pathKey));
  const extension = /(?<=[^/])\.[^./]+$/.exec(wanted)?.[0] ?? '';
  const stem = wanted.slice(0, wanted.length - extension.length);
  for (let number = 1; ; number++) {
    const note = [remark, number > 1 && number].filter(Boolean).join(' ');
    const path = note ? `${stem} (${note})${extension}` : wanted;
    if (!keys.has(pathKey(path))) return path;
  }
}
