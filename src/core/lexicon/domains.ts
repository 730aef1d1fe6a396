import { frontMatter } from './read/lines.ts';
import { hasContent, readLayout, type Layout, type SectionLayout } from './read/layout.ts';
import { keyOf } from './words.ts';
import { heading } from './write/place.ts';
import { writeName } from './write/text.ts';

/** Appends a glossary to the global lexicon. What it has outside its own domains, if any, becomes the domain `name`. */
export function addDomain(globalMarkdown: string, glossary: string, name: string): string {
  const global = readLayout(globalMarkdown);
  const added = readLayout(glossary);
  const hasDomains = added.sections.length > 1;
  const texts = added.sections.map((part) => {
    const text = textOf(added, part);
    if (part.section.domain) return text;
    if (!hasDomains || hasContent(part.section)) return asDomain(added, part, name);
    // Left as it is, a preamble would be read as part of the domain before it.
    return text.trim() && `<!--\n${text.replaceAll('-->', '-- >')}\n-->`;
  });
  return joined([closed(global.source, global.fence), ...texts]);
}

/** The global lexicon with only these domains. */
export function domainsText(globalMarkdown: string, names: readonly string[]): string {
  const layout = readLayout(globalMarkdown);
  const wanted = new Set(names.map(keyOf));
  const parts = layout.sections.filter(({ section: { domain } }) => domain && wanted.has(keyOf(domain)));
  return joined(parts.map((part) => textOf(layout, part)));
}

function joined(texts: readonly string[]): string {
  return texts.flatMap((text) => (text.trim() ? `${text}\n` : [])).join('\n');
}

/** A fence that is left open would hide all that follows. */
function closed(text: string, fence: string): string {
  return text.trimEnd() + (fence && `\n${fence}`);
}

function textOf({ source, fence }: Layout, { section: { from, to } }: SectionLayout): string {
  return closed(source.slice(from, to), to === source.length ? fence : '');
}

/** Puts a section under a Domain heading, and moves its own headings below that. */
function asDomain({ source, fence }: Layout, { section, blocks }: SectionLayout, name: string): string {
  const levels = blocks.filter(({ isTop }) => !isTop).map(({ level }) => level);
  const [highest, deepest] = [Math.min(6, ...new Set(levels)), Math.max(1, ...new Set(levels))];
  const shift = Math.max(0, Math.min(3 - highest, Math.max(6 - deepest, 2 - highest)));
  const texts = blocks.map(({ level, name: title, headingTo, to, isTop }) => {
    const body = source.slice(headingTo, to);
    if (!level) return body.replace(frontMatter, '```yaml\n$&\n```');
    const written = source.slice(title.from, title.to);
    // As a heading, the glossary's title would become a group.
    return (isTop ? `<!-- ${written.replaceAll('-->', '-- >')} -->` : heading(level + shift, written)) + body;
  });
  const top = heading(Math.min(2, highest + shift - 1), `Domain: ${writeName(name) || 'unnamed'}`);
  return closed(`${top}\n\n${texts.join('').replace(/^\n+/, '')}`, section.to === source.length ? fence : '');
}
