import { search } from '../../../core/text/search/search.ts';
import { withoutTicks, type Page, type Section } from './page.ts';

export interface Hit {
  page: Page;
  section: Section;
  /** A stretch of the section. The parts at odd places are words of the query. */
  excerpt: string[];
}

const mostHits = 20;
const excerptLength = 180;

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? [];

function proseOf({ text }: Section): string {
  return text
    .replace(/^(#.*|```.*|[|: -]+)$/gm, '')
    .replace(/\]\([^)]*\)|[`*[]/g, '')
    .replace(/[\s|]+/g, (gap) => (gap.includes('|') ? ' · ' : ' '))
    .replace(/^[ ·]+|[ ·]+$/g, '');
}

function excerptOf(section: Section, words: string[]): string[] {
  const prose = proseOf(section);
  const telling = words.some((word) => word.length > 3) ? words.filter((word) => word.length > 3) : words;
  const pattern = new RegExp(`\\b((?:${telling.join('|')})\\w*)`, 'i');
  const whole = prose.toLowerCase().indexOf(words.join(' '));
  const first = words.length > 1 && whole >= 0 ? whole : prose.search(pattern);
  const from = first < excerptLength / 2 ? 0 : prose.lastIndexOf(' ', first - 40) + 1;
  const to = prose.indexOf(' ', from + excerptLength);
  return `${from ? '…' : ''}${to < 0 ? prose.slice(from) : `${prose.slice(from, to)} …`}`.split(pattern);
}

/** Finds sections, with the index that prompts search their documents with. */
export class ManualSearch {
  private readonly places = new Map<string, { page: Page; section: Section }>();
  private readonly counts = new Map<string, number>();

  constructor(pages: Page[]) {
    for (const page of pages) {
      // The index takes a file's name to say what all of it is about.
      for (const section of page.sections) this.places.set(`${this.places.size}/${page.title}.md`, { page, section });
      for (const word of wordsOf(page.text)) this.counts.set(word, (this.counts.get(word) ?? 0) + 1);
    }
  }

  find(query: string): Hit[] {
    const words = wordsOf(query);
    if (words.length === 0) return [];
    words.push(this.completed(words.pop()!));
    const documents = [...this.places].map(([path, { section }]) => ({ path, text: section.text }));
    const ranked = search(documents, words.join(' '), 3 * mostHits).passages.map(({ file }) => this.places.get(file!)!);
    // A heading that is the query itself comes first, such as that of `@if`, which the index takes for a common word.
    // Next come those that have all of its words, and then the sections that have it word for word.
    const wanted = query.trim().toLowerCase();
    const named = [...this.places.values()].filter(({ section }) => {
      const title = withoutTicks(section.title).toLowerCase();
      return title === wanted || title.split(' ')[0] === wanted.replace(/^@?/, '@');
    });
    const headed = ranked.filter(({ section }) => words.every((word) => wordsOf(section.title).includes(word)));
    const phrase = ` ${words.join(' ')} `;
    const phrased = [...ranked, ...this.places.values()].filter(
      ({ section }) => words.length > 1 && ` ${wordsOf(section.text).join(' ')} `.includes(phrase),
    );
    return [...new Set([...named, ...headed, ...phrased, ...ranked])]
      .slice(0, mostHits)
      .map((place) => ({ ...place, excerpt: excerptOf(place.section, words) }));
  }

  /** The last word may be half typed. It then stands for the commonest that begins so. */
  private completed(start: string): string {
    if (this.counts.has(start)) return start;
    const candidates = [...this.counts].filter(([word]) => word.startsWith(start));
    return candidates.sort((a, b) => b[1] - a[1])[0]?.[0] ?? start;
  }
}
