import type { Range } from '../../base/diagnostic.ts';
import { isEdge, isWordAt } from './edges.ts';
import { fold, Joint, originalRange, type Folded } from './fold.ts';
import { Occurrences } from './occurrences.ts';

/** Units compared for one quote, over all the places where it nearly stands. Only a very repetitive text comes near. */
const comparisons = 50_000_000;
/** What looking at one place costs, in units. */
const placeCost = 20;

/** A number and a unit whose first letter's case is a factor of a billion or so: 5 mW and 5 MW. */
const casedUnit = /(?<=\d\s?)[mMpP](?=(?:W|Wh|Pa|Hz|V|A|J|N|Ω|g|m|s|b|bps)(?![\p{L}\p{N}]))/gu;

const searchers = new WeakMap<Folded, Occurrences>();

/** The first place where a quote stands in a document, as a range of the original text. */
export function findQuote(document: Folded, written: string, isAllowed?: (range: Range) => boolean): Range | undefined {
  const quote = fold(written);
  const { skeleton } = quote;
  let end = skeleton.length;
  while (end > 0 && '.,;:'.includes(skeleton[end - 1]!)) end--;
  // A dash between letters is a joint, but at the end of a quote only one of the letters is there.
  const start = /^-\p{L}/u.test(skeleton) ? 1 : 0;
  const endsWithDash = /[\p{L}\p{M}]-$/u.test(skeleton.slice(Math.max(0, end - 2), end));
  if (endsWithDash) end--;
  const needle = skeleton.slice(start, end);
  if (needle === '') return undefined;

  let work = comparisons;
  if (!searchers.has(document)) searchers.set(document, new Occurrences(document.skeleton));
  for (const at of searchers.get(document)!.of(needle)) {
    if (work <= 0) break;
    work -= needle.length + placeCost;
    let to = at + needle.length;
    if (!(start ? hasDash(document, at, at - 1) : isEdge(document, at))) continue;
    if (!(endsWithDash ? hasDash(document, to, to) : isEdge(document, to))) continue;
    if (!jointsAgree(document, at - start, quote, start + 1, end)) continue;
    // The closing punctuation need not match, but is marked where it does.
    for (let next = end; !endsWithDash && next < skeleton.length && document.skeleton[to] === skeleton[next]; next++)
      to++;
    const range = originalRange(document, at, to);
    if (isAllowed?.(range) === false || !unitsAgree(document.original.slice(range.from, range.to), written)) continue;
    return withDashes(document.original, range, start === 1, endsWithDash);
  }
  return undefined;
}

/** Whether a dash that is no hyphen stands at a cut, as its joint or as the unit beside it. */
function hasDash(document: Folded, cut: number, beside: number): boolean {
  if (document.joints[cut] === Joint.dash) return true;
  return document.skeleton[beside] === '-' && isEdge(document, beside === cut ? cut + 1 : beside);
}

function withDashes(text: string, { from, to }: Range, before: boolean, after: boolean): Range {
  const lead = before ? /[\p{Pd}−]+\s*$/u.exec(text.slice(Math.max(0, from - 40), from)) : null;
  const trail = after ? /^\s*[\p{Pd}−]+/u.exec(text.slice(to, to + 40)) : null;
  return { from: from - (lead?.[0].length ?? 0), to: to + (trail?.[0].length ?? 0) };
}

function jointsAgree(document: Folded, offset: number, quote: Folded, from: number, to: number): boolean {
  for (let at = from; at < to; at++) {
    if (isSign(quote, at - 1) && isPunctuation(document, offset + at - 1)) return false;
    const ours = quote.joints[at]!;
    const theirs = document.joints[offset + at]!;
    if (ours === theirs) continue;
    if (ours === Joint.none && partsNumbers(document, offset + at)) return false;
    const low = Math.min(ours, theirs);
    const high = Math.max(ours, theirs);
    if (high >= Joint.hyphen) {
      if (low < Joint.hyphen && !(low === Joint.none && high === Joint.lineBreak)) return false;
    } else if (low === Joint.none && spaceMatters(quote.skeleton, at)) {
      return false;
    }
  }
  return true;
}

/** Between two letters or digits, and after what would otherwise be a number's separator: `3. 5` is not `3.5`. */
function spaceMatters(skeleton: string, at: number): boolean {
  if (isWordAt(skeleton, at - 1) && isWordAt(skeleton, at)) return true;
  return at > 1 && /^\d(?:\.\d|,\d{3}(?!\d))/.test(skeleton.slice(at - 2, at + 4));
}

/** Whether a tab stands before this unit, between cells that would make one number: `3` and `.5`, or `-` and `35`. */
function partsNumbers({ skeleton, starts, original }: Folded, at: number): boolean {
  const isNumber = /^(?:\d[.,:/^+-]|[\d.,:/^+-][\d\p{Sc}])/u.test(skeleton.slice(at - 1, at + 1));
  return isNumber && original.slice(starts[at - 1], starts[at]).includes('\t');
}

/** Whether this unit is a short dash that touches a number and nothing before it. */
function isSign(text: Folded, at: number): boolean {
  return leadsNumber(text, at) && !/[—―]/.test(text.original[text.starts[at]!]!);
}

function leadsNumber({ skeleton, joints }: Folded, at: number): boolean {
  if (skeleton[at] !== '-' || joints[at + 1] !== Joint.none) return false;
  return (at === 0 || joints[at] !== Joint.none) && /[\d\p{Sc}]/u.test(skeleton[at + 1] ?? '');
}

/** A list's bullet or a long dash, which a change of spacing must not turn into a sign: `- 40 shops`, `rose—10%`. */
function isPunctuation(text: Folded, at: number): boolean {
  if (leadsNumber(text, at)) return false;
  const dash = text.starts[at]!;
  return /(?:[—―]|(?:^|\n)[ \t]*[-–])$/.test(text.original.slice(Math.max(0, dash - 40), dash + 1));
}

/** Case is form, except in a unit's prefix. A text in a single case, or a unit as in `5 mw`, says nothing either way. */
function unitsAgree(passage: string, quote: string): boolean {
  const [theirs, ours] = [passage, quote].map((text) => text.match(casedUnit));
  if (!theirs || theirs.length !== ours?.length || theirs.join() === ours.join()) return true;
  const isShouted = (text: string): boolean => text === text.toUpperCase() && /\p{L}{4}/u.test(text);
  return isShouted(passage) || isShouted(quote);
}
