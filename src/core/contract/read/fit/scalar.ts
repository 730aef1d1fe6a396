import type { Json } from '../../../base/json.ts';
import type { Scalar } from '../loose.ts';
import { unwrap } from '../text/markup.ts';
import { readDate } from './dates.ts';
import { findName } from './names.ts';
import { jsonNumber, readMoney, readNumber } from './numbers.ts';
import { allows, asksFor, formatOf, isAny, typeOf, type Option } from './shape.ts';

export interface ScalarFit {
  value: Json;
  /** The value is not just what was written. */
  converted: boolean;
}

const nullWord = /^(?:null|Null|NULL|None|nil|undefined|~|)$/;
/** Unquoted, these stand for a value that is not there, or for its type. */
const notText =
  /^(?:\.{2,}|…|NaN|-?Infinity|<.*>|(?:string|str|number|int|integer|float|boolean|bool)\??(?:\s*\|.*)?|N\/A|etc\.?|TODO|\?+)$/;

export function meansNull(scalar: Scalar): boolean {
  return scalar.kind !== 'quoted' && nullWord.test(scalar.text);
}

/** What a scalar means where this option is expected, if it means anything. */
export function fitScalar(scalar: Scalar, option: Option): ScalarFit | undefined {
  const natural = naturalValue(scalar);
  if (natural !== undefined && admits(option, natural, scalar)) {
    const date = typeof natural === 'string' && formatOf(option) === 'date' ? readDate(natural) : undefined;
    if (date !== undefined && date !== natural) return { value: date, converted: true };
    return { value: natural, converted: scalar.kind === 'bare' && !isJsonSpelling(scalar.text) };
  }
  const value = conversions(scalar, option).find((each) => each !== undefined && admits(option, each, scalar));
  return value === undefined ? undefined : { value, converted: true };
}

/** What a scalar means when no type says otherwise. */
export function naturalValue(scalar: Scalar): Json | undefined {
  const { kind, text } = scalar;
  if (kind === 'quoted') return text;
  if (jsonNumber.test(text)) return readNumber(text);
  if (/^(?:true|True|TRUE|false|False|FALSE)$/.test(text)) return text.length === 4;
  if (nullWord.test(text)) return kind === 'plain' && /^(?:None|nil|undefined)$/.test(text) ? undefined : null;
  if (kind === 'plain') return text;
  return notText.test(text) || readNumber(text) !== undefined ? undefined : text;
}

function isJsonSpelling(text: string): boolean {
  return text === 'true' || text === 'false' || text === 'null' || jsonNumber.test(text);
}

function admits(option: Option, value: Json, scalar: Scalar): boolean {
  if (option.values) return option.values.includes(value);
  // Outside JSON, `12.000` for a whole number may well be twelve thousand.
  if (typeof value === 'number' && scalar.kind !== 'bare' && !allows(option, 'number')) {
    if (/^-?[1-9]\d{0,2}\.000$/.test(scalar.text)) return false;
  }
  return allows(option, typeOf(value));
}

/** The other things that a scalar may stand for, the likeliest first. */
function conversions(scalar: Scalar, option: Option): (Json | undefined)[] {
  const { kind, text } = scalar;
  if (isAny(option)) return [kind === 'plain' ? (jsonNumber.test(text) ? undefined : text) : readNumber(text)];
  const word = unwrap(text).replace(/(?<=[\p{L}])[.!。]$/u, '');
  const label = option.values && (findName(option.values, text) ?? findName(option.values, word));
  if (meansNull(scalar))
    return [asksFor(option, 'null') ? null : undefined, text === 'None' && kind === 'plain' ? label : undefined];

  const isWritten = kind === 'plain' || (kind === 'bare' && /^[-+]?\.?\d[\d.,_]*(?:e[+-]?\d+)?$/i.test(text));
  return [
    label,
    isWritten && formatOf(option) !== 'date' && asksFor(option, 'string') && !asksFor(option, 'integer')
      ? text
      : undefined,
    // Unquoted in a list, `$1,200` would be two items.
    readNumber(word) ?? (kind === 'bare' ? undefined : readMoney(word)),
    /^(?:true|yes)$/i.test(word) ? true : /^(?:false|no)$/i.test(word) ? false : undefined,
    /^null$/i.test(word) ? null : undefined,
    isWritten ? text : undefined,
  ];
}
