import { put, type Json, type JsonObject } from '../base/json.ts';
import { limits } from '../base/limits.ts';
import { mayBeRounded, parseJson, tooManyDigits } from '../base/numbers.ts';
import { misfit } from './fit.ts';
import { isImage } from './image.ts';
import { describeType } from './print.ts';
import { alternatives, type Type, type TypeTable } from './type.ts';

export type ParsedInput = { value: Json } | { problem: string };

/** Reads what a person typed for an input. Text, a choice or a date is taken as written, and anything else as JSON. */
export function readInput(text: string, type: Type, types: TypeTable): ParsedInput {
  const options = alternatives(type, types);
  const takesAnything = options.some(({ kind }) => kind === 'any');
  const asText = misfit(text, type, types);
  if (!asText && !takesAnything) return { value: text };
  // A value read from a file ends in a newline.
  if (!takesAnything && !misfit(text.trim(), type, types)) return { value: text.trim() };

  let parsed: unknown;
  try {
    parsed = parseJson(text);
  } catch {
    if (!asText) return { value: text };
    const needsJson = options.some(({ kind }) => kind === 'list' || kind === 'object' || kind === 'map');
    return { problem: needsJson ? `It must be ${describeType(type, types)}, written as JSON.` : asText };
  }
  const reading = toJson(parsed);
  if ('problem' in reading) return reading;
  const problem = misfit(reading.value, type, types);
  return problem ? { problem } : reading;
}

class NotJson {
  constructor(readonly problem: string) {}
}

/** A caller's value as plain JSON of bounded depth. Dates become ISO text, and what is undefined is left out. */
export function toJson(given: unknown): ParsedInput {
  let nodes = 0;
  function copy(value: unknown, depth: number): Json {
    if (depth > limits.valueDepth)
      throw new NotJson(`It is nested more than ${limits.valueDepth} deep, or holds itself.`);
    if (++nodes > limits.steps) throw new NotJson(`It has more than ${limits.steps.toLocaleString('en')} parts.`);
    if (value === null || value === undefined) return null;
    if (typeof value === 'string' || typeof value === 'boolean' || isImage(value)) return value;
    if (typeof value === 'number' && mayBeRounded(value))
      throw new NotJson(`A number near ${value} ${tooManyDigits}, and may have been rounded. Give it as text.`);
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    if (Array.isArray(value)) return Array.from(value, (item) => copy(item, depth + 1));
    if (value instanceof Date && !Number.isNaN(value.getTime()))
      return value.toISOString().replace('T00:00:00.000Z', '');
    if (Object.prototype.toString.call(value) !== '[object Object]') {
      throw new NotJson('Only text, finite numbers, true, false, null, lists and plain objects can be given.');
    }
    const object: JsonObject = {};
    for (const [key, item] of Object.entries(value)) if (item !== undefined) put(object, key, copy(item, depth + 1));
    return object;
  }

  try {
    return { value: copy(given, 0) };
  } catch (thrown) {
    if (thrown instanceof NotJson) return { problem: thrown.problem };
    throw thrown;
  }
}
