// Words that are struck out, as Markdown and our readers of documents mark them.

import type { Range } from '../base/diagnostic.ts';

/** A search for the end stops at the next beginning, which keeps the work linear. */
const marked =
  /~~(?=[^\s~])(?:(?!~~|\n[ \t\r]*\n)[^])*?[^\s~]~~|<(del|s|strike)(?:\s[^<>]*)?>(?:(?!<\1[\s>])[^])*?<\/\1>/gi;

/** With their marks. */
export function struckIn(text: string): Range[] {
  return Array.from(text.matchAll(marked), ({ 0: whole, index }) => ({ from: index, to: index + whole.length }));
}

/** With zero-width spaces in their place, so that offsets stay and what stood at their sides comes together. */
export function withoutStruck(text: string): string {
  return text.replace(marked, (whole) => '\u200b'.repeat(whole.length));
}
