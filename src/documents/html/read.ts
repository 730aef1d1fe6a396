// A web page's own text, without what only serves to run, style or get around the site. It never waits.

import { parse, defaultTreeAdapter as tree, type DefaultTreeAdapterTypes as Dom } from 'parse5';
import { oneLine } from '../../core/base/source.ts';
import { backticksAround } from '../../core/text/markdown-lines.ts';
import { failureOf, refused, Room, Unreadable, type Extraction } from '../extraction.ts';
import { heading, joinBlocks, table, type Block } from '../markdown.ts';
import { withMerges, type Merge } from '../merges.ts';
import { numeral } from '../office/numbering.ts';
import { joinRuns, shifted, type Run } from '../text-runs.ts';
import { answerOf } from './controls.ts';
import { attribute, childrenOf, classesOf, find, has, parentOf, textIn, type Element } from './dom.ts';
import { applyStyles, lookOf } from './looks.ts';
import { formulaOf, mathTagOf } from './mathml.ts';

/** About where browsers stop nesting too. The parser takes time by the square of the depth. */
const mostDepth = 512;
const mostSpanned = 100;

const wordsOf = (text: string): Set<string> => new Set(text.split(' '));
const noise = wordsOf('head script style noscript template svg canvas iframe object audio video nav datalist rt rp');
const noisyRoles = wordsOf('navigation banner contentinfo search menu menubar toolbar');
/** What pages with no `nav` element call theirs. */
const noisyName = /(?:^| )(?:nav(?:bar|igation|header|footer)?|breadcrumbs?)(?: |$)/i;
const blockTags = wordsOf(
  'html body address article aside blockquote caption center dd details dialog div dl dt fieldset figcaption figure footer form ' +
    'h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu ol p pre section summary table tbody td tfoot th thead tr ul',
);
const listFormats: Record<string, string> = { a: 'lowerLetter', A: 'upperLetter', i: 'lowerRoman', I: 'upperRoman' };

export function readWebPage(html: string): Extraction {
  try {
    const root = childrenOf(parseWithinDepth(html))[0]!;
    applyStyles(root);
    const body = joinBlocks(blocksIn(root));
    const title = oneLine(find(childrenOf(root)[0]!, 'title').map(textIn).join(' '));
    const text = title && !/^# /m.test(body) && !body.startsWith(title) ? `${heading(1, title)}\n\n${body}` : body;
    return body ? { text: new Room().take(text), notes: [] } : refused('empty');
  } catch (thrown) {
    return failureOf(thrown);
  }
}

function parseWithinDepth(html: string): Dom.Document {
  let depth = 0;
  const onItemPush = (): void => {
    if (++depth > mostDepth) throw new Unreadable('too-deep');
  };
  // In XHTML a script or a title may close itself, where in HTML it would swallow the rest of the page.
  const closed = html.replace(/<(script|title|style|textarea|iframe)\b[^<>]*\/>(?!\s*<\/\1)/gi, '');
  return parse(closed, { treeAdapter: { ...tree, onItemPush, onItemPop: () => void depth-- } });
}

/** Kept, since each of thousands of footers may ask of one parent. */
const withMain = new WeakMap<Dom.ParentNode, boolean>();

function holdsMain(parent: Dom.ParentNode): boolean {
  if (!withMain.has(parent))
    withMain.set(
      parent,
      childrenOf(parent).some(({ tagName }) => tagName === 'main'),
    );
  return withMain.get(parent)!;
}

function isNoise(element: Element): boolean {
  const { tagName, parentNode } = element;
  if (noise.has(tagName) || noisyRoles.has(attribute(element, 'role') ?? '')) return true;
  const names = `${attribute(element, 'class')} ${attribute(element, 'id')}`;
  if (noisyName.test(names) && find(element, 'p', 'h1').length === 0) return true;
  if (tagName === 'dialog' && !has(element, 'open')) return true;
  // The sign beside a heading that links to it.
  const isAnchor = tagName === 'a' && /^#/.test(attribute(element, 'href') ?? '');
  if (isAnchor && /^[¶#§🔗]$/u.test(textIn(element).trim())) return true;
  // KaTeX draws a formula in pieces, beside its MathML.
  if (classesOf(element).includes('katex-html') && find(parentOf(element)!, 'math').length > 0) return true;
  // A site's own header and footer stand beside the page's main part. Without one, they may be the page's.
  if (tagName === 'header' || tagName === 'footer') {
    if (holdsMain(parentNode!) && find(element, 'h1').length === 0) return true;
  }
  const isHidden = ![undefined, 'until-found'].includes(attribute(element, 'hidden'));
  return isHidden || !!lookOf(element).isHidden;
}

function preformatted(node: Dom.ChildNode): Run[] {
  if (tree.isTextNode(node)) return [{ ...lookOf(parentOf(node)), text: node.value }];
  if (!tree.isElementNode(node) || noise.has(node.tagName) || lookOf(node).isHidden) return [];
  const runs = node.tagName === 'br' ? [{ text: '\n' }] : node.childNodes.flatMap(preformatted);
  return node.tagName === 'div' && !runs.at(-1)?.text.endsWith('\n') ? [...runs, { text: '\n' }] : runs;
}

function blocksIn(parent: Element): Block[] {
  const blocks: Block[] = [];
  const line: Run[] = [];
  const endLine = (): void => {
    const text = joinRuns(line.splice(0))
      .replace(/ +/g, ' ')
      .replace(/ ?\n ?/g, '\n');
    if (text.trim()) blocks.push({ text: text.trim() });
  };
  const visit = (node: Dom.ChildNode): void => {
    if (tree.isTextNode(node))
      line.push({
        text: node.value.replace(/\s+/g, ' ').replaceAll('\xad', ''),
        isStruck: lookOf(parentOf(node)).isStruck,
      });
    if (!tree.isElementNode(node) || isNoise(node)) return;
    const { isStruck, shift } = lookOf(node);
    const text = textInPlaceOf(node);
    if (text !== undefined) line.push({ text, isStruck });
    else if (blockTags.has(node.tagName)) {
      endLine();
      for (const block of blocksOf(node)) blocks.push(block);
    } else if (shift) line.push({ text: scriptOf(node, shift) });
    else node.childNodes.forEach(visit);
  };
  parent.childNodes.forEach(visit);
  endLine();
  return blocks;
}

/** Undefined for an element whose contents speak for it. */
function textInPlaceOf(element: Element): string | undefined {
  if (element.tagName === 'br') return '\n';
  if (mathTagOf(element) === 'math')
    return attribute(element, 'display') === 'block' ? `\n${formulaOf(element)}\n` : formulaOf(element);
  const alt = element.tagName === 'img' ? oneLine(attribute(element, 'alt') ?? '') : '';
  const text = alt ? `[Image: ${alt}]` : answerOf(element);
  return text && ` ${text} `;
}

function scriptOf(element: Element, shift: NonNullable<Run['shift']>): string {
  const text = joinBlocks(blocksIn(element));
  const note = find(element, 'a').length > 0 && /^\[?(\d{1,3})\]?$/.exec(text)?.[1];
  return note ? `[^${note}]` : shifted(text, shift);
}

function blocksOf(element: Element): Block[] {
  const { tagName } = element;
  if (tagName === 'pre') return [{ text: fenced(element) }];
  if (tagName === 'table') return tableOf(element);
  if (tagName === 'ul' || tagName === 'ol') return itemsOf(element);
  const blocks = blocksIn(element);
  if (blocks.length === 0 || !/^h\d$/.test(tagName)) return blocks;
  return [{ text: heading(Number(tagName[1]), joinBlocks(blocks)) }];
}

function fenced(pre: Element): string {
  const code = joinRuns(preformatted(pre)).trimEnd();
  const classes = [pre, ...childrenOf(pre)].map((element) => attribute(element, 'class')).join(' ');
  const fence = backticksAround(code);
  return code && `${fence}${/\blang(?:uage)?-([\w+#-]+)/.exec(classes)?.[1] ?? ''}\n${code}\n${fence}`;
}

function itemsOf(list: Element): Block[] {
  const children = childrenOf(list).filter((child) => !isNoise(child));
  if (!children.some(({ tagName }) => tagName === 'li')) return blocksIn(list);
  const step = has(list, 'reversed') ? -1 : 1;
  let number = parseInt(attribute(list, 'start') ?? `${step > 0 ? 1 : children.length}`) - step || 0;
  return children.map((item) => {
    const own = joinBlocks(blocksOf(item).map((block) => ({ ...block, isItem: true })));
    const text = new Room().take(own).replaceAll('\n', '\n   ');
    if (item.tagName !== 'li') return { text: `   ${text}`, isItem: true };
    number = parseInt(attribute(item, 'value') ?? '') || number + step;
    const label = list.tagName === 'ol' ? `${numeral(number, listFormats[attribute(list, 'type') ?? ''] ?? '')}.` : '-';
    return { text: text && `${label} ${text}`, isItem: true };
  });
}

function tableOf(element: Element): Block[] {
  const rows = find(element, 'tr').filter((row) => !isNoise(row));
  // Mail and older sites lay whole pages out in tables.
  const isLayout =
    attribute(element, 'role') === 'presentation' || find(element, 'table', 'pre', 'h1', 'h2').length > 0;
  if (isLayout || rows.every((row) => childrenOf(row).length < 2)) return blocksIn(element);
  /** For each column, the last row that a cell from above fills. */
  const filledTo: number[] = [];
  const merges: Merge[] = [];
  // No cell reaches past the head, body or foot that it is in.
  const lastRows = new Map(rows.map((row, index) => [row.parentNode, index]));
  const grid = rows.map((row, top) => {
    const cells: string[] = [];
    let left = 0;
    for (const cell of childrenOf(row).filter((child) => !isNoise(child))) {
      const span = (name: string): number => parseInt(/^\s*\d+/.exec(attribute(cell, name) ?? '')?.[0] ?? '1');
      while ((filledTo[left] ?? -1) >= top) left++;
      cells[left] = joinBlocks(blocksIn(cell));
      const right = left + Math.min(span('colspan') || 1, mostSpanned) - 1;
      const bottom = Math.min(top + (span('rowspan') || Infinity) - 1, lastRows.get(row.parentNode)!);
      merges.push({ top, left, bottom, right });
      while (left <= right) filledTo[left++] = bottom;
    }
    return cells;
  });
  return [...find(element, 'caption').flatMap(blocksIn), { text: table(withMerges(grid, merges)) }];
}
