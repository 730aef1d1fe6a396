import { escapeMarkup } from '../../../core/base/source.ts';
import { traitsOf, type GraphNode, type LinkKind } from '../../../formats/views/task-graph.ts';
import { arrowAlong, type Box, type Drawing, type Layout } from './geometry.ts';
import { linkWords } from './words.ts';

// The file leaves the page, so it has its own colours, and a font that every system has.
const colours = { paper: '#ffffff', panel: '#f7f7f9', text: '#1c1d26', muted: '#656979', loop: '#a04400' };
const font = 'Helvetica, Arial, sans-serif';
const strokes: Record<LinkKind, { colour: string; rest: string }> = {
  need: { colour: colours.muted, rest: 'stroke-width="1.4"' },
  choice: { colour: colours.muted, rest: 'stroke-width="1.4" stroke-dasharray="6 4"' },
  loop: { colour: colours.loop, rest: 'stroke-width="2" stroke-dasharray="0.1 4.5" stroke-linecap="round"' },
};
const legend = { step: 116, height: 28 };
const leading = 17;

/** XML has no way to write most control characters, or half of a surrogate pair. */
function escaped(text: string): string {
  return escapeMarkup(text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' '));
}

/** By a guess at the widths, in ems, since the font is the reader's. */
function clipped(text: string, ems: number): string {
  let kept = '';
  for (const character of text) {
    ems -= character >= '\u2e80' ? 1 : /[A-Zmw]/.test(character) ? 0.78 : /[ .,'fijlrt]/.test(character) ? 0.3 : 0.57;
    if (ems < 0) return `${kept.trimEnd()}…`;
    kept += character;
  }
  return kept;
}

function arrow({ line, head }: Layout['arrows'][number], kind: LinkKind): string {
  const { colour, rest } = strokes[kind];
  return `<path d="${line}" fill="none" stroke="${colour}" ${rest}/><path d="${head}" fill="${colour}"/>`;
}

function node({ id, task }: GraphNode, { x, y, width, height }: Box): string {
  const fill = task?.kind === 'model' ? colours.paper : colours.panel;
  const radius = id === 'END' ? height / 2 : task?.kind === 'call' ? 0 : 9;
  const dashes = task?.neverRuns ? ' stroke-dasharray="4 3"' : '';
  const frame = (shift: number, inset = 0): string =>
    `<rect x="${x + shift + inset}" y="${y + shift + inset}" width="${width - 2 * inset}" ` +
    `height="${height - 2 * inset}" rx="${radius - inset}" fill="${fill}" stroke="${colours.muted}"${dashes}/>`;
  const lines = [id, ...[task?.title, task && traitsOf(task).join(', ')].flatMap((line) => line || [])];
  const texts = lines.map((line, index) => {
    const baseline = y + height / 2 + 4.5 + (index - (lines.length - 1) / 2) * leading;
    const look = index ? `fill="${colours.muted}"` : `fill="${colours.text}" font-size="13" font-weight="bold"`;
    const shown = task ? clipped(line, (width - 44) / (index ? 12 : 14)) : line;
    return `<text x="${x + width / 2}" y="${baseline}" text-anchor="middle" ${look}>${escaped(shown)}</text>`;
  });
  const frames = [task?.each === undefined ? '' : frame(4), frame(0), task?.kind === 'agent' ? frame(0, 3) : ''];
  return `<g><title>${escaped(lines.join('; '))}</title>${frames.join('')}${texts.join('')}</g>`;
}

function legendEntry(kind: LinkKind, x: number, y: number): string {
  const sample = arrowAlong([
    { x, y },
    { x: x + 28, y },
  ]);
  return `${arrow(sample, kind)}<text x="${x + 34}" y="${y + 4}" fill="${colours.muted}">${linkWords[kind]}</text>`;
}

/** The graph as a file that stands alone, without the state of any run. */
export function svgOf({ graph: { nodes, links }, layout }: Drawing, title: string): string {
  const kinds = (Object.keys(strokes) as LinkKind[]).filter((kind) => links.some((link) => link.kind === kind));
  const width = Math.ceil(Math.max(layout.width, 16 + kinds.length * legend.step));
  const height = Math.ceil(layout.height + (kinds.length > 0 ? legend.height : 0));
  const size = `width="${width}" height="${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" font-family="${font}" font-size="12">`,
    `<title>${escaped(title)}</title>`,
    `<rect ${size} fill="${colours.paper}"/>`,
    `<g transform="translate(${Math.floor((width - layout.width) / 2)})">`,
    ...nodes.map((each, index) => node(each, layout.boxes[index]!)),
    ...links.map(({ kind }, index) => arrow(layout.arrows[index]!, kind)),
    '</g>',
    ...kinds.map((kind, index) => legendEntry(kind, 16 + index * legend.step, layout.height + 8)),
    '</svg>\n',
  ].join('\n');
}
