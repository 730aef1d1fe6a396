// Counts how often each word and short phrase is used, and how it is written.

import { fold } from '../../core/lexicon/words.ts';
import { rootOf, stemOf } from './candidate.ts';
import { articles, grammarWords, plainWords } from './everyday.ts';

export interface Usage {
  count: number;
  /** How often it stood as a noun would: after an article, with no word of its phrase to follow. */
  asNoun: number;
  /** How often it had a capital that no sentence's start accounts for. */
  capitalised: number;
  /** How often it was neither the start nor the end of a longer run of words. */
  alone: number;
  words: number;
  /** Every word of it is an everyday one. */
  isPlain: boolean;
  forms: Map<string, number>;
  /** The first few sentences that have it, by their numbers, and where. */
  seen: { sentence: number; from: number; to: number }[];
}

interface Word {
  root: string;
  isGrammar: boolean;
  isArticle: boolean;
  isPlain: boolean;
}

const longestPhrase = 3;
const mostSeen = 3;
const adverb = /^[a-z]{3,}(?<![pb]|fami|anoma|po|f)ly$/;
const unspaced = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
/** Code and dotted names are matched too, so as to be passed over. */
const wordPattern = /`[^`]*`|[\p{L}\d][\p{L}\p{M}\d]*(?:(?:[./_]|(?<!\b(?:[cdjlns]|qu))['’])[\p{L}\d]+)*/giu;

export class UsageCounter {
  readonly usages = new Map<string, Usage>();
  readonly #words = new Map<string, Word>();
  /** The names that are counted whatever words they have, and each start of one. */
  readonly #wanted = new Set<string>();
  readonly #starts = new Set<string>();
  #segmenter?: Intl.Segmenter;

  /** Has this name counted, and gives its key in `usages`. */
  want(name: string): string {
    let key = '';
    for (const [word] of this.#split(name)) this.#starts.add((key += this.#word(word).root));
    this.#wanted.add(key);
    return key;
  }

  isPlain(name: string): boolean {
    return this.#split(name).every(([word]) => this.#word(word).isPlain);
  }

  count(text: string, sentence: number): void {
    const spans = this.#split(text);
    const words = spans.map(([word]) => this.#word(word));
    const endOf = (at: number): number => spans[at]![1] + spans[at]![0].length;
    const isJoined = spans.map(([, from], at) => at > 0 && /^[ '’‐‑-]?$/.test(text.slice(endOf(at - 1), from)));
    const isGlued = (at: number): boolean => !!isJoined[at] && /[‐‑-]/.test(text[spans[at]![1] - 1]!);
    const runsOn = (at: number): boolean => !!isJoined[at] && !words[at]!.isGrammar && !words[at - 1]!.isGrammar;

    for (let first = 0; first < words.length; first++) {
      let [key, isPhrase, isPlain] = ['', true, true];
      for (let last = first; last < words.length && (last === first || isJoined[last]); last++) {
        key += words[last]!.root;
        isPhrase &&= !words[last]!.isGrammar && last - first < longestPhrase;
        isPlain &&= words[last]!.isPlain;
        if (!isPhrase && !this.#starts.has(key)) break;
        if ((!isPhrase && !this.#wanted.has(key)) || isGlued(first) || isGlued(last + 1)) continue;
        const [from, to] = [spans[first]![1], endOf(last)];
        const form = text.slice(from, to);
        const usage = this.#usage(key, last - first + 1, isPlain);
        usage.count++;
        usage.forms.set(form, (usage.forms.get(form) ?? 0) + 1);
        if (isJoined[first] && words[first - 1]!.isArticle && !runsOn(last + 1)) usage.asNoun++;
        if (isJoined[first] && /^\p{Lu}/u.test(form)) usage.capitalised++;
        if (!runsOn(first) && !runsOn(last + 1)) usage.alone++;
        if (usage.seen.length < mostSeen && usage.seen.at(-1)?.sentence !== sentence && words.length > last - first + 3)
          usage.seen.push({ sentence, from, to });
      }
    }
  }

  #usage(key: string, words: number, isPlain: boolean): Usage {
    let usage = this.usages.get(key);
    if (!usage) {
      usage = { count: 0, asNoun: 0, capitalised: 0, alone: 0, words, isPlain, forms: new Map(), seen: [] };
      this.usages.set(key, usage);
    }
    return usage;
  }

  #word(written: string): Word {
    let word = this.#words.get(written);
    if (!word) {
      const folded = fold(written);
      const isGrammar =
        grammarWords.has(folded) || adverb.test(folded) || /^[\d`]|[./_]|^\p{sc=Hiragana}+$|^[a-z]$/u.test(folded);
      const isPlain = isGrammar || plainWords.has(folded) || plainWords.has(stemOf(written));
      word = { root: rootOf(written.replace(/['’]s$/, '')), isGrammar, isArticle: articles.has(folded), isPlain };
      this.#words.set(written, word);
    }
    return word;
  }

  #split(text: string): [word: string, from: number][] {
    return [...text.matchAll(wordPattern)].flatMap(({ 0: run, index }): [string, number][] => {
      if (run[0] === '`' || !unspaced.test(run)) return [[run, index]];
      this.#segmenter ??= new Intl.Segmenter('zh', { granularity: 'word' });
      return Array.from(this.#segmenter.segment(run), (part) => [part.segment, index + part.index]);
    });
  }
}
