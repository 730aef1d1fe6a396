import { withoutStruck } from '../text/struck.ts';
import { isClose } from './value.ts';

const small = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`.split(/\s+/);
const tens = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const ordinals = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');

const numberWords = new Map<string, number>([
  ...small.map((word, at) => [word, at] as const),
  ...tens.map((word, at) => [word, 20 + 10 * at] as const),
  ...ordinals.map((word, at) => [word, at + 1] as const),
  ...Object.entries({ no: 0, none: 0, never: 0, a: 1, an: 1, once: 1, single: 1, twice: 2, double: 2, both: 2 }),
  ...Object.entries({ half: 0.5, quarter: 0.25, dozen: 12, hundred: 100 }),
]);

/** What may follow a number, and multiplies it. */
const factors = new Map<string, number>(
  Object.entries({
    '% percent per pct cent cents': 0.01,
    '‰': 0.001,
    'bp bps basis': 0.0001,
    dozen: 12,
    'hundred 百': 100,
    'k thousand 千': 1e3,
    '万 萬': 1e4,
    'm mm mn million millions': 1e6,
    '亿 億': 1e8,
    'b bn billion billions': 1e9,
    't tn trillion': 1e12,
  }).flatMap(([spellings, factor]) => spellings.split(' ').map((spelling) => [spelling, factor] as const)),
);

const tokens =
  /0x[\da-f]+|\d{1,3}(?: \d{3})+(?:[.,]\d+)?(?!\d)|\.?\d+(?:[.,_'’]\d+)*(?:e[+-]?\d+)?|[a-z]+|[%‰百千万萬亿億]/g;

/** A separator may group thousands, mark decimals or part the items of a list. */
function readings(token: string): number[] {
  if (numberWords.has(token)) return [numberWords.get(token)!];
  if (!/\d/.test(token)) return [];
  const plain = token.replace(/[ _'’]/g, '');
  if (/^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/.test(token)) return [Number(plain.replaceAll(',', ''))];
  const continental = plain.replace(/\.(?=\d{3}(?!\d))/g, '').replace(',', '.');
  return [plain, continental, ...token.split(/[, ]/)].map(Number);
}

/** The figures of a quote as they are meant. Unicode's own plain forms would make 106 of `10⁶`, and 11/2 of `1½`. */
function plainFigures(quote: string): string {
  return withoutStruck(quote)
    .replaceAll('\u200b', '')
    .replace(
      /(?<![\d.,])(?:(\d+(?:\.\d+)?) ?[×x·*] ?)?10(⁻?[⁰¹²³⁴-⁹]+)/g,
      (_, factor = '1', power: string) => `${factor}e${power.replace('⁻', '-').normalize('NFKC')}`,
    )
    .replace(/(?<=\d)(?=[⁰¹²³⁴-⁹₀-₉¼-¾⅐-⅞])/g, ';')
    .normalize('NFKC');
}

/** Whether a quote gives a number, in figures or English words, as it stands or scaled: `$1.5M`, `20%`, `forty-two`. */
export function givesNumber(quote: string, number: number): boolean {
  const found = plainFigures(quote).toLowerCase().match(tokens) ?? [];
  return found.some((token, at) => {
    const [next = '', afterNext = ''] = found.slice(at + 1, at + 3);
    const units = tens.includes(token) && small.includes(next) ? small.indexOf(next) : 0;
    const factor = factors.get(units ? afterNext : next) ?? 1;
    // A fall of 5 may fairly be stated as -5.
    return readings(token).some((reading) =>
      [1, factor].some((by) => isClose((reading + units) * by, Math.abs(number))),
    );
  });
}
