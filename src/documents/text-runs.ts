// Text whose look changes what it says: struck out, raised or lowered.

export interface Run {
  text: string;
  isStruck?: boolean;
  shift?: 'super' | 'sub';
}

/** From the words of Office, `superscript`, and of CSS, `super`. */
export function shiftOf(alignment: string | undefined): Run['shift'] {
  return alignment?.startsWith('super') ? 'super' : alignment?.startsWith('sub') ? 'sub' : undefined;
}

/** As Markdown. Runs that look alike are joined first, since an editor cuts them anywhere. */
export function joinRuns(runs: readonly Run[]): string {
  const joined: Run[] = [];
  for (const run of runs.filter(({ text }) => text)) {
    const last = joined.at(-1);
    if (last && !last.isStruck === !run.isStruck && last.shift === run.shift) last.text += run.text;
    else joined.push({ ...run });
  }
  return joined
    .map(({ text, isStruck, shift }) => {
      const placed = shift ? shifted(text, shift) : text;
      return isStruck ? struck(placed) : placed;
    })
    .join('');
}

/** Each line has its own marks, and they touch its words, or Markdown would not take them. */
export function struck(text: string): string {
  return text.replaceAll('~~', '').replace(/[^\s~](?:[^\n\f]*[^\s~])?/g, '~~$&~~');
}

const scripts = { super: '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻', sub: '₀₁₂₃₄₅₆₇₈₉₊₋₋₋' };
/** Raised by custom, and the same word on the line: 21st, 1er, Mme. */
const ending = /^\s*(?:st|nd|rd|th|er|re|ère|ème|nde|me|lle|TM|SM)[\s.,]*$/i;

/** Keeps 10 to the 4th from reading as 104, and 2 to the nth as 2n. */
export function shifted(text: string, to: keyof typeof scripts): string {
  if (to === 'super' && ending.test(text)) return text;
  if (/\p{L}|\d[./]\d/u.test(text)) return text.replace(/\S(?:[^]*\S)?/, `${to === 'super' ? '^' : '_'}($&)`);
  return text.replace(/[\d+−–-]/g, (character) => scripts[to]['0123456789+−–-'.indexOf(character)]!);
}
