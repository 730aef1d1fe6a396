// A number is a double, which holds about 16 digits. One with more is refused or kept as text, and never rounded.

import type { Json } from './json.ts';

export const decimalNumber = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export const tooManyDigits = 'has more digits than a number can hold';

function significantDigits(written: string): string {
  const digits = written.replace(/e[+-]?\d+$|\D/gi, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end).replace(/^0+/, '');
}

/** A whole number that prints in full, but is past those that are held exactly. A round one, such as 1e18, is taken as meant. */
export function mayBeRounded(value: number): boolean {
  const size = Math.abs(value);
  return size > Number.MAX_SAFE_INTEGER && size < 1e21 && significantDigits(String(size)).length > 15;
}

/** Whether a value has all the digits that were written for it, whatever marks stood between them. */
export function isExact(written: string, value = Number(written)): boolean {
  if (!Number.isFinite(value) || mayBeRounded(value)) return false;
  const digits = significantDigits(written);
  if (digits === significantDigits(String(value))) return true;
  // Programs print a fraction to a fixed length, so that 0.1 is 0.10000000000000001.
  return (
    !Number.isInteger(value) &&
    digits.length <= 21 &&
    digits === significantDigits(value.toPrecision(digits.length || 1))
  );
}

/** Whether a text spells a number that cannot be held. */
export function isInexact(text: string): boolean {
  return decimalNumber.test(text) && !isExact(text);
}

/** As `JSON.parse`, but a number that cannot be held becomes the text of its digits. */
export function parseJson(text: string): Json {
  const value = JSON.parse(text) as Json;
  let isInString = false;
  const quoted = text.replace(/\\.|"|-?\d[\d.e+-]*/gi, (token) => {
    if (token === '"') isInString = !isInString;
    return !isInString && isInexact(token) ? `"${token}"` : token;
  });
  return quoted.length === text.length ? value : (JSON.parse(quoted) as Json);
}

export function sum(numbers: Iterable<number>): number {
  return [...numbers].reduce((total, number) => total + number, 0);
}
