import Papa from 'papaparse';
import type { Sheet } from '../../core/tables/sheet.ts';

/** CSV and its kin. Which separator is right shows in the header, which only the prompt can recognise. */
export function readSeparated(text: string, path: string): Sheet[] {
  // Excel's way to name the separator.
  const stated = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  const usual = /\.(tsv|tab)$/i.test(path) ? ['\t', ',', ';', '|'] : [',', ';', '\t', '|'];
  const absent = usual.find((separator) => !text.includes(separator));
  const separators = stated ? [stated] : usual.filter((separator) => text.includes(separator) || separator === absent);
  return separators.map((separator) => split(text, separator));
}

function split(text: string, separator: string): Sheet {
  const { data, errors } = Papa.parse<string[]>(withoutPadding(text, separator), {
    delimiter: separator,
    newline: '\n',
  });
  const rows = data
    .map((cells, index) => ({ number: index + 1, cells: cells.map((cell) => cell.trim() || null) }))
    .filter(({ cells }) => cells.some((cell) => cell !== null));
  const [error] = errors;
  const problem =
    error &&
    `In row ${(error.row ?? 0) + 1}, a cell opens with a quotation mark and does not end with one. Within a quoted cell, write \`""\` for \`"\`.`;
  return { rows, separator, problem };
}

/** In `a, "b, c"` the space would hide the quotes from the parser. */
export function withoutPadding(text: string, separator: string): string {
  if (!text.includes(`${separator} `)) return text;
  const mark = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(new RegExp(`(?<=^|[\\n${mark}]) *("[^"]*(?:""[^"]*)*")(?= *(?:$|[\\n${mark}]))`, 'g'), '$1');
}
