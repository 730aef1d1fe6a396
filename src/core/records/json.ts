import { z } from 'zod';
import { isObject, type Json, type JsonObject } from '../base/json.ts';
import { limits } from '../base/limits.ts';

function isJson(value: unknown, depth: number): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return true;
  if (typeof value !== 'object' || depth >= limits.valueDepth) return false;
  return Object.values(value).every((item) => isJson(item, depth + 1));
}

// Not `z.json()`, which overflows the stack on deep input and drops a key named `__proto__`.
export const jsonSchema = z.custom<Json>(
  (value) => isJson(value, 0),
  `Expected JSON, nested at most ${limits.valueDepth} deep`,
);

export const jsonObjectSchema = z.custom<JsonObject>(
  (value) => isObject(value) && isJson(value, 0),
  `Expected a JSON object, nested at most ${limits.valueDepth} deep`,
);
