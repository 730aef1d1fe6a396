import { own, put, type Json, type JsonObject } from '../../../base/json.ts';
import { describeLoose, excerpt, isScalar, sameValue, toLoose, type Entries, type Loose } from '../loose.ts';
import type { Context } from './context.ts';
import { describeShape } from './expected.ts';
import { findName } from './names.ts';
import type { Log } from './notes.ts';
import { meansNull } from './scalar.ts';
import { asksFor, isAny, type Option, type Shape } from './shape.ts';

/** Keys by which a reply says that it has no answer. */
const errorKey = /^(?:errors?|exception|refusal|error_?message)$/i;

export function fitObject(loose: Entries, option: Option, log: Log, context: Context): Json {
  const { schema, steps } = context;
  const object: JsonObject = {};
  let written: Set<string> | undefined;
  let absent: Set<string> | undefined;
  let known = 0;

  for (const [key, value] of loose.entries) {
    let name = key;
    if (option.fields.size > 0 && !option.fields.has(key) && !context.exact) {
      written ??= new Set(loose.entries.map(([each]) => each));
      name = findName(option.fields, key) ?? key;
      // Where other keys are welcome, one that is spelt like its neighbour is simply another key.
      if (written.has(name) && schema.field(option, key)) name = key;
    }
    const shape = schema.field(option, name);
    steps.push(name);
    if (name !== key) log.fixes.add('key-spelling', steps, () => `the key was written as ${excerpt(key)}.`);
    if (!shape) {
      dropKey(key, value, log, context);
    } else if (!context.exact && isAbsent(value, name, shape, option)) {
      known++;
      (absent ??= new Set()).add(name);
      log.fixes.add('null-field', steps, () => 'this optional field was null or empty, so it was left out.');
    } else {
      known++;
      const before = log.problems.count;
      const fitted = context.fit(value, shape, log);
      const earlier = own(object, name);
      if (earlier === undefined) put(object, name, fitted);
      else if (log.problems.count === before) noteRepeat(earlier, fitted, log, context);
    }
    steps.pop();
  }

  for (const name of absent ?? []) {
    if (Object.hasOwn(object, name))
      log.problems.add('duplicate-key', [...steps, name], () => 'given both as null and as a value.');
  }
  for (const name of option.required) {
    if (Object.hasOwn(object, name)) continue;
    const expected = (): string => describeShape(schema.field(option, name) ?? []);
    log.problems.add('missing', [...steps, name], () => `this field is missing; expected ${expected()}.`);
  }
  const [firstKey = ''] = loose.entries[0] ?? [];
  const isOnlyError =
    steps.length === 0 &&
    known === 1 &&
    errorKey.test(firstKey) &&
    !option.fields.has(firstKey) &&
    !isAny(option) &&
    !context.exact;
  if ((known === 0 || isOnlyError) && loose.entries.length > 0 && option.required.size === 0) {
    log.problems.add(
      'wrong-type',
      steps,
      () => `expected ${describeShape([option])}, but found ${describeLoose(loose)}.`,
    );
  }
  return object;
}

function isAbsent(value: Loose, name: string, shape: Shape, option: Option): boolean {
  if (!isScalar(value) || !meansNull(value) || option.required.has(name) || !option.fields.has(name)) return false;
  // In `severity: None`, the word may be a label.
  if (
    value.kind === 'plain' &&
    value.text === 'None' &&
    shape.some((each) => each.values && findName(each.values, 'none'))
  )
    return false;
  return !shape.some((each) => isAny(each) || asksFor(each, 'null'));
}

function dropKey(key: string, value: Loose, log: Log, { steps, exact }: Context): void {
  const reportsError =
    steps.length === 1 && errorKey.test(key) && value.kind === 'quoted' && !/^(?:none|)$/i.test(value.text);
  if (exact || reportsError) {
    log.problems.add('unknown-key', steps, () => `expected no such field, but found ${describeLoose(value)}.`);
  } else {
    log.dropped.push(value);
    log.fixes.add('unknown-key', steps, () => 'the type has no such field, so it was left out.');
  }
}

function noteRepeat(first: Json, second: Json, log: Log, { steps }: Context): void {
  if (sameValue(first, second))
    return log.fixes.add('duplicate-key', steps, () => 'the key was repeated, with the same value.');
  const both = (): string => `${describeLoose(toLoose(first))} and ${describeLoose(toLoose(second))}`;
  log.problems.add('duplicate-key', steps, () => `expected one value, but found both ${both()}.`);
}
