// Symbol and the Wingdings fonts draw other characters than the file holds: an `m` in Symbol is a `μ`.

import { codePoint } from 'dingbat-to-unicode';

/** A symbol's code may be stored with this added, in Unicode's private area (ECMA-376, part 1, section 17.3.3.30). */
const privateArea = 0xf000;

/** The text as that font shows it. In any other font it stays as it is. */
export function shownIn(font: string | undefined, text: string): string {
  return replaced(font, text, /[!-\xff\uf020-\uf0ff]/g);
}

/** For a font that is given only for the characters of the private area. */
export function withSymbolsOf(font: string | undefined, text: string): string {
  return replaced(font, text, /[\uf020-\uf0ff]/g);
}

function replaced(font: string | undefined, text: string, symbols: RegExp): string {
  if (!font || !/^(symbol|webdings|wingdings( [23])?)$/i.test(font)) return text;
  return text.replace(symbols, (stored) => codePoint(font, stored.charCodeAt(0) % privateArea)?.string ?? stored);
}
