import type { Range } from '../base/diagnostic.ts';
import type { Ambiguity, Term } from './lexicon.ts';
import { quietRanges } from './quiet.ts';
import { fold, keyOf, looksPlural, pluralOf, shortName } from './words.ts';

export interface Mention<T extends Term = Term> extends Range {
  kind: 'term' | 'alias' | 'flagged';
  /** The term itself, every term that has this alias, or those that the flagged word's note names. */
  terms: T[];
  /** The note that flags the word. A term or an alias may have one too. */
  ambiguity?: Ambiguity;
}

interface Meaning<T extends Term> extends Omit<Mention<T>, 'from' | 'to'> {
  /** Where a phrase has several meanings, the first to be added wins: this is the round that it was added in. */
  round: number;
}

/** Bounds the work at each word of a text. */
const longestPhrase = 120;
/** Chinese and Japanese have no word breaks, so each of their characters is a word. */
const spacedLetter = /(?![\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}])[\p{L}\p{N}\p{M}]/u;

function isLetter(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  if (code >= 128) return spacedLetter.test(text[at]!);
  return (code >= 97 && code <= 122) || (code >= 48 && code <= 57);
}

/** The end of the word or the single other character at `from`. An underscore joins words, but may also mark italics. */
function wordEnd(text: string, from: number): number {
  let to = from;
  while (isLetter(text, to) || (to > from && text[to] === '_' && isLetter(text, to + 1))) to++;
  return Math.max(to, from + 1);
}

/** Finds terms, aliases and flagged words in a text. Build it once for a lexicon, and use it for many texts. */
export class Matcher<T extends Term = Term> {
  /** Each phrase, and with no meaning each run of words that only starts one. */
  private readonly phrases = new Map<string, Meaning<T> | null>();

  constructor(terms: readonly T[], ambiguities: readonly Ambiguity[]) {
    const names = (term: T): string[] => [term.term];
    const aliases = (term: T): string[] => term.aliases;
    const shortNames = (term: T): string[] => [shortName(term.term)];
    const rounds = [
      ['term', names, false],
      ['term', names, true],
      ['alias', aliases, false],
      ['term', shortNames, false],
      ['term', shortNames, true],
      ['alias', aliases, true],
    ] as const;
    for (const [round, [kind, phrasesOf, plural]] of rounds.entries()) {
      for (const term of terms) {
        for (const phrase of phrasesOf(term)) {
          const meaning = this.add(plural ? pluralKey(phrase) : keyOf(phrase), { kind, terms: [], round });
          if (meaning?.round === round && meaning.terms.at(-1) !== term) meaning.terms.push(term);
        }
      }
    }
    for (const ambiguity of ambiguities) {
      const named = new Set(this.find(ambiguity.text).flatMap(({ kind, terms }) => (kind === 'term' ? terms : [])));
      for (const key of ambiguity.words.flatMap((word) => [keyOf(word), pluralKey(word)])) {
        const meaning = this.add(key, { kind: 'flagged', terms: [...named], round: rounds.length });
        if (meaning) meaning.ambiguity ??= ambiguity;
      }
    }
  }

  /** The mentions in order. None overlaps another. */
  find(text: string): Mention<T>[] {
    const folded = fold(text);
    const mentions: Mention<T>[] = [];
    let quiet: Range[] | undefined;
    let next = 0;
    const isQuiet = (from: number, to: number): boolean => {
      quiet ??= quietRanges(text);
      while (next < quiet.length && quiet[next]!.to <= from) next++;
      return next < quiet.length && quiet[next]!.from < to;
    };

    for (let from = 0; from < folded.length;) {
      if (folded.charCodeAt(from) <= 32) {
        from++;
        continue;
      }
      const end = wordEnd(folded, from);
      const mention = this.startingAt(folded, from, end)?.findLast(
        ({ kind, to }) =>
          kind === 'term' || !(isQuiet(from, to) || isJoined(folded, from, to) || this.cutsTerm(folded, end, to)),
      );
      if (mention) mentions.push(mention);
      from = mention?.to ?? end;
    }
    return mentions;
  }

  /** The term that a whole word or phrase is, or else the terms that it is an alias of. */
  resolve(word: string): T[] {
    const meaning = this.phrases.get(keyOf(word));
    return meaning && meaning.kind !== 'flagged' ? [...meaning.terms] : [];
  }

  /** Gives the meaning that the phrase has now, which may be an earlier one. */
  private add(key: string, meaning: Meaning<T>): Meaning<T> | undefined {
    if (!key || key.length > longestPhrase) return undefined;
    const { phrases } = this;
    const known = phrases.get(key);
    if (known) return known;
    for (let to = wordEnd(key, 0); to < key.length; to = wordEnd(key, to)) {
      if (!phrases.has(key.slice(0, to))) phrases.set(key.slice(0, to), null);
    }
    phrases.set(key, meaning);
    return meaning;
  }

  /** The phrases that start with the word from `from` to `to`, shortest first. */
  private startingAt(folded: string, from: number, to: number): Mention<T>[] | undefined {
    let found: Mention<T>[] | undefined;
    let key = folded.slice(from, to);
    for (let meaning; (meaning = this.phrases.get(key)) !== undefined;) {
      if (meaning) {
        const { kind, terms, ambiguity } = meaning;
        (found ??= []).push(ambiguity ? { from, to, kind, terms, ambiguity } : { from, to, kind, terms });
      }
      // A phrase may be wrapped, but does not run into the next paragraph.
      let start = to;
      let breaks = 0;
      for (
        let code;
        (code = folded.charCodeAt(start)) === 32 ||
        code === 9 ||
        code === 160 ||
        code === 13 ||
        (code === 10 && !breaks++);
      )
        start++;
      if (start >= folded.length) break;
      const end = wordEnd(folded, start);
      key += (start > to ? ' ' : '') + folded.slice(start, end);
      to = end;
    }
    return found;
  }

  /** Whether a term starts between `from` and `to`, and runs on past them. */
  private cutsTerm(folded: string, from: number, to: number): boolean {
    for (let end; from < to; from = end) {
      end = wordEnd(folded, from);
      if (this.startingAt(folded, from, end)?.some((other) => other.kind === 'term' && other.to > to)) return true;
    }
    return false;
  }
}

function pluralKey(phrase: string): string {
  return keyOf(pluralOf(phrase) ?? '');
}

/** Whether a word is only part of a file name, an address, a directive or a contraction. */
function isJoined(folded: string, from: number, to: number): boolean {
  return (
    /@$|[a-z][.']$/.test(folded.slice(Math.max(0, from - 2), from)) ||
    /^(?:[.@][a-z]|'t\b)/.test(folded.slice(to, to + 3))
  );
}

/** What to write in the place of an alias or a flagged word: the term, in the plural if that was. */
export function replacementFor(written: string, { term, aliases }: Term): string {
  const key = keyOf(written);
  const isPlural =
    aliases.some((alias) => pluralKey(alias) === key) ||
    (looksPlural(key) && !aliases.some((alias) => keyOf(alias) === key));
  return (isPlural && pluralOf(shortName(term))) || term;
}
