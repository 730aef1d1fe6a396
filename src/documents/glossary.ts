// A glossary that was pasted or dropped: Markdown, or a table with a column of terms and one of definitions.

import { Refusal } from '../core/base/refusal.ts';
import { normalizeSource } from '../core/base/source.ts';
import { looksLikeGlossary } from '../core/lexicon/recognise.ts';
import type { Sheet } from '../core/tables/sheet.ts';
import { readSeparated } from './sheets/separated.ts';
import { readWorkbook } from './sheets/xlsx.ts';

/** A title or a date may stand above the header. */
const rowsSearched = 5;
const longestHeading = 30;
/** A longer text is data, and not worth splitting to find that out. */
const longestTable = 1_000_000;

/** As Markdown, if it is one. Bytes are those of a workbook. */
export function glossaryIn(content: string | Uint8Array): string | undefined {
  if (typeof content === 'string' && looksLikeGlossary(content)) return content;
  if (content.length > longestTable) return undefined;
  try {
    const sheets = typeof content === 'string' ? readSeparated(normalizeSource(content), '') : readWorkbook(content);
    return sheets.map(glossaryOfSheet).find(Boolean);
  } catch (thrown) {
    if (thrown instanceof Refusal) return undefined;
    throw thrown;
  }
}

function glossaryOfSheet({ rows, problem }: Sheet): string | undefined {
  const start = rows.slice(0, rowsSearched).findIndex(({ cells }) => cells.filter((cell) => cell !== null).length > 1);
  const header = rows[start]?.cells.map((cell) => String(cell ?? ''));
  if (problem || !header || header.some((heading) => heading.length > longestHeading || /[.!?]$/.test(heading)))
    return undefined;
  const rowOf = (cells: readonly unknown[]): string =>
    `| ${header
      .map((_, column) =>
        String(cells[column] ?? '')
          .replace(/\s+/g, ' ')
          .replaceAll('|', '\\|'),
      )
      .join(' | ')} |\n`;
  const body = rows.slice(start + 1).map(({ cells }) => cells);
  // A comma that was not quoted would cut a definition short.
  if (body.some((cells) => cells.slice(header.length).some((cell) => cell !== null))) return undefined;
  const table = [header, header.map(() => '---'), ...body].map(rowOf).join('');
  return looksLikeGlossary(table) ? table : undefined;
}
