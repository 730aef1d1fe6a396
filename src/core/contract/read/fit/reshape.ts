import { namesAnswer, wordsOfKey } from '../answer-names.ts';
import { bounds } from '../bounds.ts';
import { excerpt, isScalar, type Entries, type Loose, type Scalar } from '../loose.ts';
import { refuses } from '../text/cues.ts';
import { parseWholeJson } from '../text/json.ts';
import { disowns } from '../text/stance.ts';
import type { Context } from './context.ts';
import { findName } from './names.ts';
import { meansNull } from './scalar.ts';
import { asksFor, isFreeText, type Option, type Shape } from './shape.ts';

/** The same content in another arrangement, and how to tell of it. */
export interface Reshaped {
  value: Loose;
  code: string;
  text: string;
}

const schemaKey = /^(?:\$schema|\$id|type|title|description|required|additionalProperties)$/;
/** A list or an object may stand under any name for its content, but for these. */
const notContent =
  /\b(?:errors?|exception|refusal|warnings?|examples?|schema|input|enum|required|missing|exclude|skipped|removed|failed|omitted|unknown|un\w+ed|non|questions for|alternatives?|other)\b/;

/** The arrangements worth trying when a value does not fit as it stands. None adds or loses content. */
export function reshapings(loose: Loose, shape: Shape, context: Context, isFirst: boolean): Reshaped[] {
  const found: Reshaped[] = [];
  const isRoot = context.steps.length === 0;
  const wantsList = shape.some((option) => asksFor(option, 'array'));
  const wantsObject = shape.some((option) => asksFor(option, 'object'));

  if (loose.kind === 'quoted' && (wantsList || wantsObject) && /^\s*[{[]/.test(loose.text)) {
    const value = parseWholeJson(loose.text)?.value;
    return value ? [{ value, code: 'encoded', text: 'the value was written as a string of JSON.' }] : [];
  }
  if (
    wantsList &&
    (loose.kind === 'entries' ? loose.entries.length > 0 : isFirst && isScalar(loose) && isOneItem(loose))
  ) {
    found.push({
      value: { kind: 'list', items: [loose] },
      code: 'single-item',
      text: 'one item was read as a list of one.',
    });
  }
  const item = loose.kind === 'list' && loose.items.length === 1 ? loose.items[0] : undefined;
  // In `name: [redacted]` the brackets are part of the text.
  const isBracketed = item && isScalar(item) && item.kind !== 'quoted' && shape.some(isFreeText);
  if (item && !isBracketed && (!wantsList || (isRoot && isFilledList(item)))) {
    found.push({ value: item, code: 'single-item', text: 'a list of one was read as its item.' });
  }
  if (loose.kind === 'entries') {
    const [key, value] = wrapped(loose) ?? [];
    const mayUnwrap = isRoot || wantsList || key === 'value';
    if (
      key !== undefined &&
      value &&
      mayUnwrap &&
      isWrapper(key, value, shape) &&
      !shape.some((option) => findName(option.fields, key) && isScalar(value))
    ) {
      found.push({
        value,
        code: 'wrapper',
        text: `the value was taken out of ${excerpt(key)}${loose.entries.length > 1 ? ', and the keys beside it were left out' : ''}.`,
      });
    }
  }
  const field = isRoot && loose.kind === 'list' && shape.length === 1 ? soleField(shape[0]!) : undefined;
  if (field !== undefined && context.schema.field(shape[0]!, field)?.some((option) => asksFor(option, 'array'))) {
    const value: Loose = { kind: 'entries', entries: [[field, loose]] };
    found.push({ value, code: 'wrapper', text: `the list was read as the field ${excerpt(field)}.` });
  }
  return found;
}

/** A bare value has no fields to show what it is, so its key must call it the answer. */
function isWrapper(key: string, value: Loose, shape: Shape): boolean {
  const words = wordsOfKey(key);
  if (!shape.some((option) => asksFor(option, 'array') || asksFor(option, 'object'))) return namesAnswer(key, shape);
  return (
    !notContent.test(words) &&
    !disowns(words) &&
    (!isScalar(value) || /^\s*[{[]/.test(value.text) || namesAnswer(key, shape))
  );
}

export function soleField(option: Option): string | undefined {
  return option.fields.size === 1 ? [...option.fields][0] : undefined;
}

function isFilledList(loose: Loose): boolean {
  return loose.kind === 'list' && loose.items.length > 0;
}

/** Text that is neither several items run together nor a way of saying that there are none. */
function isOneItem(scalar: Scalar): boolean {
  const text = scalar.text.trim();
  if (
    meansNull(scalar) ||
    refuses(text.slice(0, bounds.cueCharacters)) ||
    /[,;，、|/\n[\]]|\s(?:and|or|&)\s/.test(text)
  )
    return false;
  return !/^(?:no|not|none|nothing|null|nil|unknown|na|false|empty)\b|^[-–—.…?]*$|^(?:无|没有|なし)/i.test(text);
}

/** The one entry that holds content; beside it may stand only its count, a word of success, reasoning, or a schema's keywords. */
function wrapped({ entries }: Entries): [string, Loose] | undefined {
  const content =
    entries.length === 1
      ? entries
      : entries.filter(
          ([key, value]) => key === 'value' || key === 'arguments' || (!isScalar(value) && key !== 'required'),
        );
  if (content.length !== 1) return undefined;
  const [key, value] = content[0]!;
  const size = value.kind === 'list' ? String(value.items.length) : undefined;
  const isTrimming = ([name, other]: [string, Loose]): boolean =>
    name === key ||
    (/^(?:properties|items|value)$/.test(key) && schemaKey.test(name)) ||
    (/^(?:arguments|parameters)$/.test(key) && name === 'name') ||
    /^(?:reasoning|thoughts?|thinking)$/i.test(name) ||
    // Beside an empty list, an explanation may be the reason why there is no answer.
    (/^(?:explanation|rationale)$/i.test(name) && isScalar(other) && size !== '0') ||
    (/^(?:status|success|ok)$/i.test(name) && isScalar(other) && /^(?:ok|success|true|200)$/i.test(other.text)) ||
    (/count|total|length/i.test(name) && isScalar(other) && other.text === size);
  return entries.every(isTrimming) ? [key, value] : undefined;
}
