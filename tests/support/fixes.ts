export function applyFix(source: string, { edits }) {
  const lastFirst = edits.toSorted((a, b) => b.from - a.from);
  return lastFirst.reduce((text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to), source);
}
