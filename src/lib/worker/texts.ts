/** Files by their paths. `null` stands for one that is not text. */
export type Texts = ReadonlyMap<string, string | null>;

/** Only what has changed goes to the worker, or each keystroke would copy the whole workspace. A lone path is one that has gone. */
export type Changes = [path: string, text?: string | null][];

export const noTexts: Texts = new Map();

export function changesBetween(before: Texts, after: Texts): Changes {
  if (before === after) return [];
  const gone = [...before.keys()].flatMap((path): Changes => (after.has(path) ? [] : [[path]]));
  return [...gone, ...[...after].filter(([path, text]) => before.get(path) !== text)];
}

export function withChanges(before: Texts, changes: Changes): Texts {
  if (!changes.length) return before;
  const after = new Map(before);
  for (const [path, text] of changes) {
    if (text === undefined) after.delete(path);
    else after.set(path, text);
  }
  // In the same order however they came, since order may decide what is found first.
  return new Map([...after].sort(([a], [b]) => (a < b ? -1 : 1)));
}
