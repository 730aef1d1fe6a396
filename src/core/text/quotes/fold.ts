import { clusterAt, foldCluster, isWordKind, Kind, kindOf } from './characters.ts';

/** What stood between a folded character and the one before it. Dashes are joints only between two letters. */
export const Joint = {
  none: 0,
  /** One space, such as may group the digits of a number. */
  space: 1,
  /** Any other white space. */
  gap: 2,
  /** Makes one word of two. */
  hyphen: 3,
  /** Parts two words. */
  dash: 4,
  /** A hyphen at the end of a line, which may or may not belong to the word. */
  lineBreak: 5,
} as const;

/** A text with its form taken out. `joints` and `starts` have an entry for each unit of `skeleton`. */
export interface Folded {
  original: string;
  /** The folded characters without their joints, so that a plain search finds every possible match. */
  skeleton: string;
  joints: Uint8Array;
  /** Where each came from in `original`. All the units of one original character share a start. */
  starts: Uint32Array;
}

const space = 32;
const hyphen = 45;
const softHyphen = 0xad;
const apostrophe = 39;
const quotationMark = 34;
const superscript = /[⁰¹²³⁴-⁹⁺⁻]/;
const subscript = /[₀-₉]/;
const fraction = /[¼-¾⅐-⅞]/;

export function fold(original: string): Folded {
  const builder = new Builder(original);
  const folds = new Map<string, string>();
  for (let at = 0; at < original.length;) {
    const code = original.charCodeAt(at);
    if (code < 128 && !(at + 1 < original.length && original.charCodeAt(at + 1) >= 0x300 && code > space)) {
      builder.add(code >= 65 && code <= 90 ? code + 32 : code >= 9 && code <= 13 ? space : code, at++);
      continue;
    }
    const written = clusterAt(original, at);
    let folded = folds.get(written);
    if (folded === undefined) folds.set(written, (folded = foldCluster(written)));
    // A soft hyphen that ends a line joins the two lines.
    if (code === softHyphen && /[\r\n]/.test(original[at + 1] ?? '')) folded = '-';
    if (builder.followsDigit()) folded = numberSeam(original, at) + folded;
    for (let index = 0; index < folded.length; index++) builder.add(folded.charCodeAt(index), at);
    at += written.length;
  }
  return builder.finish();
}

/** Keeps `10⁴` from folding to `104`, and `1½` to `11/2`. */
function numberSeam(text: string, at: number): string {
  const [before = '', char = ''] = [text[at - 1], text[at]];
  if (superscript.test(char) && !superscript.test(before)) return '^';
  if (subscript.test(char) && !subscript.test(before)) return '_';
  return fraction.test(char) ? ' ' : '';
}

class Builder {
  #codes: Uint16Array;
  #joints: Uint8Array;
  #starts: Uint32Array;
  #length = 0;
  /** The joint of the next character. */
  #joint: number = Joint.none;

  constructor(private readonly original: string) {
    this.#codes = new Uint16Array(original.length + 1);
    this.#joints = new Uint8Array(original.length + 1);
    this.#starts = new Uint32Array(original.length + 1);
  }

  followsDigit(): boolean {
    return this.#joint === Joint.none && this.#length > 0 && kindOf(this.#codes[this.#length - 1]!) === Kind.digit;
  }

  add(code: number, at: number): void {
    if (code === space) {
      const written = this.original.charCodeAt(at);
      this.#joint = this.#joint === Joint.none && written >= space ? Joint.space : Joint.gap;
      return;
    }
    if (this.#length > 0 && this.#codes[this.#length - 1] === hyphen) this.#settleDash(code, at);
    if (this.#length === this.#codes.length) this.#grow();
    // Single and double marks are alike, except that after a digit they may be feet and inches.
    this.#codes[this.#length] = code === apostrophe && !this.followsDigit() ? quotationMark : code;
    this.#joints[this.#length] = this.#joint;
    this.#starts[this.#length++] = at;
    this.#joint = Joint.none;
  }

  /** Decides what the dash before this character is, now that both of its sides are known. */
  #settleDash(code: number, at: number): void {
    const isLetter = (each: number | undefined): boolean =>
      each !== undefined && isWordKind(kindOf(each)) && kindOf(each) !== Kind.digit;
    let last = this.#length - 1;
    let isLong = /[—―]/.test(this.original[this.#starts[last]!]!);
    if (code !== hyphen && this.#codes[last - 1] === hyphen && this.#joints[last] === Joint.none) {
      // `--` is a dash when spaced or between words, unlike those of `--flag` and `i--`.
      const isSpaced = (this.#joints[last - 1] !== Joint.none || last === 1) && this.#joint !== Joint.none;
      const isTight = this.#joints[last - 1] === Joint.none && this.#joint === Joint.none;
      const joinsWords = isTight && isWordKind(kindOf(this.#codes[last - 2] ?? 0)) && isWordKind(kindOf(code));
      if (isSpaced || joinsWords || isLong) {
        this.#length = last--;
        isLong = true;
      }
    }
    if (!isLetter(code) || !isLetter(this.#codes[last - 1])) return;
    const touchesWord = this.#joints[last] === Joint.none && !isLong;
    if (touchesWord && this.#joint === Joint.none) this.#joint = Joint.hyphen;
    else if (touchesWord && /[\n\r]/.test(this.original.slice(this.#starts[last], at))) this.#joint = Joint.lineBreak;
    else this.#joint = Joint.dash;
    this.#length = last;
  }

  #grow(): void {
    const larger = <T extends Uint8Array | Uint16Array | Uint32Array>(from: T, to: T): T => (to.set(from), to);
    const size = Math.ceil(this.#length * 1.5) + 16;
    this.#codes = larger(this.#codes, new Uint16Array(size));
    this.#joints = larger(this.#joints, new Uint8Array(size));
    this.#starts = larger(this.#starts, new Uint32Array(size));
  }

  finish(): Folded {
    const length = this.#length;
    const chunks: string[] = [];
    for (let at = 0; at < length; at += 8192) {
      chunks.push(Reflect.apply(String.fromCharCode, null, this.#codes.subarray(at, Math.min(length, at + 8192))));
    }
    const [joints, starts] = [this.#joints.subarray(0, length), this.#starts.subarray(0, length)];
    return { original: this.original, skeleton: chunks.join(''), joints, starts };
  }
}

/** The range of the original text that gave the units from `from` up to `to`. */
export function originalRange({ original, starts }: Folded, from: number, to: number): { from: number; to: number } {
  const last = starts[to - 1]!;
  return { from: starts[from]!, to: last + clusterAt(original, last).length };
}
