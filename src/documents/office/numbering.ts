// The numbers of a Word document's lists and headings, which the file does not hold but says how to count.

import type { XmlElement } from '@rgrove/parse-xml';
import { attribute, setting, within } from '../xml.ts';

const romans = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const deepestLevel = 8;

/** As Word and PowerPoint name their ways to count: `lowerLetter`, `romanUcPeriod`. */
export function numeral(number: number, format: string): string {
  if (!(number > 0 && number < 4000)) return String(number);
  let text = String(number).padStart(format === 'decimalZero' ? 2 : 1, '0');
  if (/letter|alpha/i.test(format)) text = String.fromCharCode(97 + ((number - 1) % 26)).repeat(Math.ceil(number / 26));
  if (/roman/i.test(format)) {
    let rest = number;
    text = '';
    for (const [letters, value] of romans) for (; rest >= value; rest -= value) text += letters;
  }
  return /upper|Uc/.test(format) ? text.toUpperCase() : text;
}

export class Numbering {
  readonly #lists: Map<string | undefined, XmlElement>;
  readonly #schemes: XmlElement[];
  /** By scheme, since lists that share one count on from each other unless they say where to start. */
  readonly #counters = new Map<XmlElement | undefined, number[]>();
  readonly #begun = new Set<string>();

  constructor(root: XmlElement | undefined) {
    this.#lists = new Map(within(root, 'num').map((list) => [attribute(list, 'numId'), list]));
    this.#schemes = within(root, 'abstractNum');
  }

  /** Counts a paragraph, and gives what stands before it. */
  next(id: string, depth: number): string {
    const list = this.#lists.get(id);
    const scheme = this.#schemeOf(list);
    const at = (parent: XmlElement | undefined, name: string, level: number): XmlElement | undefined =>
      within(parent, name).find((each) => Number(attribute(each, 'ilvl')) === level);
    const levelAt = (level: number): XmlElement | undefined =>
      within(at(list, 'lvlOverride', level), 'lvl')[0] ?? at(scheme, 'lvl', level);
    const startAt = (level: number): number => Number(setting(levelAt(level), 'start') ?? 1);
    const own = levelAt(depth);
    if (!own || depth > deepestLevel) return '';

    const counters = (this.#counters.get(scheme) ?? []).slice(0, depth + 1);
    const restart = this.#begun.has(`${id} ${depth}`)
      ? undefined
      : setting(at(list, 'lvlOverride', depth), 'startOverride');
    this.#begun.add(`${id} ${depth}`);
    for (let level = 0; level < depth; level++) counters[level] ??= startAt(level);
    counters[depth] = restart ? Number(restart) : (counters[depth] ?? startAt(depth) - 1) + 1;
    this.#counters.set(scheme, counters);

    if (setting(own, 'numFmt') === 'bullet') return '-';
    return (setting(own, 'lvlText') ?? '').slice(0, 100).replace(/%([1-9])/g, (_, digit: string) => {
      const level = Number(digit) - 1;
      const format = within(own, 'isLgl').length ? 'decimal' : (setting(levelAt(level), 'numFmt') ?? 'decimal');
      return format === 'none' ? '' : numeral(counters[level] ?? startAt(level), format);
    });
  }

  #schemeOf(list: XmlElement | undefined): XmlElement | undefined {
    const id = setting(list, 'abstractNumId');
    const scheme = this.#schemes.find((each) => attribute(each, 'abstractNumId') === id);
    const style = setting(scheme, 'numStyleLink');
    return style ? this.#schemes.find((each) => setting(each, 'styleLink') === style) : scheme;
  }
}
