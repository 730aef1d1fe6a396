import type { Loose } from '../loose.ts';
import { parseWholeJson } from './json.ts';

const wrappers = [['***'], ['**'], ['*'], ['`'], ['"'], ["'"], ['“', '”'], ['「', '」']];

/** Takes off emphasis, backticks and quotation marks that stand around the whole of a text. */
export function unwrap(text: string): string {
  let inner = text.trim();
  for (const [open = '', close = open] of wrappers) {
    const body = inner.slice(open.length, -close.length);
    if (body && inner.startsWith(open) && inner.endsWith(close) && !body.includes(close)) inner = body.trim();
  }
  return inner;
}

/** The value of a table cell, a list item or a labelled line. */
export function cell(written: string): Loose {
  const text = written.trim();
  const json = /^["[{]/.test(text) ? parseWholeJson(text) : undefined;
  if (json && (json.value.kind !== 'quoted' || json.liberties.size === 0)) return json.value;
  return { kind: /^["'“]/.test(text) ? 'quoted' : 'plain', text: unwrap(text) };
}
