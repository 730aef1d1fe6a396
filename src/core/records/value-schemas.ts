// The values that records are made of. The compiler's own types stay with it, and their schemas are held to them.

import { z } from 'zod';
import { isObject, type Json, type JsonObject } from '../base/json.ts';
import { limits } from '../base/limits.ts';
import type { Message } from '../base/message.ts';
import { pathKey, pathProblem } from '../base/paths.ts';
import type { Problem } from '../base/problem.ts';
import { reasoningLevels, type ModelSettings } from '../base/settings.ts';
import { listOf } from './list-of.ts';

/** An object that keeps the fields of later versions. Its type has only ours, so that a misspelt one is an error. */
export function stored<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> {
  return z.looseObject(shape);
}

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

export const pathSchema = z.string().superRefine((path, context) => {
  const message = pathProblem(path);
  if (message) context.addIssue({ code: 'custom', message });
});

export const fileSchema = z.union([
  stored({
    path: pathSchema,
    text: z.string(),
    /** A run records a document as its text. A web page keeps its HTML, and has the text here. It is not validated. */
    extracted: z.custom<string>().optional(),
  }),
  stored({ path: pathSchema, base64: z.base64() }),
]);

export const filesSchema = listOf(fileSchema).superRefine((files, context) => {
  const seen = new Set<string>();
  files.forEach(({ path }, index) => {
    const key = pathKey(path);
    if (seen.has(key)) context.addIssue({ code: 'custom', path: [index], message: `Two files are named \`${path}\`.` });
    seen.add(key);
  });
});

export const problemSchema: z.ZodType<Problem> = stored({
  code: z.string(),
  message: z.string(),
  path: z.string().optional(),
});

const imageSchema = stored({
  path: z.string(),
  mediaType: z.string(),
  width: z.int().positive(),
  height: z.int().positive(),
  sha256: z.string(),
  from: z.int(),
  to: z.int(),
});

export const messageSchema: z.ZodType<Message> = stored({
  role: z.enum(['system', 'user', 'assistant']),
  text: z.string(),
  images: listOf(imageSchema).optional(),
  isExample: z.boolean().optional(),
});

/** The ranges are those of the directives. */
export const settingsShape = {
  model: z.string().optional(),
  fallbacks: listOf(z.string()).optional(),
  temperature: z.number().min(0).max(2).optional(),
  topP: z.number().min(0).max(1).optional(),
  topK: z.int().positive().optional(),
  maxTokens: z.int().positive().optional(),
  stop: listOf(z.string().min(1)).optional(),
  seed: z.int().nonnegative().optional(),
  reasoning: z.enum(reasoningLevels).optional(),
  timeoutMs: z.number().positive().optional(),
  retries: z.int().min(0).max(limits.retries).optional(),
  repairs: z.int().min(0).max(limits.repairs).optional(),
};
export const settingsSchema: z.ZodType<ModelSettings> = stored(settingsShape);
