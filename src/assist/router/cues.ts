// The ways in which people ask for a template's kind of work, as `src/builtins/routing/cues` lists them.
//
//   $code: function class     a set of words
//   4: cue, cue               cues, and what each is worth
//
// A cue is words in a row, in any of their forms. `a/b` is either, `..` skips a few words, and `^` starts a clause.
// What follows `&` must stand somewhere too. `<trace>` and its like are things pasted, or the shapes of words.

import type { Word } from './request.ts';
import { Vocabulary } from './vocabulary.ts';

/** A word, or something pasted, with all that it counts as. */
export interface Token extends Pick<Word, 'typed' | 'sentence' | 'opens'> {
  keys: string[];
}

export interface Evidence {
  score: number;
  /** The request's words that count the most. */
  words: string[];
}

type Phrase = { keys: ReadonlySet<string>; skips: boolean; opens: boolean }[];

interface Cue {
  template: string;
  weight: number;
  phrase: Phrase;
  also?: Phrase;
}

const mostSkipped = 4;
/** Each further cue counts for less, so that many weak ones do not outweigh one that is decisive. */
const fading = 0.6;

export class Cues {
  readonly vocabulary = new Vocabulary();
  readonly #sets = new Map<string, ReadonlySet<string>>();
  /** Many cues share what follows their `&`, which is then looked for once. */
  readonly #phrases = new Map<string, Phrase>();
  readonly #byFirstKey = new Map<string, Cue[]>();

  /** `lists` has each template's cues, by its name. */
  constructor(sets: string, lists: ReadonlyMap<string, string>) {
    for (const [name, words] of entriesOf(sets)) this.#sets.set(name, this.#keysOf(words.replaceAll(' ', '/')));
    for (const [template, list] of lists) {
      for (const [weight, cues] of entriesOf(list)) {
        for (const cue of cues.split(', ')) this.#add(template, Number(weight), cue);
      }
    }
  }

  has(set: string, { keys }: Pick<Token, 'keys'>): boolean {
    return keys.some((key) => this.#sets.get(set)!.has(key));
  }

  /** By template, for each that has any. */
  weigh(tokens: readonly Token[]): Map<string, Evidence> {
    const found: { cue: Cue; places: number[] }[] = [];
    const standing = new Map<Phrase, boolean>();
    const stands = (phrase: Phrase): boolean => {
      if (!standing.has(phrase))
        standing.set(
          phrase,
          tokens.some((_, at) => match(phrase, tokens, at)),
        );
      return standing.get(phrase)!;
    };
    for (const [at, { keys }] of tokens.entries()) {
      for (const key of keys) {
        for (const cue of this.#byFirstKey.get(key) ?? []) {
          const places = match(cue.phrase, tokens, at);
          if (places && (!cue.also || stands(cue.also))) found.push({ cue, places });
        }
      }
    }

    // For one template a word counts once, and so does a cue.
    const tallies = new Map<string, Evidence & { counted: Set<number | Cue> }>();
    for (const { cue, places } of found.sort((a, b) => b.cue.weight - a.cue.weight)) {
      const tally = tallies.get(cue.template) ?? { score: 0, words: [], counted: new Set() };
      tallies.set(cue.template, tally);
      if (tally.counted.has(cue) || (cue.weight > 0 && places.some((at) => tally.counted.has(at)))) continue;
      for (const each of [cue, ...places]) tally.counted.add(each);
      tally.score += cue.weight * (cue.weight > 0 ? fading ** tally.words.length : 1);
      const stretch = tokens.slice(places[0], places.at(-1)! + 1);
      if (cue.weight > 0) tally.words.push(stretch.flatMap(({ typed }) => typed || []).join(' '));
    }
    return tallies;
  }

  #add(template: string, weight: number, text: string): void {
    const [phrase, also] = text.split(' & ').map((part) => this.#phrases.get(part) ?? this.#phraseOf(part));
    if (also) this.#phrases.set(text.split(' & ')[1]!, also);
    const cue = { template, weight, phrase: phrase!, also };
    for (const key of phrase![0]!.keys) {
      if (this.#byFirstKey.has(key)) this.#byFirstKey.get(key)!.push(cue);
      else this.#byFirstKey.set(key, [cue]);
    }
  }

  #phraseOf(text: string): Phrase {
    return text.split(' ').flatMap((part, at, parts) => {
      if (part === '..' || part === '^') return [];
      return { keys: this.#keysOf(part), skips: parts[at - 1] === '..', opens: parts[at - 1] === '^' };
    });
  }

  #keysOf(choice: string): ReadonlySet<string> {
    const keysOfWord = (word: string): string[] =>
      word.startsWith('$') ? [...this.#sets.get(word)!] : [this.vocabulary.add(word)];
    return this.#sets.get(choice) ?? new Set(choice.split('/').flatMap(keysOfWord));
  }
}

export function entriesOf(text: string): [string, string][] {
  return [...text.matchAll(/^([^#\s]+): (.+)$/gm)].map(([, label, rest]) => [label!, rest!]);
}

/** Where the words of a phrase stand, from its `step` on, if the first of them is at `at`. */
function match(phrase: Phrase, tokens: readonly Token[], at: number, step = 0): number[] | undefined {
  const { keys, opens } = phrase[step]!;
  const token = tokens[at]!;
  if ((opens && !token.opens) || !token.keys.some((key) => keys.has(key))) return undefined;
  const following = phrase[step + 1];
  if (!following) return [at];
  const last = at + 1 + (following.skips ? mostSkipped : 0);
  for (let next = at + 1; next <= last && tokens[next]?.sentence === token.sentence; next++) {
    const rest = match(phrase, tokens, next, step + 1);
    if (rest) return [at, ...rest];
  }
  return undefined;
}

/** The longer words of a list's cues. Each leans towards its template even without the rest of its cue. */
export function tellingWordsOf(list: string): string[] {
  const favouring = entriesOf(list).flatMap(([weight, cues]) => (Number(weight) > 0 ? cues : []));
  return favouring.flatMap((cues) => cues.replace(/& [^,]*|[$<]\w+/g, '').match(/\p{L}{5,}/gu) ?? []);
}
