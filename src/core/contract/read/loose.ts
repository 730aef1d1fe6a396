import { isObject, type Json } from '../../base/json.ts';
import { count } from '../../text/figures.ts';
import { bounds } from './bounds.ts';

/** A value as the reply wrote it. Scalars stay text, since only the type can say whether `0150` is a number. */
export type Loose = Scalar | List | Entries;

export interface Scalar {
  /** `bare` is unquoted within JSON, where that is odd for text; `plain` is unquoted in YAML or prose, where it is not. */
  kind: 'quoted' | 'bare' | 'plain';
  text: string;
}

export interface List {
  kind: 'list';
  items: Loose[];
}

export interface Entries {
  kind: 'entries';
  /** In the order written. A key may repeat. */
  entries: [key: string, value: Loose][];
}

export function isScalar(loose: Loose): loose is Scalar {
  return loose.kind !== 'list' && loose.kind !== 'entries';
}

export function toLoose(value: Json): Loose {
  if (Array.isArray(value)) return { kind: 'list', items: value.map(toLoose) };
  if (isObject(value)) {
    return { kind: 'entries', entries: Object.entries(value).map(([key, item]) => [key, toLoose(item)]) };
  }
  return { kind: typeof value === 'string' ? 'quoted' : 'bare', text: String(value) };
}

/** Equal values, whatever the order of their keys, have equal fingerprints. */
export function fingerprint(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const fields = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${fingerprint(item)}`);
  return `{${fields.sort().join()}}`;
}

export function sameValue(a: Json, b: Json): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && fingerprint(a) === fingerprint(b));
}

/** A piece of a reply, in quotes and short enough for a message. */
export function excerpt(text: string): string {
  return JSON.stringify(shorten(text));
}

export function shorten(text: string): string {
  return text.length > bounds.excerpt ? `${text.slice(0, bounds.excerpt).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

export function describeLoose(loose: Loose): string {
  if (loose.kind === 'list')
    return loose.items.length ? `a list of ${count(loose.items.length, 'item')}` : 'an empty list';
  if (loose.kind === 'entries') {
    const keys = loose.entries.slice(0, 6).map(([key]) => excerpt(key));
    if (keys.length === 0) return 'an empty object';
    return `an object with ${keys.join(', ')}${loose.entries.length > keys.length ? ' and more' : ''}`;
  }
  if (loose.kind === 'bare') return shorten(loose.text);
  return loose.kind === 'plain' && loose.text === '' ? 'nothing' : excerpt(loose.text);
}
