import { footnote } from '../markdown.ts';
import { shifted } from '../text-runs.ts';
import type { Page } from './fragments.ts';
import type { Line } from './lines.ts';
import { joinLines } from './words.ts';

const opening = /^([⁰¹²³⁴-⁹]{1,3}|\d{1,3}(?=\.? |\p{L})|[*∗†‡§]{1,2})\.? ?/u;

/** Takes a page's footnotes out of its regions, and marks where each is called for. */
export function takeFootnotes(regions: Line[][], { top, bottom }: Page, bodySize: number): string[] {
  const all = regions.flat();
  const isSmall = ({ size, isTable }: Line): boolean => size < 0.93 * bodySize && !isTable;
  const hasBodyBeneath = ({ y, left, right }: Line): boolean =>
    all.some((other) => !isSmall(other) && other.y > y && other.left < right && left < other.right);
  const notes: { name: string; lines: string[] }[] = [];

  for (const lines of regions) {
    const small = lines.findLastIndex((line) => !isSmall(line)) + 1;
    const first = lines.findIndex((line, at) => at >= small && line.y > (top + bottom) / 2 && opening.test(line.text));
    if (first < 0 || hasBodyBeneath(lines[first]!)) continue;
    const call = (text: string): string | undefined => {
      const name = opening.exec(text)?.[1]?.normalize('NFKC');
      return name &&
        (/\D/.test(name) ||
          markCall(
            all.filter((line) => !isSmall(line)),
            name,
          ))
        ? name
        : undefined;
    };
    let name = call(lines[first]!.text);
    if (!name) continue;
    for (const [index, { text }] of lines.splice(first).entries()) {
      if (index > 0) name = call(text);
      if (name) notes.push({ name, lines: [text.replace(opening, '')] });
      else notes.at(-1)!.lines.push(text);
    }
  }
  return notes.map(({ name, lines }) => footnote(name, joinLines(lines)));
}

/** Says whether the raised number was found. One after a digit or a single letter is more likely a power. */
function markCall(lines: readonly Line[], name: string): boolean {
  const raised = `${shifted(name, 'super')}(?![⁰¹²³⁴-⁹])`;
  // A font's own raised digits are reported as plain ones.
  const plain = `(?<=\\p{Ll}{3}[.,;]?)${name}(?= |$)`;
  for (const pattern of [`(?<=\\p{L}{3}|[.,;:!?)”’"])${raised}`, `(?<![⁰¹²³⁴-⁹])${raised}`, plain]) {
    const call = new RegExp(pattern, 'u');
    const line = lines.find(({ text }) => call.test(text));
    if (line) return !!(line.text = line.text.replace(call, `[^${name}]`));
  }
  return false;
}
