import type { Foreign } from '../importer.ts';

export interface Found {
  path: string;
  text: string;
}

export type Finder = (path: string) => Found | undefined;

/** A contract's paths are from its project's root, which is not known. Files that were dropped may have no folders. */
export function finderAmong(files: Foreign['files']): Finder {
  const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
  let byName: Map<string, string> | undefined;
  return (wanted) => {
    byName ??= new Map(
      files
        .list()
        .toReversed()
        .map((path) => [nameOf(path), path]),
    );
    for (const path of [wanted, `../${wanted}`, `../../${wanted}`, byName.get(nameOf(wanted))]) {
      const text = path && files.read(path);
      if (path && text !== undefined) return { path, text };
    }
    return undefined;
  };
}
