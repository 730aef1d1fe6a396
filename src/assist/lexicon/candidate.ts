import type { Wording } from '../../core/lexicon/lexicon.ts';
import { fold, looksPlural } from '../../core/lexicon/words.ts';

/** A text to find terms in. Its name is a path, an address, or a label such as "Pasted text". */
export interface Material {
  name: string;
  text: string;
}

/** Where a term stands, with the words around it. */
export interface Sighting {
  /** As it is cited: `README.md, line 12`. */
  where: string;
  before: string;
  text: string;
  after: string;
}

/** A term that a person has yet to keep or skip. */
export interface Candidate extends Wording {
  /** Why it is offered, as a short sentence. */
  reason: string;
  sightings: Sighting[];
}

const unsounded = /[\s_‐‑-]+/g;
/** Ways in which British and American spelling differ. */
const spellings: [RegExp, string][] = [
  [/(?<=\p{L}{3}[iy])s(?=e$|ation$|ing$|er$)/u, 'z'],
  [/(?<=\p{L}{3})our$/u, 'or'],
  [/(?<=\p{L}{2}[tb])re$/u, 'er'],
  [/(?<=\p{L}{3})ogue$/u, 'og'],
  [/(?<=lic|def|off)ence$/, 'ense'],
];
const caseEndings =
  /(?<=\p{sc=Cyrillic}{3})(?:[ая]ми|[ая]х|[оеая]м|[ое]в|[оеыи]й|[ыи][ехм]|ая|[аяуюеыиоь])$|(?<=\p{sc=Georgian}{3}?)(?:ებ)?(?:ისთვის|იდან|ის|ით|ში|ზე|ად|მა|ას|ი|ს|ა)$/u;

/** A word less its plural or its case ending. */
export function stemOf(word: string): string {
  const folded = fold(word);
  if (folded.charCodeAt(0) > 0x3ff) return folded.replace(caseEndings, '');
  // The plural of an abbreviation, too: `APIs`.
  const isPlural =
    (folded.length > 3 && (looksPlural(folded) || /[demnrt]as$/.test(folded))) || /^[A-Z]{2,}s$/.test(word);
  return isPlural ? folded.replace(/(?<=..)ies$/, 'y').replace(/(?<=ss|x|[^a]ch|[^e]ach|sh)es$|s$/, '') : folded;
}

/** What is left of a word when its ending and its spelling are set aside. */
export function rootOf(word: string): string {
  return spellings.reduce((root, [british, american]) => root.replace(british, american), stemOf(word));
}

/** What all the ways to write a name have in common: `work order`, `Work-Orders` and `WorkOrder`. */
export function likenessOf(name: string): string {
  return name.trim().split(unsounded).map(rootOf).join('');
}

/** The same, but for the spelling, the spaces and the hyphens, which tell one variant from another. */
export function spellingOf(name: string): string {
  return name.replace(/[^\s_‐‑-]+/g, stemOf);
}

/** Each name once, however its letters are cased, and without those in `less`. */
export function distinct(names: readonly string[], less: readonly string[] = []): string[] {
  const seen = new Set(less.map(fold));
  return names.filter((name) => name && !seen.has(fold(name)) && seen.add(fold(name)));
}
