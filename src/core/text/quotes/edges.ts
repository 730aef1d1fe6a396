import { isWordKind, Kind, kindOf } from './characters.ts';
import { Joint, type Folded } from './fold.ts';

/** Units at each side of a cut that can bear on it. */
const reach = 6;

const numerals = '〇零一二两三四五六七八九十百千万萬亿億兆';
/** Letters that are a number's sign or decimal point. */
const numberMarks = '负負点';

/** Pairs of what stands before and after a cut that falls within one word, number or operator. */
const inseparable: [before: RegExp, after: RegExp][] = [
  // Within a number, at either side of a separator: 4,500  2.5  07:00  14-16  1/2  10^-3
  [/\p{Nd}$/u, /^(?:[.,:/'-]|\^[-+]?)\p{Nd}/u],
  [/\p{Nd}(?:[.,:/'-]|\^[-+]?)$|\p{Nd}\^$/u, /^[-+]?\p{Nd}/u],
  [/(?:^|[^\p{L}.])\.$/u, /^\p{Nd}/u],
  [/(?:^|[^\p{Nd}.,:])\p{Nd}{1,3}$/u, /^ \p{Nd}{3}(?!\p{Nd})/u],
  [/\p{Nd}$/u, /^ \p{Nd}\/\p{Nd}/u],
  [new RegExp(`[\\p{Nd}${numerals}]$`, 'u'), new RegExp(`^[\\p{Nd}${numerals}]`, 'u')],
  [new RegExp(`[${numerals}]$`), new RegExp(`^点[${numerals}]`)],
  [new RegExp(`[${numerals}]点$`), new RegExp(`^[${numerals}]`)],
  // From its power: 2^(n)  10<sup>6</sup>
  [/\p{Nd}$/u, /^(?:\^\(|<sup>[-\d])/],
  [/\de$/, /^[-+]\d/],
  // From its sign: -12  -£5  -.5  ▲5 (a loss, in Japanese accounts)  !done
  [/[-+±负負▲△]\p{Sc}?$/u, /^\p{Sc}?\.?\p{Nd}/u],
  [/(?:^|[\s(&|=])!+$/, /^[\p{L}(!]/u],
  // Within a compound or a name: 3-year  COVID-19  MAX_ATTEMPTS  can't  (but not Owner's, or l'usine)
  [/[\p{L}\p{M}\p{Nd}]$/u, /^(?:[-_]+|"(?!s(?![\p{L}\p{M}])))[\p{L}\p{Nd}]/u],
  [/[\p{L}\p{M}\p{Nd}][-_]+$|(?<!(?:^|\P{L})(?:[ldj]|qu))(?<=[\p{L}\p{M}])"$/u, /^[\p{L}\p{Nd}]/u],
  // A grade or a language: A+  C#  C++
  [/(?:^|\P{L})\p{L}$/u, /^[+#](?![\p{L}\p{Nd}(])/u],
  // Within an operator: <=  &&  i++  =>
  [/[<>=!&|+*/-]$/, /^[=&|]/],
  [/[\p{L}\])]-$/u, /^-(?![\p{L}\p{Nd}])/u],
  [/\+$/, /^\+/],
  [/\*$/, /^\*/],
  [/<$/, /^</],
  [/[<>=-]$/, /^>/],
];

/** Whether a quote may begin or end between the units `at - 1` and `at`. */
export function isEdge(text: Folded, at: number): boolean {
  const { skeleton, starts, original } = text;
  if (at === 0 || at === skeleton.length) return true;
  const joint = jointAt(text, at);
  if (joint === Joint.gap || joint === Joint.dash) return true;
  if (joint === Joint.hyphen || joint === Joint.lineBreak || starts[at] === starts[at - 1]) return false;
  const left = kindOf(skeleton.charCodeAt(at - 1));
  const right = kindOf(skeleton.charCodeAt(at));
  // Unlike a dash, a true minus sign is one even with a space after it.
  if (right === Kind.digit && original[starts[at - 1]!] === '−') return false;
  if (joint === Joint.space && (left !== Kind.digit || right !== Kind.digit)) return true;
  if (right === Kind.mark) return false;
  if (joint === Joint.none && isWordAt(skeleton, at - 1) && isWordAt(skeleton, at)) {
    if (/[™℠]/.test(original[starts[at]!]!)) return true;
    // A footnote's number is no part of its word, but the 2 of m² is.
    return /[⁰¹²³⁴-⁹]/.test(original[starts[at]!]!) && /\p{L}{4}$/u.test(around(text, at - 4, at));
  }
  // A long dash parts what it stands between, and is no sign.
  if (
    [at - 1, at].some((index) => original[starts[index]!] === '—') &&
    (left !== Kind.digit || !/\d/.test(skeleton[at + 1] ?? ''))
  ) {
    if (!/\d-$/.test(around(text, at - 2, at)) || right !== Kind.digit) return true;
  }
  const before = around(text, at - reach, at);
  const after = around(text, at, at + reach);
  return !inseparable.some(([ending, beginning]) => ending.test(before) && beginning.test(after));
}

/** The joint before a unit. A line that ends within `12-month` or `mid-1990s` leaves no gap there. */
function jointAt({ skeleton, joints, starts, original }: Folded, at: number): number {
  if (joints[at] !== Joint.gap || skeleton[at - 1] !== '-' || joints[at - 1] !== Joint.none) return joints[at]!;
  const dash = starts[at - 1]!;
  const isWrapped = isWordAt(skeleton, at - 2) && /^[-‐‑–] ?\r?\n(?![\r\n])/.test(original.slice(dash, dash + 5));
  return isWrapped ? Joint.none : Joint.gap;
}

/** Whether this unit belongs to a word of a script that spaces its words. A mark counts as its letter does. */
export function isWordAt(skeleton: string, at: number): boolean {
  let base = at;
  while (base > 0 && at - base < reach && kindOf(skeleton.charCodeAt(base)) === Kind.mark) base--;
  return isWordKind(kindOf(skeleton.charCodeAt(base)));
}

/** A few units with their joints written out. A Chinese or Japanese letter that is no numeral is a dot, so it joins nothing. */
function around(folded: Folded, from: number, to: number): string {
  const { skeleton } = folded;
  let text = '';
  for (let at = Math.max(0, from); at < Math.min(to, skeleton.length); at++) {
    const char = skeleton[at]!;
    const isUnspaced = kindOf(skeleton.charCodeAt(at)) === Kind.unspaced && !(numerals + numberMarks).includes(char);
    const joint = jointAt(folded, at);
    text += (joint === Joint.none ? '' : joint === Joint.space ? ' ' : '\n') + (isUnspaced ? '·' : char);
  }
  return text;
}
