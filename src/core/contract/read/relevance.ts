import { findName, foldName } from './fit/names.ts';
import { asksFor, isAny, type Option, type Schema } from './fit/shape.ts';
import { isScalar, type Loose, type Scalar } from './loose.ts';

/** How far into a value to look for the schema's keys, and how many members of each level. */
const searchDepth = 3;
const searchWidth = 50;

const placeholder = /^(?:string|str|number|int|integer|float|boolean|bool|\.\.\.|…|<[\w -]{1,40}>)$/;

/** Tells a try at the answer, however wrong, from a value that is about something else. */
export class Relevance {
  readonly #options: Option[];
  /** The fields of the answer, or of its items. */
  readonly #fields: Set<string>;

  constructor(schema: Schema) {
    const { shape } = schema;
    const items = shape.filter((option) => asksFor(option, 'array')).flatMap((option) => schema.item(option, 0));
    this.#options = [...shape];
    this.#fields = new Set([...shape, ...items].flatMap((option) => [...option.fields]));
  }

  isAttempt(value: Loose): boolean {
    if (this.#fields.size > 0) return this.#hasField(value, searchDepth);
    const type = value.kind === 'list' ? 'array' : 'object';
    return this.#options.some((option) => isAny(option) || asksFor(option, type));
  }

  /** Whether the lines of an outline are the answer's own items or fields, and not labels such as "Output:". */
  ownsLines(value: Loose): boolean {
    if (value.kind !== 'entries') return true;
    if (this.#fields.size > 0) return this.#hasField(value, 1);
    return value.entries.length > 1 && this.isAttempt(value);
  }

  /** Whether text that could not be read was a try at the answer. */
  mentionsField(text: string): boolean {
    const keys = text.slice(0, 10_000).match(/[\p{L}\p{N}_-]{1,60}(?=["'”*]*\s?[:：|])/gu) ?? [];
    return this.#fields.size === 0 || keys.some((key) => findName(this.#fields, key));
  }

  /** A JSON Schema, or an object whose every value is a stand-in such as "string". */
  isTemplate(value: Loose): boolean {
    if (this.#options.some(isAny)) return false;
    if (isSchema(value) && value.kind === 'entries') {
      return !value.entries.some(
        ([key]) => this.#fields.has(key) && !/^(?:type|title|description|required)$/.test(key),
      );
    }
    const object = value.kind === 'list' && value.items.length === 1 ? value.items[0]! : value;
    if (object.kind !== 'entries' || this.#fields.size === 0) return false;
    if (object.entries.length > 0 && object.entries.every(namesItself)) return true;
    const leaves: Scalar[] = [];
    // A lone "string" may be an honest answer.
    return (
      onlyPlaceholders(object, leaves) &&
      (leaves.length > 1 ||
        leaves.some(({ kind, text }) => kind === 'bare' || /^[.…]|^<.*\b(?:your|here|insert)\b/.test(text)))
    );
  }

  #hasField(value: Loose, depth: number): boolean {
    if (isScalar(value) || depth === 0) return false;
    if (value.kind === 'list') return value.items.slice(0, searchWidth).some((item) => this.#hasField(item, depth - 1));
    return value.entries
      .slice(0, searchWidth)
      .some(([key, item]) => this.#fields.has(key) || findName(this.#fields, key) || this.#hasField(item, depth - 1));
  }
}

/** A blank left to be filled in: `"city": "<city name>"`. One word alone, as in `<title>`, may be a real tag. */
function namesItself([key, value]: [string, Loose]): boolean {
  const words = isScalar(value) && /^<([\p{L}_ ]{1,40})>$/u.exec(value.text)?.[1];
  return !!words && /[ _]/.test(words) && key.length > 2 && foldName(words).includes(foldName(key));
}

function onlyPlaceholders(value: Loose, leaves: Scalar[]): boolean {
  if (value.kind === 'list')
    return value.items.length > 0 && value.items.every((item) => onlyPlaceholders(item, leaves));
  if (value.kind === 'entries') return value.entries.every(([, item]) => onlyPlaceholders(item, leaves));
  leaves.push(value);
  return placeholder.test(value.text);
}

function isSchema(value: Loose): boolean {
  const type = member(value, 'type');
  if (type?.kind !== 'quoted') return false;
  if (type.text === 'array') return describesType(member(value, 'items'));
  const properties = member(value, 'properties');
  if (type.text !== 'object' || properties?.kind !== 'entries') return false;
  return properties.entries.every(([, each]) => describesType(each));
}

function describesType(value: Loose | undefined): boolean {
  return !!value && ['type', '$ref', 'anyOf', 'oneOf', 'enum', 'const'].some((key) => member(value, key));
}

function member(value: Loose, key: string): Loose | undefined {
  return value.kind === 'entries' ? value.entries.find(([name]) => name === key)?.[1] : undefined;
}
