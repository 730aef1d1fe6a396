// What a page of `docs/` is made of: sections, and examples that the editor can open.

import type { Bundle } from '../../../core/records/bundle.ts';

export interface Section {
  /** 1 for the page's title. */
  depth: number;
  /** As written, with its backticks. */
  title: string;
  anchor: string;
  /** From its heading to the next. */
  text: string;
}

export interface Fence {
  language: string;
  /** A fence may name a file, which the page's later examples can then use. */
  path?: string;
  text: string;
  section: Section;
}

export interface Page {
  /** Its file's name, which is its address too. */
  name: string;
  title: string;
  text: string;
  sections: Section[];
  fences: Fence[];
}

const headingOrFence = /^(#{1,6}) +(.+)$|^(`{3,})(\w*)(?: (\S+))?\n([^]*?)^\3$/gm;

/** As GitHub makes it, so that a link works there and here. */
function anchorOf(title: string, earlier: Section[]): string {
  const plain = title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');
  for (let repeats = 0; ; repeats++) {
    const anchor = repeats ? `${plain}-${repeats}` : plain;
    if (!earlier.some((section) => section.anchor === anchor)) return anchor;
  }
}

export function readPage(name: string, written: string): Page {
  const text = written
    .replaceAll('\r\n', '\n')
    .replace(/^<!--.*-->$/gm, '')
    // GitHub has no colours for claims, and those of Scheme come close.
    .replace(/^```scheme\b/gm, '```pltg');
  const sections: Section[] = [];
  const starts: number[] = [];
  const fences: Fence[] = [];
  for (const { 1: hashes, 2: title, 4: language, 5: path, 6: code, index } of text.matchAll(headingOrFence)) {
    if (hashes && title) {
      sections.push({ depth: hashes.length, title, anchor: anchorOf(title, sections), text: '' });
      starts.push(index);
    } else fences.push({ language: language!, path, text: code!, section: sections.at(-1)! });
  }
  sections.forEach((section, index) => (section.text = text.slice(starts[index], starts[index + 1])));
  return { name, title: sections[0]?.title ?? name, text, sections, fences };
}

export const withoutTicks = (title: string): string => title.replaceAll('`', '');

/** A lexicon applies without being named. Any other file is named by what uses it, or its folder is. */
function isUsedBy({ text, section }: Fence, { path = '', section: own }: Fence): boolean {
  if (path === 'LEXICON.md') return true;
  if (path === 'library/LEXICON.md') return section === own || text.includes('@domain');
  return text.includes(path.replace(/\/.*|\.\w+$/, ''));
}

/** The workspace that a fence opens as, with the files that the page has given it. Undefined unless it is our source. */
export function exampleOf(page: Page, fence: Fence): Bundle | undefined {
  if (fence.language !== 'parl' && fence.language !== 'pltg') return undefined;
  const later = page.fences.slice(page.fences.indexOf(fence) + 1);
  // A template has no text to send, which is an error unless a prompt beside it takes it in.
  const taker = later.find((each) => fence.path && each.language === 'parl' && isUsedBy(each, fence));
  const earlier = page.fences.slice(0, page.fences.indexOf(taker ?? fence)).filter(({ path }) => path);
  const given = [...new Map(earlier.map((each) => [each.path, each])).values()];
  const used = new Set([fence, taker ?? fence]);
  for (const user of used)
    for (const each of given) if (each.path !== fence.path && isUsedBy(user, each)) used.add(each);
  const files = [...used].map(({ path = `example.${fence.language}`, text }) => ({ path, text }));
  const name = fence.section.depth > 1 ? `${page.title}: ${withoutTicks(fence.section.title)}` : page.title;
  return { parlance: 1, name, open: files[0]!.path, files };
}
