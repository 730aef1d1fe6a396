import { isObject } from '../core/base/json.ts';
import { mostFiles, Refusal, tooManyFiles, type Carrier } from '../core/base/refusal.ts';
import type { Bundle } from '../core/records/bundle.ts';
import { bundleSchema } from '../core/records/schemas.ts';
import { jsonSchema } from '../core/records/value-schemas.ts';

export function tooNew(carrier: Carrier): Refusal {
  return new Refusal(`This ${carrier} was made by a newer Parlance. Reload the page to get the latest version.`);
}

/** Checks what came from outside. Fields of later versions are kept. */
export function validateBundle(value: unknown, carrier: Carrier): Bundle {
  if (isObject(value) && typeof value.parlance === 'number' && value.parlance > 1) throw tooNew(carrier);
  if (isObject(value) && Array.isArray(value.files) && value.files.length > mostFiles) throw tooManyFiles(carrier);
  // First as JSON, which bounds the depth of the fields that we do not know, too.
  const error = jsonSchema.safeParse(value).error ?? bundleSchema.safeParse(value).error;
  if (!error) return value as Bundle;
  const [issue] = error.issues;
  const where = issue?.path.length ? ` (at \`${issue.path.join('.').slice(0, 80)}\`)` : '';
  throw new Refusal(`This ${carrier} does not hold a valid workspace${where}. ${issue?.message.slice(0, 200)}`);
}
