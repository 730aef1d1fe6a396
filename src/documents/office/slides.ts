// A presentation's slides, in the order in which they are shown (ECMA-376, part 1, sections 19 and 21).

import type { XmlElement } from '@rgrove/parse-xml';
import { placeMark } from '../../core/text/places.ts';
import { Room, sayWhich, type DocumentText, type OnProgress } from '../extraction.ts';
import { heading, joinBlocks, table, type Block } from '../markdown.ts';
import { withMerges } from '../merges.ts';
import { joinRuns, type Run } from '../text-runs.ts';
import { attribute, childrenOf, descendants, nameOf, within } from '../xml.ts';
import { equationOf } from './equation.ts';
import { numeral } from './numbering.ts';
import type { Part } from './package.ts';
import { shownIn, withSymbolsOf } from './symbols.ts';

/** Placeholders that say the same on every slide, or show the slide on its page of notes. */
const furniture = /^(sldNum|ftr|hdr|dt|sldImg)$/;

export function readSlides(presentation: Part, onProgress: OnProgress): DocumentText {
  const room = new Room();
  const empty: number[] = [];
  const slides = within(presentation.root, 'sldIdLst', 'sldId').map((listed, index, all) => {
    const slide = presentation.linked(attribute(listed, 'id'));
    const own = joinBlocks(contentOf(slide));
    const notes = slide.related('notesSlide');
    const said = notes ? joinBlocks(contentOf(notes, false)) : '';
    if (!own) empty.push(index + 1);
    onProgress(index + 1, all.length);
    const mark = placeMark('Slide', index + 1, /^(0|false)$/.test(slide.root!.attributes.show ?? '') ? 'hidden' : '');
    return room.take(joinBlocks([mark, own, said && `Notes: ${said}`].map((text) => ({ text }))));
  });
  return { text: slides.join('\n\n'), notes: empty.length ? [`${sayWhich('Slide', empty)} no text.`] : [] };
}

function contentOf(part: Part, hasBullets = true): Block[] {
  return blocksOf(within(part.root, 'cSld', 'spTree')[0], part, hasBullets);
}

/** Undefined for a shape that is no placeholder. */
function roleOf(shape: XmlElement): string | undefined {
  const [placeholder] = within(shape, 'nvSpPr', 'nvPr', 'ph');
  return placeholder && (placeholder.attributes.type ?? 'body');
}

function isTitle(shape: XmlElement): boolean {
  return /^(title|ctrTitle)$/.test(roleOf(shape) ?? '');
}

function isHidden(shape: XmlElement): boolean {
  return /^(1|true)$/.test(within(childrenOf(shape)[0], 'cNvPr')[0]?.attributes.hidden ?? '');
}

/** The lists of styles that a shape's text takes after: its own, then those of its place on the layout and the master. */
function stylesOf(shape: XmlElement, slide: Part): XmlElement[] {
  const role = roleOf(shape);
  const layout = role ? slide.related('slideLayout') : undefined;
  const master = layout?.related('slideMaster');
  const indexOf = (each: XmlElement): string => within(each, 'nvSpPr', 'nvPr', 'ph')[0]?.attributes.idx ?? '0';
  const placeholders = (part?: Part): XmlElement[] => within(part?.root, 'cSld', 'spTree', 'sp').filter(roleOf);
  const shapes = [
    shape,
    placeholders(layout).find((each) => indexOf(each) === indexOf(shape)),
    placeholders(master).find((each) => (isTitle(shape) ? isTitle(each) : roleOf(each) === 'body')),
  ];
  return [
    ...shapes.flatMap((each) => within(each, 'txBody', 'lstStyle')),
    ...within(master?.root, 'txStyles', isTitle(shape) ? 'titleStyle' : 'bodyStyle'),
  ];
}

/** The title first, and then as the shapes are stacked, which is also the order in which they are read aloud. */
function blocksOf(group: XmlElement | undefined, part: Part, hasBullets: boolean): Block[] {
  const shapes = childrenOf(group)
    .filter((shape) => !isHidden(shape))
    .sort((a, b) => Number(isTitle(b)) - Number(isTitle(a)));
  return shapes.flatMap((shape): Block[] => {
    const name = nameOf(shape);
    if (name === 'graphicFrame') return framed(shape, part).map((text) => ({ text }));
    if (name !== 'sp') return /^(grpSp|AlternateContent|Choice)$/.test(name) ? blocksOf(shape, part, hasBullets) : [];
    const role = roleOf(shape) ?? '';
    if (furniture.test(role)) return [];
    const styles = stylesOf(shape, part);
    if (!isTitle(shape)) return paragraphsOf(shape, styles, hasBullets && /^(body|obj)$/.test(role));
    const title = plainText(shape, styles);
    return title.trim() ? [{ text: heading(1, title) }] : [];
  });
}

function paragraphsOf(shape: XmlElement, styles: XmlElement[], isList: boolean): Block[] {
  const counters: number[] = [];
  return within(shape, 'txBody', 'p').flatMap((paragraph): Block | [] => {
    const text = textOf(paragraph, styles).trim();
    if (!text) return [];
    const [settings] = within(paragraph, 'pPr');
    const depth = depthOf(paragraph);
    const [counted] = within(settings, 'buAutoNum');
    counters.length = counted ? depth + 1 : depth;
    const hasBullet = within(settings, 'buChar').length > 0 || (isList && within(settings, 'buNone').length === 0);
    if (!counted && !hasBullet) return { text };
    const { type = '', startAt = 1 } = counted?.attributes ?? {};
    if (counted) counters[depth] = (counters[depth] ?? Number(startAt) - 1) + 1;
    const label = counted ? numeral(counters[depth]!, type) + (type.includes('Paren') ? ')' : '.') : '-';
    return { text: `${'   '.repeat(depth)}${label} ${text}`, isItem: true };
  });
}

function depthOf(paragraph: XmlElement): number {
  return Math.min(Math.abs(parseInt(within(paragraph, 'pPr')[0]?.attributes.lvl ?? '')) || 0, 8);
}

function textOf(paragraph: XmlElement, styles: XmlElement[]): string {
  const levels = styles.flatMap((list) => within(list, `lvl${depthOf(paragraph) + 1}pPr`));
  const inherited = [...within(paragraph, 'pPr'), ...levels].flatMap((each) => within(each, 'defRPr'));
  const readRun = (run: XmlElement): Run[] => {
    const settings = [...within(run, 'rPr'), ...inherited];
    const option = (key: string): string => settings.find(({ attributes }) => key in attributes)?.attributes[key] ?? '';
    const font = (kind: string): string | undefined => within(run, 'rPr', kind)[0]?.attributes.typeface;
    const text = shownIn(font('latin'), withSymbolsOf(font('sym'), within(run, 't')[0]?.text ?? ''));
    const rise = parseInt(option('baseline'));
    return [
      { text, isStruck: /^(sng|dbl)/.test(option('strike')), shift: rise ? (rise > 0 ? 'super' : 'sub') : undefined },
    ];
  };
  const runsIn = (parent: XmlElement): Run[] =>
    childrenOf(parent).flatMap((child) => {
      const name = nameOf(child);
      if (name === 'br') return { text: '\n' };
      if (name === 'oMath' || name === 'oMathPara') return equationOf(child, readRun);
      return /^(m|AlternateContent|Choice)$/.test(name) ? runsIn(child) : readRun(child);
    });
  return joinRuns(runsIn(paragraph));
}

function plainText(element: XmlElement | undefined, styles: XmlElement[] = []): string {
  return descendants(element, 'p')
    .map((paragraph) => textOf(paragraph, styles))
    .join(' ');
}

/** A table, the figures behind a chart, or the words of a diagram. */
function framed(frame: XmlElement, slide: Part): string[] {
  const [chart] = descendants(frame, 'chart');
  if (chart) return chartOf(slide.linked(attribute(chart, 'id')).root);
  const [diagram] = descendants(frame, 'relIds');
  if (diagram) return descendants(slide.linked(attribute(diagram, 'dm')).root, 'pt').map((point) => plainText(point));
  // A merge names its size on its first cell, and the cells that it covers are there too.
  const rows = descendants(frame, 'tr').map((row) => within(row, 'tc'));
  const merges = rows.flatMap((cells, top) =>
    cells.flatMap(({ attributes: { rowSpan = 1, gridSpan = 1, hMerge = '', vMerge = '' } }, left) =>
      /1|true/.test(hMerge + vMerge)
        ? []
        : { top, left, bottom: top + Number(rowSpan) - 1, right: left + Number(gridSpan) - 1 },
    ),
  );
  const texts = rows.map((cells) => cells.map((cell) => plainText(cell, within(cell, 'txBody', 'lstStyle'))));
  return [table(withMerges(texts, merges))];
}

function chartOf(root: XmlElement | undefined): string[] {
  const series = descendants(root, 'ser');
  const pointsOf = (one: XmlElement | undefined, ...names: string[]): Map<string | undefined, string> => {
    const points = names.flatMap((name) => descendants(within(one, name)[0], 'pt'));
    return new Map(points.reverse().map((point) => [point.attributes.idx, point.text.trim()]));
  };
  const values = series.map((one) => pointsOf(one, 'val', 'yVal'));
  const labels = pointsOf(series[0], 'cat', 'xVal');
  const points = [...new Set(values.flatMap((each) => [...each.keys()]))].sort((a, b) => Number(a) - Number(b));
  const head = ['', ...series.map((one) => descendants(within(one, 'tx')[0], 'v')[0]?.text)];
  const rows = points.map((point) => [labels.get(point), ...values.map((each) => each.get(point))]);
  return [plainText(within(root, 'chart', 'title')[0]), table([head, ...rows])];
}
