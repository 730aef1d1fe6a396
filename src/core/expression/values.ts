import { isObject, own, type Json } from '../base/json.ts';
import type { Allowance } from './allowance.ts';

/** Compares by content, and never coerces. A field that is `null` is the same as one that is absent. */
export function equal(a: Json, b: Json, allowance: Allowance): boolean {
  if (typeof a === 'string' && typeof b === 'string' && a.length === b.length) allowance.spendOnText(a.length);
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  allowance.spendOnValue(a);
  allowance.spendOnValue(b);
  return sameContent(a, b);
}

function sameContent(a: Json, b: Json): boolean {
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => sameContent(item, b[index]!));
  }
  if (!isObject(a) || !isObject(b)) return a === b;
  return (
    Object.keys(a).every((key) => sameContent(a[key]!, own(b, key) ?? null)) &&
    Object.keys(b).every((key) => b[key] === null || Object.hasOwn(a, key))
  );
}

export function isScalar(value: Json): boolean {
  return value === null || typeof value !== 'object';
}

/** A value as it reads in a prompt: `alone` on its line, or within a sentence. */
export function display(value: Json, alone: boolean, allowance: Allowance): string {
  if (typeof value === 'string') return value;
  if (isScalar(value)) return value === null ? '' : String(value);
  const indent = alone ? 2 : 0;
  allowance.spendOnValue(value, indent);
  if (!Array.isArray(value) || !value.every(isScalar)) return JSON.stringify(value, null, indent);
  const items = value.filter((item) => item !== null);
  return alone ? items.map((item) => `- ${String(item)}`).join('\n') : items.join(', ');
}
