// Turns a task's values, with their templates, into expressions and text.

import { isObject, own, type Json } from '../../../core/base/json.ts';
import { excerpt } from '../../../core/base/source.ts';
import { writeKey } from '../../../core/syntax/words.ts';
import { anyType, listOf, stringType, type Type } from '../../../core/types/type.ts';
import { block, lines, member, text, writeValue } from '../write.ts';
import { isPosition } from './reads.ts';
import { partsOf, soleReference, type Reference } from './templates.ts';

export interface Typed {
  expression: string;
  type: Type;
  mayBeNull?: boolean;
  /** What an input is unless it is given, which shows whether `first` is a key. */
  sample?: Json;
  /** Expressions for the fields that Trellis's tool gives and ours does not. */
  fields?: Record<string, (whole: string) => string>;
}

/** The fields of Trellis's results that the nearest one of ours stands in for. */
const standIns: Record<string, string> = { snippet: 'title' };

export function follow(start: Typed, path: readonly string[], note: (message: string) => void): Typed {
  let value = start;
  for (const segment of path) {
    const { type, sample, fields = {} } = value;
    const whole = value.mayBeNull ? `${value.expression}?.` : value.expression;
    const field = (key: string): string => member(whole, key).replace('?..', '?.');
    const named = (key = ''): Type | undefined =>
      type.kind === 'object' ? type.fields.find(({ name }) => name === key)?.type : undefined;
    const isKey = isObject(sample) && own(sample, segment) !== undefined;
    const other = own(standIns, segment);
    const special = own(fields, segment);
    if (isPosition(segment) && !isKey && (type.kind === 'list' || type.kind === 'any')) {
      const expression = segment === 'last' ? `${field('at')}(-1)` : `${whole}[${Number(segment) || 0}]`;
      value = { expression, type: type.kind === 'list' ? type.item : anyType, fields };
    } else if (special) value = { expression: special(value.expression), type: anyType };
    else if (type.kind === 'any' || type.kind === 'map' || named(segment)) {
      const inner = isObject(sample) ? own(sample, segment) : undefined;
      value = {
        expression: field(segment),
        type: named(segment) ?? anyType,
        sample: inner,
        mayBeNull: value.mayBeNull,
      };
    } else if (named(other)) {
      note(`\`${value.expression}\` has no \`${segment}\` here, so its \`${other}\` is read.`);
      value = { expression: field(other!), type: named(other)! };
    } else {
      note(`\`${value.expression}\` has no \`${segment}\` here, so all of it is read.`);
      break;
    }
  }
  return value;
}

export class Values {
  constructor(
    private readonly resolve: (reference: Reference) => Typed,
    private readonly note: (message: string) => void,
  ) {}

  of(value: Json): Typed {
    const sole = soleReference(value);
    if (sole) return this.resolve(sole);
    if (typeof value === 'string') {
      const parts = this.parts(value).map((part) =>
        typeof part === 'string' ? writeValue(part) : asText(this.resolve(part)),
      );
      return { expression: joined(parts), type: stringType };
    }
    if (Array.isArray(value))
      return { expression: `[${value.map((item) => this.of(item).expression).join(', ')}]`, type: listOf(anyType) };
    if (!isObject(value))
      return { expression: writeValue(value), type: { kind: typeof value === 'number' ? 'number' : 'bool' } };
    const entries = Object.entries(value).map(([key, item]) => `${writeKey(key)}: ${this.of(item).expression}`);
    return { expression: entries.length ? `{ ${entries.join(', ')} }` : '{}', type: { kind: 'map', value: anyType } };
  }

  /** An expression that is sure to give text. */
  string(value: Json): string {
    return asText(this.of(value));
  }

  /** As the text of a prompt. */
  text(value: Json): string {
    if (Array.isArray(value) && value.length > 0) return lines(value.map((item) => this.entry('-', item)));
    const entries = isObject(value) ? Object.entries(value) : [];
    if (entries.length > 0) return lines(entries.map(([key, item]) => this.entry(`${text(key.trim())}:`, item)));
    if (typeof value !== 'string') return JSON.stringify(value);
    return text(this.parts(value).map((part) => (typeof part === 'string' ? part : this.resolve(part)))).trim();
  }

  private entry(head: string, value: Json): string {
    const written = this.text(value);
    const isBlock = (value !== null && typeof value === 'object') || /^[\\`~]|\n/.test(written);
    return isBlock ? block(head, [written]) : `${head} ${written}`;
  }

  private parts(value: string): (string | Reference)[] {
    const parts = partsOf(value);
    const stray = parts.find((part) => typeof part === 'string' && part.includes('{{')) as string | undefined;
    if (stray)
      this.note(
        `\`${excerpt(stray.slice(stray.indexOf('{{')).split('\n', 1)[0]!, 40)}\` is no dotted path, and is kept as text.`,
      );
    return parts;
  }
}

/** A long chain of `+` would nest deeper than an expression may. */
export function joined(parts: readonly string[]): string {
  return parts.length > 20 ? `[${parts.join(', ')}].join("")` : parts.join(' + ') || '""';
}

function asText({ expression, type, mayBeNull }: Typed): string {
  return type.kind === 'string' && !mayBeNull
    ? expression
    : `${type.kind === 'list' ? 'json' : 'string'}(${expression})`;
}
