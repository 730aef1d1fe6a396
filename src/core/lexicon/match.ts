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

const isPlainLetter = (code: number): boolean => (code >= 97 && code <= 122) || (code >= 48 && code <= 57);

function isLetter(text: string, at: number): boolean {
  const code = at < text.length ? text.charCodeAt(at) : 0;
  return code < 128 ? isPlainLetter(code) : spacedLetter.test(text[at]!);
}

/** The end of the word or the single other character at `from`. An underscore joins words, but may also mark italics. */
function wordEnd(text: string, from: number): number {
  if (!isLetter(text, from)) return from + 1;
  let to = from + 1;
  while (to < text.length && (isLetter(text, to) || (text[to] === '_' && isLetter(text, to + 1)))) to++;
  return to;
}

const hashes = 1 << 18;
const startsPhrase = 1;
const endsPhrase = 2;

/** A cheap hash of a run of words, from that of the words before the last. */
function hashOn(hash: number, text: string, from: number, to: number): number {
  for (let at = from; at < to; at++) hash = (hash * 131 + text.charCodeAt(at)) & (hashes - 1);
  return hash;
}

/** Where the next word starts. A phrase may be wrapped, but stops at the end of its paragraph. */
function skipSpace(text: string, from: number): number {
  for (let breaks = 0; from < text.length; from++) {
    const code = text.charCodeAt(from);
    if (code === 10 ? breaks++ : code > 32 && code !== 160) break;
  }
  return from;
}

/** Finds terms, aliases and flagged words in a text. Build it once for a lexicon, and use it for many texts. */
export class Matcher<T extends Term = Term> {
  private readonly phrases = new Map<string, Meaning<T>>();
  /** By its hash, whether a run of words may start or be a phrase. Most words of a text then need no string made. */
  private readonly marks = new Uint8Array(hashes);

  constructor(terms: readonly T[], ambiguities: readonly Ambiguity[]) {
    const names = (term: T): string[] => [term.term];
    const aliases = (term: T): string[] => term.aliases;
    const shortNames = ({ term }: T): string[] => (shortName(term) === term ? [] : [shortName(term)]);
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
      const start = from;
      from = end;
      const mention = this.startingAt(folded, start, end)?.findLast(
        ({ kind, to }) =>
          kind === 'term' || !(isQuiet(start, to) || isJoined(folded, start, to) || this.cutsTerm(folded, end, to)),
      );
      if (!mention) continue;
      mentions.push(mention);
      from = mention.to;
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
    const known = this.phrases.get(key);
    if (known) return known;
    for (let from = 0, hash = 0; from < key.length;) {
      const to = wordEnd(key, from);
      hash = hashOn(hash, key, from, to);
      this.marks[hash]! |= to < key.length ? startsPhrase : endsPhrase;
      from = skipSpace(key, to);
    }
    this.phrases.set(key, meaning);
    return meaning;
  }

  /** The phrases that start with the word from `from` to `to`, shortest first. */
  private startingAt(folded: string, from: number, to: number): Mention<T>[] | undefined {
    let found: Mention<T>[] | undefined;
    let hash = hashOn(0, folded, from, to);
    for (let words = 0; words < longestPhrase; words++) {
      const mark = this.marks[hash]!;
      const meaning = mark & endsPhrase && this.phrases.get(folded.slice(from, to).replace(/\s+/g, ' '));
      if (meaning) {
        const { kind, terms, ambiguity } = meaning;
        (found ??= []).push(ambiguity ? { from, to, kind, terms, ambiguity } : { from, to, kind, terms });
      }
      if (!(mark & startsPhrase)) break;
      const start = skipSpace(folded, to);
      if (start === folded.length || folded[start] === '\n') break;
      to = wordEnd(folded, start);
      hash = hashOn(hash, folded, start, to);
    }
    return found;
  }

  /** Whether a term starts between `from` and `to`, and runs on past them. */
  private cutsTerm(folded: string, from: number, to: number): boolean {
    for (let end; (from = skipSpace(folded, from)) < to; from = end) {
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
