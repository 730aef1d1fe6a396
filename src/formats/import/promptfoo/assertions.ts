// An assertion, as lines of a case. Where ours could pass a reply that promptfoo's would refuse, there is none.

import { isObject, own, type Json, type JsonObject } from '../../../core/base/json.ts';
import { excerpt } from '../../../core/base/source.ts';
import { re2 } from '../../../core/expression/re2.ts';
import { fieldsOf, itemsOf, readData } from '../template/data.ts';
import { giveUp } from '../template/typing.ts';
import { writeValue } from '../write.ts';
import { filled, isReference, type References } from './references.ts';
import { fitsSchema } from './schema.ts';

const textOf = (value: Json): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : giveUp('its value is not text');
const literal = (value: Json): string => JSON.stringify(textOf(value));
const lowered = (value: Json): string => JSON.stringify(textOf(value).toLowerCase());

/** `a, "b, c"` */
function partsOf(value: Json): Json[] {
  if (Array.isArray(value)) return value.length ? value : giveUp('its list is empty');
  const parts = textOf(value).match(/"(?:[^"\\]|\\[^]|"")*"|[^,\s][^,]*/g) ?? giveUp('its list is empty');
  return parts.map((part) =>
    /^".*"$/s.test(part) ? part.slice(1, -1).replace(/\\(["\\])|"(")/g, '$1$2') : part.trim(),
  );
}

const several = (method: string, subject: string, write: (value: Json) => string) => (value: Json) =>
  `[${partsOf(value).map(write).join(', ')}].${method}(part => ${subject}.includes(part))`;

/** In JavaScript `\s` also matches such as the no-break space, which models do write. */
function withWideSpaces(source: string): string {
  return source.replace(/\\[^]|\[(?:\\[^]|[^\]\\])*\]/g, (part) => {
    if (!part.startsWith('[')) return part === '\\s' ? '[\\s\\pZ]' : part === '\\S' ? '[^\\s\\pZ]' : part;
    if (/^\[(\\s\\S|\\S\\s)\]$/.test(part)) return part;
    return part.replace(/\\[^]/g, (escape) =>
      escape === '\\S'
        ? giveUp('RE2 does not read its pattern as JavaScript does')
        : escape === '\\s'
          ? '\\s\\pZ'
          : escape,
    );
  });
}

function pattern(value: Json): string {
  let source;
  try {
    ({ source } = new RegExp(textOf(value)));
  } catch {
    giveUp('its pattern is not valid');
  }
  // Without the flag `u`, JavaScript takes these for plain letters, and RE2 does not.
  const isAlike =
    !/\\[pPAzQEaC]|\[:|\p{Cs}/u.test(source.replaceAll('\\\\', '')) && typeof re2(source, '') !== 'string';
  return isAlike
    ? `/${withWideSpaces(source)}/.test(output)`
    : giveUp('RE2 does not read its pattern as JavaScript does');
}

function wordCount(value: Json): string {
  const count = '(output.match(/[^\\s\\pZ]+/g) ?? []).length';
  const bound = (limit: Json): number =>
    /^\d{1,9}$/.test(String(limit)) ? Number(limit) : giveUp('its value is no count');
  if (!isObject(value)) return `${count} == ${bound(value)}`;
  const bounds = [
    value.min != null && `${count} >= ${bound(value.min)}`,
    value.max != null && `${count} <= ${bound(value.max)}`,
  ];
  return bounds.filter(Boolean).join(' && ') || giveUp('its value is no count');
}

function equals(value: Json): string {
  if (value === null || typeof value !== 'object')
    return `output == ${literal(typeof value === 'boolean' ? String(value) : value)}`;
  // Our `==` takes a field that is `null` for one that is absent.
  if (JSON.stringify(value).includes(':null')) giveUp('its value holds `null`');
  return `parseJson(output) == ${writeValue(value)} && !json(parseJson(output)).includes(":null")`;
}

function isJson(schema: Json): string {
  const parses = 'parseJson(output) != null || output == "null"';
  if (!schema) return parses;
  const fits = fitsSchema('reply', typeof schema === 'string' ? (readData('', schema) ?? null) : schema);
  return `(${parses}) && [parseJson(output)].every(reply => ${fits})`;
}

/** promptfoo also takes broken JSON. Ours is the stricter, so its opposite has to be wider. */
function containsJson(schema: Json, isNegated: boolean): string {
  if (schema) giveUp('it looks for a part that fits a schema');
  if (isNegated) return 'output.includes("{")';
  const parts = '(output.match(/\\{[^{}]*\\}/g) ?? []).concat(output.match(/\\{[\\s\\S]*\\}/g) ?? [])';
  return `${parts}.some(part => parseJson(part))`;
}

const conditions: Record<string, (value: Json, isNegated: boolean) => string> = {
  equals,
  contains: (value) => `output.includes(${literal(value === '' ? null : value)})`,
  icontains: (value) => `output.toLowerCase().includes(${lowered(value === '' ? null : value)})`,
  'contains-any': several('some', 'output', literal),
  'contains-all': several('every', 'output', literal),
  'icontains-any': several('some', 'output.toLowerCase()', lowered),
  'icontains-all': several('every', 'output.toLowerCase()', lowered),
  'starts-with': (value) => `output.startsWith(${literal(value === '' ? null : value)})`,
  regex: pattern,
  'word-count': wordCount,
  'is-json': isJson,
  'contains-json': containsJson,
};

const rubrics: Record<string, string> = {
  'llm-rubric': '',
  'model-graded-closedqa': '',
  factuality: 'It does not disagree with these facts: ',
  'model-graded-factuality': 'It does not disagree with these facts: ',
};

export type Check = { expect: string } | { judge: string };

/** Gives up, with the reason, on one that cannot be carried over. */
export function checkOf(assertion: JsonObject, vars: JsonObject, references: References): Check {
  const type = String(assertion.type).replace(/^not-/, '');
  const isNegated = type !== assertion.type;
  if (/^(javascript|python|ruby)$/.test(type)) giveUp('its code is never run');
  const [condition, lead] = [own(conditions, type), own(rubrics, type)];
  if (!condition && lead === undefined) giveUp('Parlance has no such check');
  for (const key of ['transform', 'rubricPrompt', ...(condition ? [] : ['threshold'])])
    if (assertion[key] != null) giveUp(`it has a \`${key}\``);
  const read = (value: Json): Json =>
    isReference(value) ? references.resolved(value) : typeof value === 'string' ? filled(value, vars) : value;
  const value = Array.isArray(assertion.value) ? assertion.value.map(read) : read(assertion.value ?? null);
  if (!condition)
    return {
      judge: `${isNegated ? 'This is not true of it: ' : ''}${lead}${textOf(value).trim() || giveUp('it is empty')}`,
    };
  const code = condition(value, isNegated);
  if (!isNegated) return { expect: code };
  return {
    expect: code.startsWith('output == ')
      ? code.replace('==', '!=')
      : /^(equals|word-count|is-json)$/.test(type)
        ? `!(${code})`
        : `!${code}`,
  };
}

/** With those of its sets, unless a set's own threshold decides. */
export function assertionsOf(written: Json | undefined, references: References, depth = 0): JsonObject[] {
  if (depth > 5) giveUp('its assertions refer to one another');
  return itemsOf(written).flatMap((each) =>
    itemsOf(references.resolved(each)).flatMap((item) => {
      const assertion = fieldsOf(item);
      const isPlainSet = assertion.type === 'assert-set' && assertion.threshold == null && assertion.weight !== 0;
      return isPlainSet ? assertionsOf(assertion.assert, references, depth + 1) : [assertion];
    }),
  );
}

/** A webhook's value is an address. */
export function describe({ type, value }: JsonObject): string {
  const shown =
    typeof value === 'string' && !/webhook/.test(String(type))
      ? `: ${excerpt(value.trim().replace(/[\s`]+/g, ' '), 80)}`
      : '';
  return `\`${excerpt(String(type))}${shown}\``;
}
