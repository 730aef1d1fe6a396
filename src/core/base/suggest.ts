const longestCompared = 64;

/** Insertions, deletions, replacements and swaps of neighbours that turn one word into the other. */
export function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      let cost = Math.min(previous[j]! + 1, row[j - 1]! + 1, previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) cost = Math.min(cost, before[j - 2]! + 1);
      row.push(cost);
    }
    before = previous;
    previous = row;
  }
  return previous[b.length]!;
}

/** The one name most like `word`: the same but for letter case, or else within a third of its length in edits. */
export function nearest(word: string, names: Iterable<string>): string | undefined {
  if (word.length > longestCompared) return undefined;
  const wanted = word.toLowerCase();
  let best: string | undefined;
  let allowed = word.length < 2 ? 0 : Math.max(1, Math.floor(word.length / 3));
  for (const name of names) {
    if (name === word || Math.abs(name.length - word.length) > allowed) continue;
    const distance = editDistance(wanted, name.toLowerCase());
    if (distance > allowed) continue;
    best = name;
    allowed = distance - 1;
  }
  return best;
}
