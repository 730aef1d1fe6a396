import { stem } from 'porter2';
import { editDistance } from '../../core/base/suggest.ts';

const georgian = /^\p{sc=Georgian}/u;
const english = /^[a-z]+$/;

/** What a word counts as by its shape alone. */
const shapes: [string, RegExp][] = [
  ['<number>', /^(?:\d[\d,.]*|one|two|three|four|five|six|seven|eight|nine|ten|twelve|few|couple)$/],
  ['<many>', /^(?:[\d.]+[kmb]|\d+(?:,\d{3})+|\d+000)$/],
  ['<size>', /^[\d.]*[tp]b$/],
  ['<status>', /^(?:40[013459]|422|429|50[0234])s?$/],
  ['<error>', /^[a-z]{2,}(?:error|exception)s?$|^e(?:conn|addr|noent|acces|perm|timedout)/],
];

/** Irregular forms stay apart, as `I wrote tests` and `write tests` ask for different things. A Georgian word is a root already. */
function keyOf(word: string): string {
  return english.test(word) ? stem(word) : word;
}

const georgianEnding = /(?<=\p{sc=Georgian}{3})(?:ებ)?(?:ისთვის|იდან|ის|ით|ად|ში|ზე|ს|ი|ა|ე|ო)$/u;

/** A Georgian word without its ending, and any other as it is. */
export function rootOf(word: string): string {
  return word.replace(georgianEnding, '');
}

/** The words that something is recognised by, and which of them a typed word is a form of. */
export class Vocabulary {
  readonly #keys = new Set<string>();
  readonly #roots: string[] = [];
  /** By first letter, which is seldom the one that is mistyped. */
  readonly #spellings = new Map<string, string[]>();
  readonly #added = new Map<string, string>();

  /** Gives the word's key. */
  add(word: string): string {
    const known = this.#added.get(word);
    if (known) return known;
    const key = keyOf(word);
    this.#added.set(word, key);
    this.#keys.add(key);
    if (georgian.test(word)) this.#roots.push(word);
    else if (this.#spellings.has(word[0]!)) this.#spellings.get(word[0]!)!.push(word);
    else this.#spellings.set(word[0]!, [word]);
    return key;
  }

  /** The first of the keys that a typed word has, which is added if it is new. */
  learn(word: string): string {
    if (!georgian.test(word)) return this.add(word);
    return (
      this.#roots.find((root) => hasRoot(word, root)) ??
      (rootOf(word).length > 2 ? this.add(rootOf(word)) : this.add(word))
    );
  }

  keysOf(word: string): string[] {
    if (georgian.test(word)) return this.#roots.filter((root) => hasRoot(word, root));
    const keys = shapes.flatMap(([key, shape]) => (shape.test(word) ? key : []));
    const key = keyOf(word);
    if (this.#keys.has(key)) return [key, ...keys];
    const meant = keys.length === 0 && (this.#meant(word) ?? this.#meant(word.replace(/(?:ing|ed|s)$/, '')));
    return meant ? [keyOf(meant)] : keys;
  }

  #meant(typed: string): string | undefined {
    return typed.length < 4 ? undefined : this.#spellings.get(typed[0]!)?.find((word) => isSlipFor(typed, word));
  }
}

/** Georgian puts affixes on both sides of a root, and a short root would turn up by chance. */
function hasRoot(word: string, root: string): boolean {
  return root.length > 3 ? word.includes(root) : root.length === 3 ? word.startsWith(root) : word === root;
}

/** The shorter a word, the likelier it is that one a letter away is another word: `text` is no slip for `test`. */
function isSlipFor(typed: string, word: string): boolean {
  const surplus = typed.length - word.length;
  if (Math.abs(surplus) > 2) return false;
  let at = 0;
  while (at < word.length && typed[at] === word[at]) at++;
  if (word.length >= 10 && at >= 3) return editDistance(typed, word) <= 2;
  if (surplus === 1) return word.length >= 5 && typed.endsWith(word.slice(at));
  if (surplus === -1) return word.length >= 5 && word.endsWith(typed.slice(at));
  if (surplus !== 0) return false;
  if (typed[at] === word[at + 1] && typed[at + 1] === word[at]) return typed.endsWith(word.slice(at + 2));
  return word.length >= 7 && typed.endsWith(word.slice(at + 1));
}
