// A row of a Markdown table as a reader sees it, who does not say its bars.

import { isTableRule } from '../markdown-lines.ts';

const bordered = /^\s*\|.*\|\s*$/;
/** No quote has it, so none runs from one row into the next. */
const endOfRow = '\0';

/** With a tab for each bar between cells. Offsets stay. */
export function withoutBars(text: string): string {
  if (!text.includes('|')) return text;
  let isTable = false;
  const lines = text.split('\n').map((line, index, all) => {
    isTable = line.includes('|') && (isTable || isTableRule(all[index + 1]));
    return isTable || bordered.test(line) ? rowOf(line) + endOfRow : `${line}\n`;
  });
  return lines.join('').slice(0, -1);
}

function rowOf(line: string): string {
  let before = '';
  const cells = line.split(/(?<!\\)\|/).map((cell, index) => {
    const words = cell.replaceAll('\u200b', '').trim();
    const wall = index === 0 ? '' : wouldFuse(before, words) ? '|' : '\t';
    before = words || before;
    return wall + cell.replaceAll('\\|', '\u200b|');
  });
  return cells.join('');
}

/** With only a space between them, `4` and `500` are 4,500 in many countries, and `1` and `1/2` are one and a half. */
function wouldFuse(left: string, right: string): boolean {
  return /(?:^|[^\d.,:])\d{1,3}$/.test(left.slice(-4)) && /^(?:\d{3}(?!\d)|\d\/\d+(?![\d/])|[¼-¾⅐-⅞])/.test(right);
}
