const unspaced = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\u3000-\u303fー\uff00-\uffef]/u;

/** A hyphen that ends a line stays at the end of one: the quote verifier then lets it match a hyphen, or nothing. */
export function joinLines(lines: readonly string[]): string {
  return lines.map((line, index) => (index ? seamBetween(lines[index - 1]!, line) : '') + line).join('');
}

function seamBetween(before: string, after: string): string {
  if (/\p{L}[-‐]$/u.test(before) && /^\p{L}/u.test(after)) return '\n';
  if (/\S[-‐–—]$/.test(before)) return '';
  return unspaced.test(before.at(-1) ?? '') && unspaced.test(after[0] ?? '') ? '' : ' ';
}

/** Closes up the broken words that the same text spells out elsewhere, always with a hyphen or always without. */
export function withKnownWordsMended(text: string): string {
  const broken = /(?<![\p{L}‐-])(\p{L}+)[-‐]\n(\p{Ll}+)/gu;
  const known = new Set(
    text
      .replace(broken, '')
      .toLowerCase()
      .match(/\p{L}+(?:-\p{L}+)?/gu),
  );
  return text.replace(broken, (whole, start: string, end: string) => {
    const spellings = [start + end, `${start}-${end}`].filter((word) => known.has(word.toLowerCase()));
    return spellings.length === 1 ? spellings[0]! : whole;
  });
}
