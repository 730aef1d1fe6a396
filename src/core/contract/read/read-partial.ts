import { put, type Json, type JsonObject } from '../../base/json.ts';
import { naturalValue } from './fit/scalar.ts';
import type { Loose } from './loose.ts';
import { looksLikeJson } from './text/find-data.ts';
import { parseJson } from './text/json.ts';
import { withoutReasoning } from './text/reasoning.ts';

/** The JSON value that a reply has begun, as far as it has come. Nothing is checked: it is only for showing progress. */
export function readPartial(textSoFar: string): Json | undefined {
  // Half of an escape would flicker by as text.
  const text = withoutReasoning(textSoFar).text.replace(/(?<!\\)\\(?:u[0-9a-fA-F]{0,3})?$/, '');
  for (const { index } of text.matchAll(/[{[]/g)) {
    const opensLine = index === 0 || text[index - 1] === '\n';
    if (
      !looksLikeJson(text, index) &&
      !(opensLine && /^[{[]\s*(?:[}\]]|[\d.-]+\]\s*(?:`|$))/.test(text.slice(index, index + 40)))
    )
      continue;
    const { value } = parseJson(text, index);
    return value && toJson(value);
  }
  return undefined;
}

/** Leaves out a word that is still arriving, such as `tru`. */
function toJson(loose: Loose): Json | undefined {
  if (loose.kind === 'list') return loose.items.map(toJson).filter((item) => item !== undefined);
  if (loose.kind !== 'entries') {
    const value = naturalValue(loose);
    return loose.kind === 'bare' && typeof value === 'string' ? undefined : value;
  }
  const object: JsonObject = {};
  for (const [key, item] of loose.entries) {
    const value = toJson(item);
    if (value !== undefined) put(object, key, value);
  }
  return object;
}
