import { bounds } from '../bounds.ts';
import { cutOff, isSpace, malformed, matchAt, skipSpace, type Cursor } from './cursor.ts';

/** Where a string stands decides what may follow it. */
export type Place = 'key' | 'field' | 'item';

/** For each opening mark, the marks that may close it. */
const closers: Record<string, string> = {
  '"': '"',
  "'": "'",
  '`': '`',
  '“': '”"“',
  '”': '”"',
  '„': '“”',
  '‘': "’'",
  '＂': '＂',
  '「': '」',
};
const escapes: Record<string, string> = { '"': '"', '\\': '\\', '/': '/', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

// eslint-disable-next-line no-control-regex -- A raw control character needs the slow path, which records it.
const ordinary = /[^"'`“”’＂」\\\x00-\x1f]*/y;
const keyAhead = /^\s*(?:["'“”‘「][^"“”\n]*["'“”’」]|[\p{L}_$][\p{L}\p{N}_$-]*)\s*[:：]/u;
/** LaTeX commands that begin like one of JSON's escapes. */
const latex =
  /\\(?:(?:frac|boxed|begin|binom|bar|text|textbf)\{|(?:times|theta|beta|forall|nabla|rightarrow)(?![a-z])|right[)\]|])/y;
const anyLatex = new RegExp(latex.source, 'g');
const unclear = 'it is unclear where a string ends, so quotation marks within it must be escaped';

export function opensString(mark: string): boolean {
  return Object.hasOwn(closers, mark);
}

/** Reads the string that opens at the cursor. A mark that is not followed by what follows a string is taken as text. */
export function readString(cursor: Cursor, place: Place): string {
  const { text } = cursor;
  const opener = text[cursor.at]!;
  if (place !== 'key' && text[cursor.at + 1] === opener && text[cursor.at + 2] === opener) return readTriple(cursor);
  if (opener !== '"') cursor.liberties.add('quote-marks');
  const marks = opener === '"' && cursor.mixedQuotes ? '"”' : closers[opener]!;
  const start = ++cursor.at;
  let value = '';
  /** Where an inner quotation began, while it is open. */
  let inner = -1;
  let curlyOpen = false;
  let strayBackslash = false;

  for (;;) {
    ordinary.lastIndex = cursor.at;
    ordinary.test(text);
    value += text.slice(cursor.at, ordinary.lastIndex);
    const at = (cursor.at = ordinary.lastIndex);
    const char = text[at];
    if (char === undefined) return cutOff(cursor) ?? value;
    if (char === '\\') {
      const decoded = readEscape(cursor);
      strayBackslash ||= decoded === undefined;
      value += decoded ?? '\\';
      continue;
    }
    if (char < ' ') {
      if (place === 'key') return malformed(cursor, 'a key has no closing quotation mark') ?? value;
      cursor.liberties.add('raw-control');
    } else if (char === '“' && (opener === '"' || (opener === '“' && !endsString(text, at, place)))) {
      curlyOpen = true;
    } else if (char === '”' && curlyOpen) {
      curlyOpen = false;
    } else if (marks.includes(char)) {
      if (inner >= 0 && !isApostrophe(text, at)) {
        if (!closesInner(text, inner, at, place)) return malformed(cursor, unclear) ?? value;
        inner = -1;
      } else if (place === 'key' ? !isApostrophe(text, at) : endsString(text, at, place)) {
        if (char !== '"') cursor.liberties.add('quote-marks');
        const result =
          strayBackslash && place !== 'key' ? withLiteralBackslashes(cursor, text.slice(start, at), value) : value;
        cursor.at++;
        return result;
      } else if (!standsAlone(text, at)) {
        if (isSpace(text.charCodeAt(at + 1))) return malformed(cursor, unclear) ?? value;
        inner = at;
      }
      cursor.liberties.add('inner-quote');
    }
    value += char;
    cursor.at++;
  }
}

/** Python's `"""`, within which nothing needs an escape. */
function readTriple(cursor: Cursor): string {
  const start = cursor.at + 3;
  const end = cursor.text.indexOf(cursor.text.slice(cursor.at, start), start);
  if (end < 0) return cutOff(cursor) ?? cursor.text.slice(start);
  const value = cursor.text.slice(start, end);
  if (value.includes('\\') || cursor.text[cursor.at] === '`') malformed(cursor, unclear);
  cursor.liberties.add('quote-marks');
  cursor.at = end + 3;
  return value;
}

/** Gives nothing for a backslash that starts no escape, and steps over that backslash alone. */
function readEscape(cursor: Cursor): string | undefined {
  const next = cursor.text[cursor.at + 1] ?? '';
  const digits = next === 'u' && matchAt(/[0-9a-fA-F]{4}/y, cursor.text, cursor.at + 2);
  if (digits) {
    cursor.at += 6;
    return String.fromCharCode(parseInt(digits[0], 16));
  }
  // Valid JSON, but nobody means a form feed and then "rac".
  const isLatex = matchAt(latex, cursor.text, cursor.at);
  const known = isLatex ? undefined : escapes[next];
  if (known === undefined) cursor.liberties.add('escape');
  const decoded = known ?? (opensString(next) || next === '’' ? next : undefined);
  cursor.at += decoded === undefined ? 1 : 2;
  return decoded;
}

/** One stray backslash puts the string's other escapes in doubt: `C:\Users\tom` holds no tab, nor `\bcat\d` a backspace. */
function withLiteralBackslashes(cursor: Cursor, raw: string, decoded: string): string {
  const written: string[] = raw.match(/\\[^]/g) ?? [];
  if (/\\(?:x[0-9a-f]{2}|u\{|U000|\r?\n)/i.test(raw) && !/^[a-z]:\\/i.test(raw)) {
    return malformed(cursor, 'a string has an escape that JSON does not know') ?? decoded;
  }
  if (written.every((escape) => /[_$%&#*!"n]/.test(escape[1]!))) {
    return malformed(cursor, 'a backslash may be text or a needless escape') ?? decoded;
  }
  if (!written.includes('\\\\') && !/\\[bfnrt]/.test(raw.replace(anyLatex, ''))) return decoded;
  const isPath = /^(?:[a-z]:|\.{1,2}|%\w+%)\\(?!\\)/i.test(raw) || /^\\\\\w+\\\w/.test(raw);
  const isPattern = !written.some((escape) => /[nrt\\]/.test(escape[1]!));
  if (isPath || isPattern) return raw.replaceAll('\\"', '"');
  return malformed(cursor, 'a string escapes some backslashes and not others') ?? decoded;
}

function endsString(text: string, at: number, place: Place): boolean {
  const nextAt = skipSpace(text, at + 1);
  const next = text[nextAt];
  if (place === 'key') return next === ':' || next === '：';
  if (next === undefined || next === '}' || next === ']') return true;
  const isComma = next === ',' || next === '，';
  // After a digit or an s, the mark may mean inches or possession: `"27", black"`.
  if (isComma && (place === 'item' || !standsAlone(text, at))) return true;
  const ahead = text.slice(nextAt, nextAt + bounds.lookahead);
  if (isComma) return !/^.\s*[\p{L}\p{N}]/u.test(ahead) || keyAhead.test(ahead.slice(1));
  if (/^(?:\/\/|\/\*)/.test(ahead) || (next === '#' && nextAt > at + 1)) return true;
  if (place === 'item') return next === ')' || next === '、' || (nextAt > at + 1 && opensString(next));
  return keyAhead.test(next === ';' ? ahead.slice(1) : ahead) && (nextAt > at + 1 || next === ';' || next === '"');
}

/** Whether the marks at `from` and `at` can only be a quotation within the string, and not the seam between two strings. */
function closesInner(text: string, from: number, at: number, place: Place): boolean {
  const ahead = text.slice(at + 1, at + bounds.lookahead);
  const behind = text.slice(Math.max(0, from - bounds.lookahead), from);
  if (at === from + 1 || (isSpace(text.charCodeAt(at - 1)) && !/^(?:\s*[+),]|%)/.test(ahead))) return false;
  if (/^\s*[:：]/.test(ahead) && /[,，\n]$/.test(behind.replace(/[ \t]+$/, ''))) return false;
  if (/^[;:+、|/&]$/.test(text.slice(from + 1, Math.min(at, from + 4)).trim())) return false;
  const comma = /^\s*[,，]/.exec(ahead);
  if (!comma) return true;
  const rest = ahead.slice(comma[0].length);
  return place === 'item' ? !/^\s*["'“‘]/.test(rest) : !(/^\s*["'“‘]/.test(rest) && keyAhead.test(rest));
}

function isApostrophe(text: string, at: number): boolean {
  return (text[at] === "'" || text[at] === '’') && /^[\p{L}\p{N}].\p{L}$/u.test(text.slice(at - 1, at + 2));
}

/** A mark that needs no partner: inches, feet or an apostrophe. */
function standsAlone(text: string, at: number): boolean {
  const before = text[at - 1]!;
  if (/^['’]\d0s/.test(text.slice(at, at + 4))) return true;
  return (before >= '0' && before <= '9') || ((text[at] === "'" || text[at] === '’') && /\p{L}/u.test(before));
}
