import { frontMatter } from '../../core/lexicon/read/lines.ts';
import { bullet, plain } from '../../core/lexicon/read/markup.ts';
import { fenceAfter } from '../../core/text/markdown-lines.ts';
import { sentenceEnd } from '../../core/text/markdown.ts';
import { placeAt, placesIn, withoutPlaces } from '../../core/text/places.ts';

/** A sentence, a heading or a table's row, without markup. */
export interface Sentence {
  text: string;
  /** Where its paragraph begins: `line 12`, or `page 3`. */
  place: string;
  /** What it has in bold. */
  bold: string[];
  /** The title that it is the first sentence under. */
  under?: string;
  isHeading?: boolean;
  /** It is the start of a paragraph or of a list's item. */
  isFirst?: boolean;
}

/** A longer one is a blob of data, or a list that was run together. */
const longest = 700;

/** A definition must not be cut short, so it goes on after any lone letter, as in `z. B.`, and into a bracket. */
const boundary = new RegExp(
  String.raw`(?<=[.!?。！？)"'”’*])(?<!(?<![\w'’])[a-zI]\.)(?!\s+\()(?:${sentenceEnd.source})`,
  'u',
);
const unspacedWrap = /(?<=[⺀-鿿，])\n(?=[⺀-鿿])/g;
const boldSpan = /(\*\*|__)(?=\S)([^*_]{1,80}?)[:：.]?\1/g;
const notProse =
  /!\[[^\][]{0,300}\](?:\([^()]{0,500}\)|\[[^\][]{0,100}\])?|<\/?[a-z][^<>]{0,500}>|\{\{[^{}]{0,200}\}\}|&[a-z]{2,6};|(?<!\]\()https?:\/\/[^\s)]+|(?<=\])\[[^\][]{0,100}\]/gi;
const skippedLine = /^\s*(?!\s)(?:\[[^\]]{1,200}\]:\s|[\s|:=*_~-]*$|\$ |(?:import|export|const) .*[;{'"]$)/;

function clean(markdown: string): string {
  const marked = markdown.replace(/<\/?(?:b|strong|dfn)>/gi, '**').replace(notProse, ' ');
  return marked.replace(/\[([^[\]]{0,300})\](?:\([^()]{0,500}\))?/g, '$1');
}

/** The prose of a Markdown or plain text. Code keeps its backticks. */
export function sentencesOf(source: string): Sentence[] {
  const places = placesIn(source);
  const blank = (hidden: string): string => hidden.replace(/[^\n]/g, ' ');
  const visible = withoutPlaces(source)
    .replace(frontMatter, blank)
    .replace(/<!--(?:(?!<!--)[^]){0,5000}?-->/g, blank);
  const found: Sentence[] = [];
  let open: { lines: string[]; place: string } | undefined;
  let under: string | undefined;

  function close(isHeading = false): void {
    if (!open) return;
    const { lines, place } = open;
    open = undefined;
    // On a page, a hyphen at the end of a line mostly breaks a word. Someone who types one means it.
    const joined = lines.join('\n').replace(/(?<=\p{L})-\n(?=\p{Ll})/gu, places.length > 0 ? '' : '-');
    const paragraph = clean(joined.replace(unspacedWrap, '').replaceAll('\n', ' '));
    for (const [index, written] of (isHeading ? [paragraph] : paragraph.split(boundary)).entries()) {
      if (written.length > longest || !/\p{L}/u.test(written)) continue;
      const bold = Array.from(written.matchAll(boldSpan), (span) => plain(span[2]!, true));
      const text = plain(written);
      found.push({ text, place, bold, isHeading, isFirst: index === 0, ...(!isHeading && { under }) });
      under = isHeading ? text : undefined;
    }
  }

  let [fence, offset] = ['', 0];
  for (const [index, written] of visible.split('\n').entries()) {
    const from = offset;
    offset += written.length + 1;
    const wasFenced = fence !== '';
    fence = fenceAfter(written, fence);
    const line = written.replace(/^[\s>]*>/, '').trim();
    const isIndentedCode = !open && /^(?: {4}|\t)/.test(written) && /[;{}=]|\w\(/.test(line);
    if (wasFenced || fence || isIndentedCode || skippedLine.test(line)) {
      close(!wasFenced && open?.lines.length === 1 && /^(?:={3,}|-{3,})$/.test(line));
      continue;
    }
    const marks = /^(?:#{1,6}\s+|<h[1-6]\b[^>]*>)/.exec(line)?.[0];
    const isRow = line.startsWith('|');
    if (marks || isRow || bullet.test(line)) close();
    open ??= { lines: [], place: placeAt(places, from) ?? `line ${index + 1}` };
    open.lines.push(isRow ? line.replace(/^\|\s*|\|$/g, '') : line.slice(marks?.length).replace(bullet, ''));
    if (marks || isRow) close(!isRow);
  }
  close();
  return found;
}
