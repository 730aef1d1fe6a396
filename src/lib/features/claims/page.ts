// The claims as one HTML file, which has no script and asks no host for anything.

import { annotated, noteText } from '$lib/ui/markdown/notes.ts';
import { parseMarkdown } from '$lib/ui/markdown/parser.ts';
import { sanitize } from '$lib/ui/markdown/sanitize.ts';
import tokens from '$lib/ui/tokens.css?inline';
import { isDiff, markOf, tallyOf, type ClaimIndex, type Mark } from '../../../core/claims/marks.ts';
import type { Note } from '../../../core/claims/references.ts';
import type { Claim, Diff } from '../../../core/claims/report.ts';
import { citationsOf, formulaOf, sectionsOf, statementOf, type Citation } from '../../../formats/views/claims-sheet.ts';
import style from './page.css?inline';

const contextCharacters = 160;

type Child = Node | string | false | undefined;

function element(tag: string, attributes: Record<string, string>, ...children: Child[]): HTMLElement {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const child of children) if (child) made.append(child);
  return made;
}

const idOf = (item: Claim | Diff): string => `${isDiff(item) ? 'diff' : 'claim'}-${item.name}`;
const pill = ({ tone, label }: Mark): Node => element('span', { class: `tag ${tone}` }, label);

function linkTo(note: Note): Element {
  const { target, mark } = note;
  const attributes = { class: `tag ${mark.tone}`, title: mark.label };
  const link = target && { href: `#${encodeURIComponent(idOf(target))}` };
  return element(link ? 'a' : 'span', { ...attributes, ...link }, noteText(note));
}

function quoteOf({ text, found, place, document, where }: Citation): Node {
  const stretch = (from: number, to: number): string => document!.text.slice(Math.max(0, from), to).toWellFormed();
  const words =
    found && place
      ? [
          stretch(place.from - contextCharacters, place.from).replace(/^\S*\s/, (cut) =>
            place.from > contextCharacters ? '… ' : cut,
          ),
          element('mark', {}, stretch(place.from, place.to)),
          stretch(place.to, place.to + contextCharacters).replace(/\s\S*$/, (cut) =>
            place.to + contextCharacters < document!.text.length ? ' …' : cut,
          ),
        ]
      : [element('mark', { class: 'bad' }, text)];
  return element('blockquote', {}, ...words, element('cite', {}, found ? where : `Not found in ${where}`));
}

function entryOf(item: Claim | Diff, index: ClaimIndex): Node {
  const list = (lead: string, items: (Claim | Diff)[]): Child =>
    items.length > 0 &&
    element(
      'p',
      {},
      lead,
      ...items.flatMap((target) => [' ', linkTo({ name: target.name, target, mark: markOf(target) })]),
    );
  const formula = formulaOf(item);
  return element(
    'section',
    { id: idOf(item) },
    element('h3', {}, element('code', {}, `${item.name}  ${statementOf(item)}`), pill(markOf(item))),
    formula && element('p', {}, element('code', {}, formula)),
    ...(isDiff(item) ? [] : citationsOf(item, index).map(quoteOf)),
    list('Rests on', index.groundsOf(item)),
    !isDiff(item) && list('Taints', index.taintedBy(item)),
  );
}

async function answerOf(answer: string, index: ClaimIndex): Promise<Node[]> {
  const { text, decorate } = annotated(answer, index, linkTo);
  const blocks = await parseMarkdown(text);
  const shown = blocks?.map(({ html }) => decorate(sanitize(html))) ?? [element('pre', {}, answer)];
  return [element('h2', {}, 'Answer'), ...shown];
}

export async function claimsAsPage(title: string, index: ClaimIndex, answer?: string): Promise<string> {
  const head = element(
    'head',
    {},
    element('meta', { charset: 'utf-8' }),
    element('meta', { name: 'viewport', content: 'width=device-width' }),
    element('meta', {
      'http-equiv': 'Content-Security-Policy',
      content: "default-src 'none'; style-src 'unsafe-inline'",
    }),
    element('title', {}, title),
    element('style', {}, tokens + style),
  );
  const main = element(
    'main',
    {},
    element('h1', {}, title),
    element('p', {}, ...tallyOf(index.report).flatMap((mark) => [pill(mark), ' '])),
  );
  if (answer) main.append(...(await answerOf(answer, index)));
  for (const { title: heading, items } of sectionsOf(index)) {
    main.append(element('h2', {}, heading));
    for (const item of items) main.append(entryOf(item, index));
  }
  return `<!doctype html>\n${element('html', { lang: 'en' }, head, element('body', {}, main)).outerHTML}\n`;
}
