import { nullType, boolType, intType, listOf, stringType } from '../types/type.ts';
import { either } from '../types/kinds.ts';
import type { Allowance } from './allowance.ts';
import { number, RegexArgument, text, type Builtin, type Parameter } from './builtin.ts';
import type { Match } from './regex.ts';

type Search = string | RegexArgument;

const search: Parameter = { name: 'pattern', kinds: ['string'], regex: true };
const regexCharactersPerStep = 32;

export function payForRegex(allowance: Allowance, { pattern }: RegexArgument, subject: string): void {
  allowance.spend((subject.length * pattern.size) / regexCharactersPerStep);
}

function* occurrences(subject: string, wanted: string): Iterable<Match> {
  const stride = Math.max(1, wanted.length);
  for (let from = subject.indexOf(wanted); from >= 0;) {
    yield { from, to: from + wanted.length, groups: [wanted] };
    from = from + stride > subject.length ? -1 : subject.indexOf(wanted, from + stride);
  }
}

function findMatches(allowance: Allowance, subject: string, wanted: Search, all: boolean): Match[] {
  if (typeof wanted !== 'string') payForRegex(allowance, wanted, subject);
  const found: Match[] = [];
  for (const match of typeof wanted === 'string' ? occurrences(subject, wanted) : wanted.pattern.matches(subject)) {
    allowance.spend(match.groups.length);
    found.push(match);
    if (!all) break;
  }
  return found;
}

function replace(allowance: Allowance, subject: string, wanted: Search, replacement: string, all: boolean): string {
  let result = '';
  let position = 0;
  // `$1` means something only after a regular expression, so that a price given as plain text stays a price.
  const pieces = typeof wanted === 'string' ? [replacement] : replacement.split(/(\$[$&1-9])/);
  for (const { from, to, groups } of findMatches(allowance, subject, wanted, all)) {
    allowance.spend(pieces.length);
    result += subject.slice(position, from);
    for (const [index, piece] of pieces.entries()) {
      const group = piece === '$&' ? 0 : Number(piece[1]);
      result += index % 2 === 0 ? piece : piece === '$$' ? '$' : group < groups.length ? (groups[group] ?? '') : piece;
      allowance.limitText(result.length);
    }
    position = to;
  }
  return result + subject.slice(position);
}

function split(allowance: Allowance, subject: string, separator: Search): string[] {
  if (separator === '') {
    allowance.spend(subject.length);
    return [...subject];
  }
  const pieces: string[] = [];
  let position = 0;
  for (const { from, to } of findMatches(allowance, subject, separator, true)) {
    if (from === to && (from === position || from === subject.length)) continue;
    pieces.push(subject.slice(position, from));
    position = to;
  }
  return [...pieces, subject.slice(position)];
}

function pad(side: 'padStart' | 'padEnd', help: string): Builtin<string> {
  return {
    help,
    parameters: [number('length'), text('filler?')],
    gives: stringType,
    run(allowance, subject, length: number, filler?: string) {
      allowance.limitText(length);
      return subject[side](length, filler);
    },
  };
}

/** A method that JavaScript's own does as it stands. */
function native(
  name: keyof string,
  help: string,
  gives: Builtin['gives'],
  ...parameters: Parameter[]
): Builtin<string> {
  const method = String.prototype[name] as (this: string, ...args: unknown[]) => string | undefined;
  return { help, parameters, gives, run: (_, subject, ...args) => method.apply(subject, args) ?? null };
}

export const textMethods: Record<string, Builtin<string>> = {
  includes: native('includes', 'Whether the text holds this part.', boolType, text('part')),
  startsWith: native('startsWith', 'Whether the text starts with this part.', boolType, text('part')),
  endsWith: native('endsWith', 'Whether the text ends with this part.', boolType, text('part')),
  indexOf: native('indexOf', 'Where this part first stands, from 0; or -1.', intType, text('part'), number('start?')),
  lastIndexOf: native('lastIndexOf', 'Where this part last stands, from 0; or -1.', intType, text('part')),
  at: native('at', 'The character at a position; -1 is the last.', either(stringType, nullType), number('position')),
  charAt: native('charAt', 'The character at a position, or empty text.', stringType, number('position')),
  slice: native(
    'slice',
    'A part of the text. Negative positions count from its end.',
    stringType,
    number('start'),
    number('end?'),
  ),
  substring: native('substring', 'The part between two positions.', stringType, number('start'), number('end?')),
  toLowerCase: native('toLowerCase', 'The text in small letters.', stringType),
  toUpperCase: native('toUpperCase', 'The text in capitals.', stringType),
  trim: native('trim', 'The text without white space at its ends.', stringType),
  trimStart: native('trimStart', 'The text without white space at its start.', stringType),
  trimEnd: native('trimEnd', 'The text without white space at its end.', stringType),
  concat: native('concat', 'The text with another after it.', stringType, text('more')),
  padStart: pad('padStart', 'The text, filled at its start up to a length.'),
  padEnd: pad('padEnd', 'The text, filled at its end up to a length.'),
  repeat: {
    help: 'The text, several times over.',
    parameters: [number('times')],
    gives: stringType,
    run(allowance, subject, times: number) {
      allowance.limitText(subject.length * times);
      return subject && subject.repeat(Math.max(0, times));
    },
  },
  split: { help: 'The pieces between the separators.', parameters: [search], gives: listOf(stringType), run: split },
  replace: {
    help: 'Replaces the first match, or each one with the flag `g`. After a regular expression, `$1` is its first group.',
    parameters: [search, text('replacement')],
    gives: stringType,
    run: (allowance, subject, wanted: Search, replacement: string) =>
      replace(allowance, subject, wanted, replacement, wanted instanceof RegexArgument && wanted.global),
  },
  replaceAll: {
    help: 'Replaces every match.',
    parameters: [search, text('replacement')],
    gives: stringType,
    run: (allowance, subject, wanted: Search, replacement: string) =>
      replace(allowance, subject, wanted, replacement, true),
  },
  match: {
    help: 'The first match and its groups, or every match with the flag `g`; `null` if there is none.',
    parameters: [{ name: 'regex', kinds: [], regex: true }],
    gives: either(listOf(stringType), nullType),
    run(allowance, subject, wanted: RegexArgument) {
      const matches = findMatches(allowance, subject, wanted, wanted.global);
      return wanted.global && matches.length ? matches.map(({ groups }) => groups[0]!) : (matches[0]?.groups ?? null);
    },
  },
};
