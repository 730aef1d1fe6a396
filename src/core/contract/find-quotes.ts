import { isObject, own, type Json } from '../base/json.ts';
import { misfit, type ChoicesOf } from '../types/fit.ts';
import { alternatives, type Type, type TypeTable } from '../types/type.ts';
import type { QuoteCheck } from './contract.ts';
import type { QuoteFinder } from './quote-finder.ts';
import { toPointer, type Steps } from './read/describe-path.ts';

/** Looks for every string that its type calls a quote. The value is known to fit the type. */
export function findQuotes(
  whole: Json,
  root: Type,
  types: TypeTable,
  choicesOf: ChoicesOf,
  finder: QuoteFinder,
): QuoteCheck[] {
  // Choices of a union that overlap would otherwise take exponential time.
  const seen = new Map<Type, Map<string, QuoteCheck[]>>();

  function visit(value: Json, type: Type, steps: Steps): QuoteCheck[] {
    const options = alternatives(type, types);
    if (options.length === 1) return visitParts(value, options[0]!, steps);
    let first: QuoteCheck[] | undefined;
    for (const option of options) {
      if (misfit(value, option, types, choicesOf) || hasOtherKeys(value, option)) continue;
      const byPlace = seen.get(option) ?? new Map<string, QuoteCheck[]>();
      const found = byPlace.get(toPointer(steps)) ?? visitParts(value, option, steps);
      seen.set(option, byPlace.set(toPointer(steps), found));
      if (found.every((check) => check.found)) return found;
      first ??= found;
    }
    return first ?? [];
  }

  function visitParts(value: Json, type: Type, steps: Steps): QuoteCheck[] {
    if (type.kind === 'quote' && typeof value === 'string') return [finder.find(value, type.source, toPointer(steps))];
    if (type.kind === 'list' && Array.isArray(value)) {
      return value.flatMap((item, index) => visit(item, type.item, [...steps, index]));
    }
    if (!isObject(value)) return [];
    if (type.kind === 'map')
      return Object.entries(value).flatMap(([key, item]) => visit(item, type.value, [...steps, key]));
    if (type.kind !== 'object') return [];
    return type.fields.flatMap(({ name, type }) => visit(own(value, name) ?? null, type, [...steps, name]));
  }

  return visit(whole, root, []);
}

/** Or `{ a: string }` would pass for `{ a: string, b: quote(x) }`, with its quote unread. */
function hasOtherKeys(value: Json, type: Type): boolean {
  if (type.kind !== 'object' || !isObject(value)) return false;
  return Object.keys(value).some((key) => !type.fields.some(({ name }) => name === key));
}
