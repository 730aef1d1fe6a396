// What was pasted into a prompt to be worked on, as against what the prompt says to do with it.

import { applyEdits, type Range } from '../../core/base/diagnostic.ts';
import { lineEndAt, lineStartAt } from '../../core/base/source.ts';
import { placeholdersOf } from '../../core/syntax/plain-text.ts';
import {
  asksForWork,
  introducesProse,
  isBrief,
  isPointedBackAt,
  isPointedTo,
  nounIn,
  pointsAhead,
  showsForm,
  withoutClosingWords,
} from './lead-in.ts';
import { roughLines, type RoughLine } from './lines.ts';
import { endOfMachineText, kindOfAll, machineKind, type MachineKind } from './machine-text.ts';

/** Its range takes in its fence, quotes or other delimiters. */
export interface Material extends Range {
  kind: MachineKind | 'text';
  /** Without the delimiters. */
  text: string;
  /** A name for its input: `code`, `error`, `email`. */
  name: string;
  /** As its fence gives it. */
  language?: string;
}

/** `last` is the index of its last line. */
type Found = Omit<Material, 'name'> & { name?: string; last: number };

const instructionTags =
  /^(?:instructions?|rules?|examples?|task|role|system|constraints?|guidelines|steps|thinking|answer|.*(?:output|format).*)$/i;
const namesByKind = { code: 'code', trace: 'error', log: 'log', data: 'data', text: 'text' };
/** With more words of its own than this, a prompt is a manual, whose code illustrates it. */
const longestRequest = 250;
const mostPieces = 4;
const fewestWords = 5;

const countWords = (text: string): number => text.match(/\S+/g)?.length ?? 0;

/** In the order of the source, whose line ends must be LF. What holds a placeholder is a template, and is left out. */
export function findMaterial(source: string): Material[] {
  if (hasFrontMatter(source)) return [];
  const lines = roughLines(source);
  const found: Found[] = [];
  let lead = '';
  let ownWords = 0;
  let headings = 0;
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at]!;
    if (line.kind === 'blank') continue;
    const block = line.kind === 'syntax' ? undefined : blockAt(source, lines, at, lead);
    // In a prompt of sections or a list, what follows a line is the next instruction.
    const isOutline = headings > 0 || /^\s*(?:[-*]|\d+[.)]) /.test(line.text);
    const prose = (): Found | undefined => afterLead(source, lines, at) ?? beforeRequest(source, lines, at);
    const piece = block ?? (line.kind === 'text' && !isOutline ? prose() : undefined);
    if (piece?.text.trim() && !(block && showsForm(lead))) {
      found.push({ ...piece, name: piece.name ?? (piece.kind === 'text' ? nounIn(lead) : undefined) });
    } else {
      ownWords += countWords(source.slice(line.from, piece?.to ?? line.to));
      headings += Number(/^#+ /.test(line.text));
    }
    if (ownWords > longestRequest || headings > 2 || found.length > mostPieces) return [];
    lead =
      piece || (line.kind === 'syntax' && !line.text.startsWith('@description')) ? '' : line.text.trim().slice(-200);
    at = piece?.last ?? at;
  }
  const inputs = found.length ? placeholdersOf(withPlaceholders(source, found, () => '')) : [];
  return found
    .filter((piece) => !holdsInput(piece, source, inputs))
    .map((piece) => {
      const { from, to, kind, name = namesByKind[kind], language } = piece;
      return { from, to, kind, text: asSent(piece, source), name, language };
    });
}

/** A value is not read as source, so the escapes that it needed there are taken out. */
function asSent({ from, text }: Found, source: string): string {
  const isFenced = /^\s*(?:```|~~~)/.test(source.slice(from, lineEndAt(source, from)));
  return (isFenced ? text : text.replace(/^([ \t]*)\\@/gm, '$1@')).replaceAll('\\{{', '{{');
}

/** Such a file is a standing set of rules for an assistant. */
export function hasFrontMatter(source: string): boolean {
  return /^---\n[\w-]+:/m.test(source.slice(0, 2000)) && !/^[^@\s]/m.test(source.slice(0, source.indexOf('---\n')));
}

/** The source with what `standIn` gives, such as `{{code}}`, on a line of its own in place of each piece. */
export function withPlaceholders<Piece extends Range>(
  source: string,
  pieces: readonly Piece[],
  standIn: (piece: Piece, index: number) => string,
): string {
  const edits = pieces.map((piece, index) => {
    const before = source.slice(lineStartAt(source, piece.from), piece.from);
    const after = source.slice(piece.to, lineEndAt(source, piece.to));
    return {
      from: piece.from - (before.length - before.trimEnd().length),
      to: piece.to + (after.length - after.trimStart().length),
      insert: `${before.trim() && '\n\n'}${standIn(piece, index)}${after.trim() && '\n\n'}`,
    };
  });
  return applyEdits(source, edits);
}

/** The braces of a pasted page's own template language are no inputs. */
function holdsInput({ from, to, kind, text }: Found, source: string, inputs: readonly string[]): boolean {
  if (placeholdersOf(text).some((name) => inputs.includes(name)) || /^\s*\{\{[^{}]*\}\}\s*$/.test(text)) return true;
  return placeholdersOf(source.slice(from, to)).length > 0 && !(kind === 'code' && /<\/\w+>|\{%/.test(text));
}

/** A fence, a delimited text, a quotation or bare code that starts on this line. */
function blockAt(source: string, lines: readonly RoughLine[], first: number, lead: string): Found | undefined {
  const { text: opening, from, fence } = lines[first]!;
  const within = (a: number, b: number): string => (a > b ? '' : source.slice(lines[a]!.from, lines[b]!.to));
  const piece = (last: number, text: string, kind: Found['kind'] = kindOfMost(text)): Found => ({
    from,
    to: lines[last]!.to,
    last,
    kind,
    text: text.replace(/^\s*\n/, '').trimEnd(),
  });
  const lastWhile = (holds: (line: RoughLine) => boolean): number => {
    let last = first;
    while (lines[last + 1] && holds(lines[last + 1]!)) last++;
    return last;
  };

  if (fence) {
    const language = /^\s*[`~]+\s*([\w+#-]+)/.exec(opening)?.[1];
    const text = within(first + 1, fence.last - Number(fence.isClosed));
    const isProse = language ? /^(?:te?xt|md|markdown)$/i.test(language) : introducesProse(lead);
    const isData = /^(?:json|csv|tsv)$/i.test(language ?? '');
    return { ...piece(fence.last, text, isData ? 'data' : (kindOfAll(text) ?? (isProse ? 'text' : 'code'))), language };
  }

  const mark = opening.trim();
  const tag = /^<([a-z_]+)>$/i.exec(mark)?.[1];
  const isRule = /^(?:-{3,}|={3,}|#{3,})$/.test(mark) && introducesProse(lead);
  if ((tag && !machineKind(mark)) || isRule || /^(?:"""|''')$/.test(mark)) {
    const closing = tag ? `</${tag}>` : mark;
    const last = lastWhile(({ text, kind }) => kind !== 'syntax' && kind !== 'fence' && text.trim() !== closing) + 1;
    if (lines[last]?.kind === 'text') {
      const isMaterial = !tag || (!instructionTags.test(tag) && (!!nounIn(`this ${tag}`) || pointsAhead(lead)));
      return { ...piece(last, isMaterial ? within(first + 1, last - 1) : ''), name: tag?.toLowerCase() };
    }
  }

  if (mark.startsWith('>') && (introducesProse(lead) || lead.endsWith(':'))) {
    const last = lastWhile(({ text }) => text.trimStart().startsWith('>'));
    return piece(last, within(first, last).replace(/^ *> ?/gm, ''));
  }

  const last = endOfMachineText(lines, first);
  if (last === undefined) return undefined;
  // One line is too little to go by, unless the prompt points at it.
  const isPointedAt = /[:?]$|\b(?:this|following|below)\b/i.test(lead) || machineKind(opening) === 'trace';
  if (last === first && !(isPointedAt && !opening.trimEnd().endsWith('?'))) return undefined;
  return piece(last, within(first, last), kindOfAll(within(first, last)) ?? 'code');
}

function kindOfMost(text: string): Found['kind'] {
  const lines = text.split('\n', 400).filter((line) => line.trim());
  return (lines.filter(machineKind).length * 3 > lines.length && kindOfAll(text)) || 'text';
}

/** What follows words such as "Summarise this email:", on their line or below it. */
function afterLead(source: string, lines: readonly RoughLine[], at: number): Found | undefined {
  const line = lines[at]!;
  const colon = /:(?=\s|$)/.exec(line.text.slice(0, 600)) ?? /\s(?=["“])/.exec(line.text.slice(0, 600));
  const leadEnd = colon ? colon.index + 1 : line.text.length;
  const lead = line.text.slice(0, leadEnd).trim().slice(-200);
  const from = source.length - source.slice(line.from + leadEnd).trimStart().length;
  const first = lines.findIndex(({ to }) => to > from);
  if (lines[first]?.kind !== 'text' || showsForm(lead)) return undefined;
  const isInline = first === at;

  const inline = source.slice(from, line.to).trimEnd();
  const machine = isInline && /\b(?:this|following|error|get(?:ting)?)\b/i.test(lead) && machineKind(inline);
  if (machine) {
    const last = endOfMachineText(lines.with(at, { ...line, text: inline }), at)!;
    const text = source.slice(from, lines[last]!.to).trimEnd();
    if (last > at || !text.endsWith('?')) return { from, to: from + text.length, last, kind: machine, text };
  }
  // A label alone, with nothing asked before it, heads the request itself.
  if (/^\w+:$/.test(lead) && nounIn(lead) && !asksForWork(source.slice(0, line.from), lead)) return undefined;
  if (!introducesProse(lead) || (!isInline && blockAt(source, lines, first, lead))) return undefined;

  const stop = lines.find(({ kind }, index) => index > first && (kind === 'syntax' || kind === 'fence'));
  const all = source.slice(from, stop?.from).trimEnd();
  const quoted = /^(?:"""([^]*?)"""|"([^"]*)"|“([^“”]*)”)(?=\.?\s*$|\.?\s+\p{Lu})\.?/u.exec(all);
  const isSetOff = lead.endsWith(':') || (first > at + 1 && isPointedTo(all, lead));
  if (!quoted && (!isSetOff || stop?.kind === 'fence')) return undefined;
  const text = quoted ? (quoted[1] ?? quoted[2] ?? quoted[3]!).trim() : withoutClosingWords(all, source.slice(0, from));
  if (countWords(text) < fewestWords || (!quoted && isBrief(text, lead))) return undefined;
  const to = from + (quoted ? quoted[0].length : text.length);
  return { from, to, last: lines.findIndex((each) => each.to >= to), kind: 'text', text, name: nounIn(lead) };
}

/** A text that opens the prompt, and that its last paragraph calls "the above". */
function beforeRequest(source: string, lines: readonly RoughLine[], at: number): Found | undefined {
  const { from } = lines[at]!;
  const end = source.trimEnd().lastIndexOf('\n\n');
  if (source.slice(0, from).trim() || end <= from) return undefined;
  const text = source.slice(from, end).trimEnd();
  const to = from + text.length;
  const last = lines.findIndex((each) => each.to >= to);
  const isProse = lines
    .slice(at, last + 1)
    .every(({ kind, text }) => kind === 'blank' || (kind === 'text' && !machineKind(text)));
  const request = source.slice(end).trim();
  return isProse && isPointedBackAt(text, request)
    ? { from, to, last, kind: 'text', text, name: nounIn(request) }
    : undefined;
}
