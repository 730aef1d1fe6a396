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

const money = /^([-−–+]?)[$€£¥₹₩₽] ?([-−–]?)([\d.,' ]+)$|^([-−–+]?)([\d.,' \u00a0\u202f]+)[$€£¥₹₩₽]$/;

/** The amount in `-$30` or `30 €`. No amount has three decimals, so `€1.200` is not plain. */
export function readMoney(text: string): number | undefined {
  const [, outer = '', inner = '', after, sign = outer + inner, digits = after] = money.exec(text) ?? [];
  if (digits === undefined || /^\d+\.\d{3}\s*$/.test(digits)) return undefined;
  return readNumber(sign.replace('–', '-') + digits);
}

/** Nothing, where a double would turn the text into a whole number that it does not say. */
function exactly(text: string): number | undefined {
  const value = Number(text);
  if (!Number.isFinite(value)) return undefined;
  if (!Number.isInteger(value) || String(value) === text) return value;
  return [String(value), String(BigInt(value))].map(significant).includes(significant(text)) ? value : undefined;
}

function significant(text: string): string {
  return /[1-9](?:\d*[1-9])?/.exec(text.replace(/e.*|\./gi, ''))?.[0] ?? '';
}
