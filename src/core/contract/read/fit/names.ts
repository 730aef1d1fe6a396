/** A key or label less its letter case and the way its words are joined. Signs stay: `A-` is not `A`, nor `C++` `C`. */
export function foldName(name: string): string {
  return name
    .trim()
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<=\p{L})[\s\\_-]+(?=[\p{L}\p{N}])|(?<=\p{N})[\s_-]+(?=\p{L})/gu, '');
}

const indexes = new WeakMap<object, Map<string, string | undefined>>();

/** The one name that is spelt like `written`. Nothing if there are none, or several. */
export function findName(names: ReadonlySet<unknown> | readonly unknown[], written: string): string | undefined {
  let index = indexes.get(names);
  if (!index) {
    indexes.set(names, (index = new Map()));
    for (const name of names) {
      if (typeof name === 'string') index.set(foldName(name), index.has(foldName(name)) ? undefined : name);
    }
  }
  return index.get(foldName(written));
}
