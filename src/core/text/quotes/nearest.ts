import type { Range } from '../../base/diagnostic.ts';
import { Kind, kindOf } from './characters.ts';
import { isEdge } from './edges.ts';
import { fold, originalRange, type Folded } from './fold.ts';

const bounds = {
  /** Stretches of the document that are compared with the quote letter by letter. */
  windows: 4,
  /** Of a longer quote, only so many units at each end are compared. */
  alignedUnits: 500,
  /** Edits for each unit of the quote, above which a passage is not alike. Unrelated prose needs about 0.7. */
  editRate: 0.45,
  /** Units by which a passage grows to reach the ends of its words. */
  widening: 30,
  buckets: 1 << 16,
} as const;

/** The passage most like a quote: one pass over the document, then a fixed amount of closer comparison. */
export function findNearest(document: Folded, written: string): Range | undefined {
  const needle = fold(written).skeleton;
  if (needle.length < 3) return undefined;
  let best: (Range & { rate: number }) | undefined;
  for (const end of likeliestWindows(document.skeleton, needle)) {
    const found = alignWindow(document.skeleton, end, needle);
    if (found.rate < (best?.rate ?? bounds.editRate) && found.to > found.from) best = found;
  }
  if (!best) return undefined;
  let { from, to } = best;
  while (best.from - from < bounds.widening && !isEdge(document, from)) from--;
  while (to - best.to < bounds.widening && !isEdge(document, to)) to++;
  return originalRange(document, from, to);
}

/** The ends of the windows, each as long as the quote, that share the most short runs of units with it. */
function likeliestWindows(text: string, needle: string): number[] {
  const isDense = needle.length < 12 || kindOf(needle.charCodeAt(needle.length >> 1)) === Kind.unspaced;
  const run = isDense ? 2 : 4;
  const bucket = (source: string, end: number): number => {
    let hash = 0;
    for (let at = end - run; at < end; at++) hash = Math.imul(hash + source.charCodeAt(at), 0x9e3779b1);
    return (hash >>> 16) % bounds.buckets;
  };
  // How many more of each run the window could use. A surplus goes below zero, and does not score.
  const wanted = new Int32Array(bounds.buckets);
  for (let end = run; end <= needle.length; end++) wanted[bucket(needle, end)]!++;

  const width = needle.length - run + 1;
  const recent = new Uint16Array(width);
  const windows: { end: number; score: number }[] = [];
  let score = 0;
  let floor = 0;
  for (let end = run, slot = 0; end <= text.length; end++, slot = slot + 1 === width ? 0 : slot + 1) {
    if (end - run >= width && ++wanted[recent[slot]!]! > 0) score--;
    if (wanted[(recent[slot] = bucket(text, end))]!-- > 0) score++;
    if (score <= floor) continue;
    const overlapping = windows.find((window) => end - window.end < needle.length / 2);
    if (overlapping && overlapping.score >= score) continue;
    if (overlapping) Object.assign(overlapping, { end, score });
    else windows.push({ end, score });
    windows.sort((a, b) => b.score - a.score).splice(bounds.windows);
    floor = windows[bounds.windows - 1]?.score ?? 0;
  }
  return windows.map(({ end }) => end);
}

function alignWindow(text: string, end: number, needle: string): Range & { rate: number } {
  const size = Math.min(needle.length, bounds.alignedUnits);
  const start = end - needle.length;
  if (size === needle.length) return align(text, start - size, end + size, needle);
  const head = align(text, start - size, start + 2 * size, needle.slice(0, size));
  const tail = align(text, end - 2 * size, end + size, needle.slice(-size));
  return { from: head.from, to: tail.to, rate: (head.rate + tail.rate) / 2 };
}

/** The part of a stretch of text that the fewest edits turn into the needle (Sellers's algorithm). */
function align(text: string, from: number, to: number, needle: string): Range & { rate: number } {
  const first = Math.max(0, from);
  // For each beginning of the needle: the edits to match it up to here, and where that match starts.
  const edits = Int32Array.from({ length: needle.length + 1 }, (_, index) => index);
  const origins = new Int32Array(needle.length + 1).fill(first);
  let best = { from: first, to: first, rate: 1 };
  for (let at = first; at < Math.min(to, text.length); at++) {
    let diagonal = 0;
    let diagonalOrigin = at;
    origins[0] = at + 1;
    for (let index = 1; index <= needle.length; index++) {
      let cost = diagonal + (needle.charCodeAt(index - 1) === text.charCodeAt(at) ? 0 : 1);
      let origin = diagonalOrigin;
      diagonal = edits[index]!;
      diagonalOrigin = origins[index]!;
      if (diagonal + 1 < cost) [cost, origin] = [diagonal + 1, diagonalOrigin];
      if (edits[index - 1]! + 1 < cost) [cost, origin] = [edits[index - 1]! + 1, origins[index - 1]!];
      edits[index] = cost;
      origins[index] = origin;
    }
    const rate = edits[needle.length]! / needle.length;
    if (rate < best.rate) best = { from: origins[needle.length]!, to: at + 1, rate };
  }
  return best;
}

/** The first five letters stand for a word, whatever its ending. Shorter words say too little. */
const stem = /(?<![\p{L}\p{N}])[\p{L}\p{N}]{5}/gu;
const clause = /[^\s.,;:!?][^\n.,;:!?]{0,300}/g;

/** For a quote that is a paraphrase: the clause that has the most of its longer words, if any has a third of them. */
export function findRelated(text: string, quote: string): Range | undefined {
  const wanted = new Set(quote.toLowerCase().match(stem));
  let best: Range | undefined;
  let needed = Math.max(1, wanted.size / 3);
  for (const { 0: words, index } of text.matchAll(clause)) {
    const shared = new Set(
      words
        .toLowerCase()
        .match(stem)
        ?.filter((one) => wanted.has(one)),
    ).size;
    if (shared < needed) continue;
    best = { from: index, to: index + words.trimEnd().length };
    needed = shared + 1;
  }
  return best;
}
