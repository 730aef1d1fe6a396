import { format as formats } from '@cfworker/json-schema';
import { isObject, own, type Json, type JsonObject } from '../../../base/json.ts';
import { count } from '../../../text/figures.ts';
import { bounds } from '../bounds.ts';
import { describeLoose, excerpt, fingerprint, toLoose } from '../loose.ts';
import { describeFormat } from './expected.ts';
import type { Schema } from './shape.ts';

/** What the keywords that hold a schema of their own need of the fitter. */
export interface Judge {
  schema: Schema;
  /** Why a value, just as it is, does not meet a schema. */
  objections(value: Json, schema: Json): string[];
}

/** The rules of one schema, beyond its type, that a value breaks: each as the end of a sentence. */
export function brokenRules(value: Json, part: JsonObject, judge: Judge): string[] {
  const broken: string[] = [];
  if (typeof value === 'number') checkNumber(value, part, broken);
  else if (typeof value === 'string') checkText(value, part, judge, broken);
  else if (Array.isArray(value)) checkList(value, part, judge, broken);
  else if (isObject(value)) checkObject(value, part, judge, broken);

  if (part.not !== undefined && judge.objections(value, part.not).length === 0) {
    broken.push(`found ${describeLoose(toLoose(value))}, which the schema rules out.`);
  }
  if (part.if !== undefined) {
    const consequence = judge.objections(value, part.if).length === 0 ? part.then : part.else;
    if (consequence !== undefined) broken.push(...judge.objections(value, consequence));
  }
  return broken;
}

function checkNumber(value: number, part: JsonObject, broken: string[]): void {
  const expect = (what: string): number => broken.push(`expected ${what}, but found ${value}.`);
  const { minimum, maximum, multipleOf } = part;
  // In draft 4 the exclusive keywords are flags on the other two.
  const above = part.exclusiveMinimum === true ? minimum : part.exclusiveMinimum;
  const below = part.exclusiveMaximum === true ? maximum : part.exclusiveMaximum;
  if (typeof above === 'number' && value <= above) expect(`more than ${above}`);
  else if (typeof minimum === 'number' && value < minimum) expect(`at least ${minimum}`);
  if (typeof below === 'number' && value >= below) expect(`less than ${below}`);
  else if (typeof maximum === 'number' && value > maximum) expect(`at most ${maximum}`);
  if (typeof multipleOf === 'number') {
    const times = value / multipleOf;
    if (Math.abs(times - Math.round(times)) > 4 * Number.EPSILON * Math.abs(times))
      expect(`a multiple of ${multipleOf}`);
  }
}

function checkText(value: string, part: JsonObject, judge: Judge, broken: string[]): void {
  const { minLength, maxLength, pattern, format } = part;
  if (minLength !== undefined || maxLength !== undefined) {
    checkSize([...value].length, minLength, maxLength, 'character', broken);
  }
  if (typeof pattern === 'string' && !judge.schema.matches(pattern, value)) {
    broken.push(`expected text that matches /${pattern}/, but found ${excerpt(value)}.`);
  }
  if (typeof format === 'string' && !hasFormat(value, format)) {
    broken.push(`expected ${describeFormat(format)}, but found ${excerpt(value)}.`);
  }
}

/** An unknown format is only a note, as the standard says. */
function hasFormat(text: string, format: string): boolean {
  // The library's test for `url` can backtrack for minutes, and its test for `regex` would hand a reply to RegExp.
  const test = format === 'regex' ? undefined : own(formats, format === 'url' ? 'uri' : format);
  return !test || (text.length <= bounds.formatCharacters && test(text));
}

function checkList(items: Json[], part: JsonObject, judge: Judge, broken: string[]): void {
  checkSize(items.length, part.minItems, part.maxItems, 'item', broken);
  if (part.uniqueItems === true) {
    const seen = new Map<string, number>();
    for (const [index, print] of items.map(fingerprint).entries()) {
      const first = seen.get(print);
      if (first === undefined) seen.set(print, index);
      else broken.push(`expected no item twice, but item ${index + 1} repeats item ${first + 1}.`);
    }
  }
  const { contains } = part;
  if (contains !== undefined) {
    const matching = items.filter((item) => judge.objections(item, contains).length === 0);
    checkSize(matching.length, part.minContains ?? 1, part.maxContains, 'matching item', broken);
  }
}

function checkObject(object: JsonObject, part: JsonObject, judge: Judge, broken: string[]): void {
  const { minProperties, maxProperties, propertyNames } = part;
  if (minProperties !== undefined || maxProperties !== undefined) {
    checkSize(Object.keys(object).length, minProperties, maxProperties, 'field', broken);
  }
  if (propertyNames !== undefined) {
    for (const key of Object.keys(object)) {
      for (const reason of judge.objections(key, propertyNames)) broken.push(`as a key, ${reason}`);
    }
  }
  for (const table of [part.dependencies, part.dependentRequired, part.dependentSchemas]) {
    if (!isObject(table)) continue;
    for (const [key, needs] of Object.entries(table)) {
      if (!Object.hasOwn(object, key)) continue;
      const reasons = judge.objections(object, Array.isArray(needs) ? { required: needs } : needs);
      for (const reason of reasons) broken.push(`since there is ${excerpt(key)}, ${reason}`);
    }
  }
}

function checkSize(
  size: number,
  least: Json | undefined,
  most: Json | undefined,
  noun: string,
  broken: string[],
): void {
  if (typeof least === 'number' && size < least)
    broken.push(`expected at least ${count(least, noun)}, but found ${size}.`);
  if (typeof most === 'number' && size > most) broken.push(`expected at most ${count(most, noun)}, but found ${size}.`);
}
