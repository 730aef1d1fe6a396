export const jsonNumber = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** Ways to write a number that have one meaning, each with how to make it plain. `3,5` and `12 kg` are not among them. */
const spellings: [RegExp, (text: string) => string][] = [
  [/^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i, (text) => text],
  [/^[1-9]\d{0,2}([,_' \u00a0\u2009\u202f])\d{3}(?:\1\d{3})*(?:\.\d+)?$/, (text) => text.replace(/[^\d.]/g, '')],
  [/^[1-9]\d?(?:,\d\d)+,\d{3}(?:\.\d+)?$/, (text) => text.replaceAll(',', '')],
  [
    /^[1-9]\d{0,2}(?:(?:\.\d{3}){2,}|(?:[. \u00a0\u202f]\d{3})+,\d{1,2})$/,
    (text) => text.replace(/[^\d,]/g, '').replace(',', '.'),
  ],
];

/** The number that a text spells, if it spells exactly one and a double can hold it. */
export function readNumber(text: string): number | undefined {
  if (jsonNumber.test(text)) return exactly(text);
  if (text.length > 100) return undefined;
  const plain = text.trim().replace(/[０-９．，－＋]/g, (wide) => wide.normalize('NFKC'));
  const digits = plain.replace(/^[-−+]/, '');
  const spelling = spellings.find(([pattern]) => pattern.test(digits));
  return spelling && exactly((/^[-−]/.test(plain) ? '-' : '') + spelling[1](digits));
}

function exactly(text: string): number | undefined {
  const value = Number(text);
  if (!Number.isFinite(value) || (value === 0 && /^[^eE]*[1-9]/.test(text))) return undefined;
  const isRounded = Math.abs(value) > Number.MAX_SAFE_INTEGER && /^-?\d+$/.test(text) && String(value) !== text;
  return isRounded && BigInt(text) !== BigInt(value) ? undefined : value;
}
