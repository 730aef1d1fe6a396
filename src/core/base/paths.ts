/** Why this cannot be a file's path in a workspace, or nothing if it can. */
export function pathProblem(path: string): string | undefined {
  if (path === '') return 'A file needs a name.';
  if (/\p{Cc}/u.test(path)) return "A file's name cannot hold a control character.";
  if (/[\\:]/.test(path)) return "A file's name cannot hold `\\` or `:`.";
  if (path.startsWith('/')) return "A file's name cannot start with `/`.";
  if (path.split('/').some((part) => part === '' || part === '.' || part === '..')) {
    return "No part of a file's name can be empty, `.` or `..`.";
  }
  if (path !== path.normalize('NFC')) return "A file's name must be in Unicode's composed form (NFC).";
  return undefined;
}

/** Paths with the same key name one file, as they would on macOS or Windows. */
export function pathKey(path: string): string {
  return path.normalize('NFC').toLowerCase();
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
