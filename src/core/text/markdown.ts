import { cellsIn, fenced, headingIn, isTableRule, textOfCell } from './markdown-lines.ts';

/** Chinese and Japanese put no space between words, so each of their characters counts as one. */
const unspaced = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}';
const wordish = new RegExp(`[${unspaced}]|[^\\s—${unspaced}]+`, 'gu');
const letter = /[\p{L}\p{N}\p{M}]/u;

/** The words of a text, without the punctuation around them. */
export function words(text: string): string[] {
  const found: string[] = [];
  for (const [run] of text.matchAll(wordish)) {
    const characters = [...run];
    const start = characters.findIndex((character) => letter.test(character));
    if (start >= 0)
      found.push(characters.slice(start, characters.findLastIndex((last) => letter.test(last)) + 1).join(''));
  }
  return found;
}

/** The lines of a Markdown text, with those of code fences made empty. */
function proseLines(markdown: string): string[] {
  const lines = markdown.split(/\r?\n/);
  return fenced(lines).map((isCode, index) => (isCode ? '' : lines[index]!));
}

const listItem = /^(\s*)(?:[-*+]|\d{1,9}[.)])\s+(?=\S)/;
const rule = /^ {0,3}([-*_])(?: *\1){2,} *$/;

/** The stretches between blank lines, less headings and code. */
export function paragraphs(markdown: string): string[] {
  const lines = proseLines(markdown).map((line) => (headingIn(line) || rule.test(line) ? '' : line.trim()));
  return lines
    .join('\n')
    .split(/\n\n+/)
    .flatMap((paragraph) => paragraph.trim() || []);
}

/** After a full stop or the like, unless that ends a title or an initial, or a small letter follows. Georgian has no capitals. */
export const sentenceEnd =
  /(?<=[.!?][)"'”’*]{0,3})(?<!\b(?:Mrs?|Ms|Dr|Prof|St|vs|e\.g|i\.e|bzw|sog|ggf|[A-HJ-Z])\.)\s+(?=[^\s\p{Ll}]|\p{sc=Georgian})|(?<=[。！？])/u;

/** The sentences of its paragraphs. Each item of a list starts a new one. */
export function sentences(markdown: string): string[] {
  return paragraphs(markdown)
    .flatMap((paragraph) => paragraph.split(/^(?:[-*+]|\d{1,9}[.)]) /m))
    .flatMap((part) => part.split(sentenceEnd))
    .flatMap((sentence) => (letter.test(sentence) ? sentence.trim() : []));
}

export function headings(markdown: string): string[] {
  const lines = proseLines(markdown);
  return lines.flatMap((line, index) => {
    const title = headingIn(line);
    if (title) return [line.slice(title.from, title.to).trim()];
    const underlined = /^ {0,3}(?:=+|-+)\s*$/.test(lines[index + 1] ?? '');
    return underlined && line.trim() && !listItem.test(line) && !rule.test(line) ? [line.trim()] : [];
  });
}

/** Each list, as the first lines of its outermost items. */
export function lists(markdown: string): string[][] {
  const found: string[][] = [];
  let open: { items: string[]; indent: number } | undefined;
  for (const line of proseLines(markdown)) {
    const item = rule.test(line) ? null : listItem.exec(line);
    if (item) {
      if (!open) found.push((open = { items: [], indent: item[1]!.length }).items);
      if (item[1]!.length <= open.indent + 1) open.items.push(line.slice(item[0].length).trim());
    } else if (/^\S/.test(line)) {
      open = undefined;
    }
  }
  return found;
}

function cells(line: string): string[] {
  return cellsIn(line).map((cell) => textOfCell(line, cell));
}

/** Each table, as its header's cells and its rows of cells. */
export function tables(markdown: string): { header: string[]; rows: string[][] }[] {
  const lines = proseLines(markdown);
  const found = [];
  for (let index = 0; index + 1 < lines.length; index++) {
    if (!lines[index]!.includes('|') || !isTableRule(lines[index + 1])) continue;
    const table = { header: cells(lines[index]!), rows: [] as string[][] };
    for (index += 2; lines[index]?.includes('|'); index++) table.rows.push(cells(lines[index]!));
    found.push(table);
  }
  return found;
}
