// The terms that a text is found by. `Intl.Segmenter` is not used, as its dictionaries differ between browsers.

import { commonWords, stemOf } from './english.ts';
import { longestQuery } from './passage.ts';

/** Scripts that put no space between words, and Korean, which puts none before a particle. */
const unspaced =
  ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar']
    .map((script) => `\\p{sc=${script}}`)
    .join('') + 'ー';
const runs = new RegExp(`[${unspaced}]+|(?:\\w|[^\\P{L}${unspaced}]|[\\p{N}\\p{M}])+`, 'gu');
const startsUnspaced = new RegExp(`^[${unspaced}]`, 'u');
const identifierBreak = /_+|(?<=\p{Ll})(?=\p{Lu})|(?<=[\p{Lu}\d])(?=\p{Lu}\p{Ll}{2})/u;
/** Accents, and the vowel signs that Hebrew and Arabic mostly go without. */
const accents = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|\u0640/g;
const plainLetters: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' };

const longestWord = 64;
const mostRemembered = 200_000;
/** Of what says less than a word of the subject does, such as one character out of several, or two of hiragana. */
const slightWeight = 0.3;

function runsIn(written: string): string[] {
  // A hyphen at the end of a line may part one word or join two, so both are found.
  const text = written.includes('-\n') ? written.replace(/(\p{L}{1,30})-\n(\p{Ll}{1,30})/gu, '$& $1$2') : written;
  if (!/[^\0-\x7f]/.test(text)) return text.match(/\w+/g) ?? [];
  return text.normalize('NFKC').replaceAll('\u00ad', '').match(runs) ?? [];
}

function termOf(word: string): string {
  const plain = word
    .toLowerCase()
    .normalize('NFD')
    .replace(accents, '')
    .replace(/[ßæœøłđıς]/g, (letter) => plainLetters[letter]!);
  return /^[a-z]+$/.test(plain) ? stemOf(plain) : plain;
}

/** Terms are kept as 32-bit hashes, so that an index is one array of numbers and needs no dictionary. */
function hashOf(text: string, from = 0, to = text.length): number {
  let hash = 0x2545f491;
  for (let at = from; at < to; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** An identifier is found by its parts, and whole in any of its spellings. */
function wordTerms(word: string): number[] {
  const parts = word.slice(0, longestWord).split(identifierBreak).filter(Boolean);
  return (parts.length > 1 ? [parts.join(''), ...parts] : parts).map((part) => hashOf(termOf(part)));
}

/** It is told where in the run the term stands, if that is not all of it. */
type Visit = (term: number, from?: number, to?: number) => void;

const isHan = (code: number): boolean => (code >= 0x3400 && code < 0xa000) || code >= 0xd800;
const isHangul = (code: number): boolean => code >= 0xac00 && code < 0xd800;
const continues = /[\udc00-\udfff\p{M}]/u;

/** Each two neighbours, and each character that can be a word by itself. A character takes its vowel and tone marks along. */
function visitUnspaced(run: string, visit: Visit): void {
  for (let before = -1, from = 0, to = 1; from < run.length; before = from, from = to++) {
    const code = run.charCodeAt(from);
    if (code < 0x3000 || code >= 0xd800) while (to < run.length && continues.test(run[to]!)) to++;
    if (isHan(code) || (from === 0 && (to === run.length || isHangul(code)))) visit(hashOf(run, from, to), from, to);
    if (before >= 0) visit(hashOf(run, before, to), before, to);
  }
}

/** Most words come again and again, and stemming is what an index would spend its time on. */
const remembered = new Map<string, number[]>();

function visitRun(run: string, visit: Visit): void {
  if (run.charCodeAt(0) >= 0xe00 && startsUnspaced.test(run)) return visitUnspaced(run, visit);
  let terms = remembered.get(run);
  if (!terms) {
    if (remembered.size === mostRemembered) remembered.clear();
    remembered.set(run, (terms = wordTerms(run)));
  }
  for (const term of terms) visit(term);
}

export function forEachTerm(text: string, visit: (term: number) => void): void {
  for (const run of runsIn(text)) visitRun(run, visit);
}

/** Each term of a query, with its weight. Common words count only if there are no others, or in capitals, as `IT`. */
export function queryTerms(query: string): Map<number, number> {
  const all = runsIn(query.slice(0, longestQuery));
  const isShouted = query === query.toUpperCase();
  const telling = all.filter((run) => !commonWords.has(run.toLowerCase()) || (!isShouted && /^[A-Z]{2,}$/.test(run)));
  const weights = new Map<number, number>();
  for (const run of telling.length ? telling : all) {
    visitRun(run, (term, from, to) => {
      const part = from === undefined ? run : run.slice(from, to);
      const isSlight = part !== run && /^(?:.|\p{sc=Hiragana}+)$/u.test(part);
      weights.set(term, Math.max(weights.get(term) ?? 0, isSlight ? slightWeight : 1));
    });
  }
  return weights;
}

/** The form of each word that has digits: `7:45pm` and `10:30pm` have one, and `8/26/18` another. */
export function forEachShape(text: string, visit: (term: number) => void): void {
  if (!/\d/.test(text)) return;
  for (const word of text.toLowerCase().split(/\s+/)) {
    if (word.length > longestWord || !/\d/.test(word)) continue;
    visit(hashOf(word.replace(/^\p{P}+|\p{P}+$/gu, '').replace(/\d+/g, '#')));
  }
}

/** For finding a text that is worded alike, and not one on the same subject. So common words count a little, and shapes too. */
export function likenessTerms(query: string): Map<number, number> {
  const [weights, text] = [queryTerms(query), query.slice(0, longestQuery)];
  forEachTerm(text, (term) => weights.has(term) || weights.set(term, slightWeight));
  forEachShape(text, (term) => weights.set(term, 1));
  return weights;
}
