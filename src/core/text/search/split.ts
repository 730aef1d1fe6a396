import type { Range } from '../../base/diagnostic.ts';
import { isAudioPath, isDocumentPath } from '../../base/files.ts';
import { isObject, type JsonObject } from '../../base/json.ts';
import { jsonOf, parseYamlDocument } from '../../base/yaml.ts';
import { placesIn } from '../places.ts';
import { cut } from './cut.ts';
import type { Passage, Searched } from './passage.ts';
import { sectionsOf } from './sections.ts';

/** In any other kind of file, a line that starts with `#` is a comment and no heading. */
const proseFile = /(^|\/)[^./]*$|\.(md|mdx|markdown|[rq]md|te?xt|rst)$/i;

/** A document's passages, in order. All its words are in them, but for front matter, marks and headings that have others under them. */
export function split({ path, text }: Searched): Passage[] {
  const isCode = path !== undefined && !proseFile.test(path) && !isDocumentPath(path) && !isAudioPath(path);
  const { meta, end } = isCode ? { meta: {} as JsonObject, end: 0 } : frontMatterOf(text);
  const sections = isCode ? [{ from: 0, to: text.length, headings: [] }] : sectionsOf(text, end);
  const places = placesIn(text);
  let [placed, line, lineEnd] = [0, 1, text.indexOf('\n')];

  function passageAt({ from, to }: Range, headings: string[]): Passage {
    for (; lineEnd >= 0 && lineEnd < from; line++) lineEnd = text.indexOf('\n', lineEnd + 1);
    while (placed < places.length && places[placed]!.from <= from) placed++;
    const place = places[placed - 1]?.label ?? null;
    const within = [path ?? [], headings].flat().join(' › ');
    const source = [within, place ?? (headings.length ? '' : `line ${line}`)].filter(Boolean).join(', ');
    return { text: text.slice(from, to), source, file: path ?? null, headings, place, line, meta };
  }

  return sections.flatMap((section) => cut(text, section, isCode).map((range) => passageAt(range, section.headings)));
}

const longest = 10_000;

/** The YAML fields that a document begins with, and where its text starts. Anything else between two rules is text. */
export function frontMatterOf(text: string): { meta: JsonObject; end: number } {
  const [whole, yaml] = /^---[ \t]*\n([^]*?)\n(?:---|\.\.\.)[ \t]*(?:\n|$)/.exec(text.slice(0, longest)) ?? [];
  const document = yaml ? parseYamlDocument(yaml, { single: true }) : undefined;
  const meta = document?.errors.length === 0 && jsonOf(document);
  return isObject(meta) ? { meta, end: whole!.length } : { meta: {}, end: 0 };
}
