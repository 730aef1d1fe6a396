import { findForeignMark, type Mark } from '../../../core/syntax/foreign-marks.ts';
import { isPlain } from '../../../core/syntax/plain-text.ts';
import type { Foreign } from '../importer.ts';
import { partsOf } from './front-matter.ts';

/** Code, data and web pages have such marks too, and are no prompts. */
const promptName = /^[^.]*$|\.(txt|text|md|markdown|parl|prompt|template|tmpl|tpl)$/i;

/**
 * How sure a mark makes it that a text with no head of its own is a template. One that may be chance is enough to make
 * an offer for a paste, but not to convert a text file unasked.
 */
export function surenessOf({ text, fileName }: Foreign, mark: Pick<Mark, 'isSure'> | undefined): number {
  if (!mark || !promptName.test(fileName) || !isPlain(text) || /^@# /m.test(text)) return 0;
  // Dotprompt has these names, and its template may hold such marks as text.
  if (/\.prompt$/i.test(fileName) && partsOf(text).yaml) return 0;
  return mark.isSure ? 0.85 : fileName ? 0.75 : 0.8;
}

export function markOf({ text }: Foreign, language: Mark['language']): Mark | undefined {
  const mark = text.includes('{') ? findForeignMark(text) : undefined;
  return mark?.language === language ? mark : undefined;
}
