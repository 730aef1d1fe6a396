const texts = import.meta.glob<string>('../../../builtins/imported/*.parl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** Our own prompts that stand in for Trellis's tools, by the name that `@agent` calls each. */
export const prompts: ReadonlyMap<string, string> = new Map(
  Object.entries(texts).map(([path, text]) => [/([\w-]+)\.parl$/.exec(path)![1]!.replaceAll('-', '_'), text]),
);

/** The files of these prompts, and of those that they run. */
export function promptFiles(names: Iterable<string>): Record<string, string> {
  const all = new Set(names);
  for (const name of all) for (const [, inner] of prompts.get(name)!.matchAll(/@agent (\w+)/g)) all.add(inner!);
  return Object.fromEntries(Array.from(all, (name) => [`${name.replaceAll('_', '-')}.parl`, prompts.get(name)!]));
}
