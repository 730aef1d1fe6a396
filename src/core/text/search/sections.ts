import type { Range } from '../../base/diagnostic.ts';
import { excerpt, lineEndAt } from '../../base/source.ts';
import { fenceAfter, headingIn } from '../markdown-lines.ts';
import { placesIn } from '../places.ts';

/** From one heading, page, slide or sheet to the next. It has its heading in it, but no mark. */
export interface Section extends Range {
  headings: string[];
}

interface Heading extends Range {
  level: number;
  title: string;
}

const longestHeading = 200;

/** The headings of a Markdown text, outside its code fences. */
function* headingsIn(text: string, start: number, pageBreaks: ReadonlySet<number>): Generator<Heading> {
  let fence = '';
  /** The line before, if it could be underlined. */
  let lone: Range | undefined;
  let afterBlank = true;
  for (let from = start, to; from < text.length; from = to + 1) {
    to = lineEndAt(text, from);
    const line = text.slice(from, to);
    const hashes = headingIn(line);
    const title = hashes && titleOf(line.slice(hashes.from, hashes.to));
    const fenceNext = fenceAfter(line, fence);
    let isProse = false;
    if (pageBreaks.has(from)) fence = '';
    else if (fence || fenceNext) fence = fenceNext;
    else if (title) yield { from, to, level: hashes.level, title };
    else if (lone && /^(?:={3,}|-{3,})$/.test(line.trimEnd()))
      yield { from: lone.from, to, level: line[0] === '=' ? 1 : 2, title: titleOf(text.slice(lone.from, lone.to)) };
    else isProse = /\S/.test(line);
    lone =
      isProse && afterBlank && line.length <= longestHeading && !/^\s*[-*+|>]/.test(line) ? { from, to } : undefined;
    afterBlank = !isProse;
  }
}

function titleOf(written: string): string {
  return excerpt(written.trim(), longestHeading);
}

/** Times come every few seconds, so they end no section. */
export function sectionsOf(text: string, start: number): Section[] {
  const pages = placesIn(text).filter(({ from, label }) => from >= start && !label.startsWith('at '));
  const breaks = [...pages, ...headingsIn(text, start, new Set(pages.map(({ from }) => from)))];
  breaks.sort((a, b) => a.from - b.from);

  const sections: Section[] = [];
  let open: Heading[] = [];
  let from = start;
  /** The last section, if it is a heading and nothing more. One under that heading makes it needless. */
  let bare: Heading | undefined;
  const close = (to: number): void => {
    if (!/\S/.test(text.slice(from, to))) return;
    if (bare && open.includes(bare)) sections.pop();
    const own = open.at(-1);
    const isBare = own?.from === from && own.to - from <= longestHeading && !/\S/.test(text.slice(own.to, to));
    bare = isBare ? own : undefined;
    sections.push({ from, to, headings: open.map(({ title }) => title) });
  };
  for (const next of breaks) {
    close(next.from);
    from = 'level' in next ? next.from : next.to;
    if ('level' in next) open = [...open.filter(({ level }) => level < next.level), next];
    // A chapter goes on over the page, but each slide and sheet stands alone.
    else if (!next.label.startsWith('page ')) open = [];
  }
  close(text.length);
  return sections;
}
