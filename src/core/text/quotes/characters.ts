/** The part that a folded character plays in words and numbers. */
export const Kind = { other: 0, letter: 1, digit: 2, mark: 3, unspaced: 4 } as const;

const unknown = 255;
const kinds = new Uint8Array(0x10000).fill(unknown);

/** Scripts written without spaces, where no rule can tell where a word ends. */
const unspaced = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー]/u;

/** Of one UTF-16 unit. Half of a pair is `other`, but for the planes of rare Chinese characters. */
export function kindOf(code: number): number {
  const known = kinds[code] ?? Kind.other;
  return known === unknown ? (kinds[code] = classify(String.fromCharCode(code))) : known;
}

function classify(char: string): number {
  if (/\p{M}/u.test(char)) return Kind.mark;
  if (/\p{Nd}/u.test(char)) return Kind.digit;
  if (unspaced.test(char)) return Kind.unspaced;
  return /\p{L}/u.test(char) ? Kind.letter : Kind.other;
}

/** Whether a space beside this character can part two words. */
export function isWordKind(kind: number): boolean {
  return kind === Kind.letter || kind === Kind.digit || kind === Kind.mark;
}

/** The longest run of marks that is put in order together, which keeps the work linear. */
const cluster = /[^][\p{M}]{0,30}/uy;

/** The character at `at`, with its combining marks. */
export function clusterAt(text: string, at: number): string {
  cluster.lastIndex = at;
  return cluster.exec(text)?.[0] ?? '';
}

/** Soft hyphens, joiners, direction marks and variation selectors. */
const invisible = /\p{Default_Ignorable_Code_Point}/gu;

/** One spelling for all the ways to write a character: decomposed, in lower case, with plain punctuation. */
export function foldCluster(written: string): string {
  return written
    .replace(invisible, '')
    .replace(/[“”„‟″«»「」『』〝〞〟]/g, '"')
    .replace(/[‘’‚‛′‹›´ʼ]/g, "'")
    .normalize('NFKD')
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .normalize('NFKD')
    .replace('i\u0307', 'i')
    .replace(/[\u2010-\u2015\u2212\u2e3a\u2e3b]/g, '-')
    .replace(/[\s\u0085]/g, ' ')
    .replace('。', '.')
    .replace('、', ',')
    .replace('〜', '~')
    .replace('\u2044', '/');
}
