import { lineEndAt } from '../../../base/source.ts';
import { bounds } from '../bounds.ts';
import { matchAt, startsLine } from './cursor.ts';
import { fenceAt } from './fences.ts';
import { looksLikeJson } from './find-data.ts';
import { parseJson, parseWholeJson } from './json.ts';
import { framingTokens, modelMarks, promptedMarks, wordedMarks } from './reasoning-marks.ts';

export interface Answer {
  text: string;
  /** The blocks that were taken out, less their marks. */
  reasoning: string[];
  /** The reply stops within its reasoning. */
  unfinished: boolean;
}

interface Block {
  opening: RegExp;
  closing: RegExp;
  /** Some servers send the opening mark with the prompt, so that only the closing one arrives. */
  closesAlone: boolean;
}

/** A tag may have a namespace and attributes. */
function pattern(mark: string): RegExp {
  const [, slash, name] = /^<(\/?)(\w+)>$/.exec(mark) ?? [];
  const source = name ? `<${slash}(?:\\w{1,12}:)?${name}(?: [^<>\\n]{0,80})?>` : mark.replace(/[[\]|]/g, '\\$&');
  return new RegExp(source, 'iy');
}

function blocksOf(marks: typeof modelMarks, closesAlone: boolean): Block[] {
  return marks.map(([opening, closing]) => ({
    opening: pattern(opening),
    closing: pattern(closing),
    closesAlone: closesAlone && !closing.endsWith(':'),
  }));
}

const modelBlocks = blocksOf([...modelMarks, ...wordedMarks], true);
const allBlocks: Block[] = [
  ...modelBlocks,
  ...blocksOf(promptedMarks, false),
  {
    opening: /<details[^<>]{0,80}>\s{0,80}<summary>\W{0,4}(?:reasoning|thinking|thoughts?)\b/iy,
    closing: /<\/details>/iy,
    closesAlone: false,
  },
];

function anyMark(blocks: Block[]): string {
  return blocks.flatMap(({ opening, closing }) => [opening.source, closing.source]).join('|');
}

const mayReason = new RegExp(anyMark(allBlocks), 'i');
const framing = new RegExp(`^\\s*(?:${framingTokens.source})|(?:(?:${framingTokens.source})\\s*){1,3}$`, 'gi');
const markOnNewLine = new RegExp(`\\n(?:${modelBlocks.map(({ closing }) => closing.source).join('|')})`, 'i');

/** Parts a reply from the reasoning that a model opens it with. Any later mark is the reply's own text. */
export function withoutOpeningReasoning(reply: string): Answer {
  return without(reply, modelBlocks, false);
}

/** Removes every block of reasoning, for a reply that is to be checked. */
export function withoutReasoning(reply: string): Answer {
  return without(reply, allBlocks, true);
}

/** A mark within a JSON value, a code fence or a sentence is content, and stays. */
function without(reply: string, blocks: Block[], anywhere: boolean): Answer {
  if (!mayReason.test(reply) || isJsonString(reply)) return { text: reply, reasoning: [], unfinished: false };
  const landmarks = new RegExp(`(${anyMark(blocks)})|[{[]|^[ \\t]*(?:\`\`\`|~~~)`, 'gim');
  const thoughts: string[] = [];
  const mentioned = new Set<Block>();
  let work = bounds.passes * reply.length;
  let kept = '';
  let keptTo = 0;
  let isOpening = true;
  for (let found = landmarks.exec(reply); found; found = landmarks.exec(reply)) {
    const [from, to] = [found.index, landmarks.lastIndex];
    if (found[1] === undefined) {
      if (work < 0) continue;
      const content = contentAt(reply, from);
      work -= content.work;
      landmarks.lastIndex = Math.max(to, content.end);
      continue;
    }
    const before = reply.slice(keptTo, from);
    isOpening &&= unframed(before).trim() === '';
    const opened = blocks.find(({ opening }) => matchAt(opening, reply, from));
    if (!opened) {
      const closed = blocks.find(({ closing }) => matchAt(closing, reply, from))!;
      // A closing mark that answers an opening one in the text is text too.
      if (mentioned.delete(closed) || !closed.closesAlone || isMention(reply, from, to)) continue;
      if (thoughts.length > 0 && !anywhere) break;
      thoughts.push(kept + before);
      [kept, keptTo, isOpening] = ['', to, true];
      continue;
    }
    const isWorded = /^\p{L}/u.test(found[1]);
    const isPlaced = isOpening || (anywhere && !isWorded && standsApart(reply, from));
    const closing = isPlaced && work >= 0 ? closingOf(opened, reply, to) : undefined;
    if (isPlaced && !closing) work -= reply.length - to;
    if (!closing && (!isPlaced || isWorded || startsSentence(reply, to))) {
      if (!isWorded) mentioned.add(opened);
      isOpening = false;
      continue;
    }
    kept += before;
    thoughts.push(reply.slice(to, closing?.from));
    if (!closing) return answerOf(kept, thoughts, true);
    keptTo = landmarks.lastIndex = closing.to;
  }
  return thoughts.length > 0
    ? answerOf(kept + reply.slice(keptTo), thoughts, false)
    : { text: reply, reasoning: [], unfinished: false };
}

function answerOf(text: string, thoughts: string[], unfinished: boolean): Answer {
  return {
    text: unframed(text).replace(/^(?:\s*\n| +)/, ''),
    reasoning: thoughts.map(unframed),
    unfinished,
  };
}

function unframed(text: string): string {
  return text.replace(framing, '');
}

function isJsonString(reply: string): boolean {
  return reply.startsWith('"') && parseWholeJson(reply)?.liberties.size === 0;
}

/** The end of the block whose opening mark ends at `start`. Reasoning may itself talk of its closing mark. */
function closingOf({ closing }: Block, reply: string, start: number): { from: number; to: number } | undefined {
  const marks = new RegExp(closing.source, 'gi');
  marks.lastIndex = start;
  let first: { from: number; to: number } | undefined;
  for (let count = 0, found; count < bounds.mentions && (found = marks.exec(reply)); count++) {
    const place = { from: found.index, to: marks.lastIndex };
    if (!isMention(reply, place.from, place.to)) return place;
    first ??= place;
  }
  const isTalk = first && startsSentence(reply, start) && goesOn(reply, first.to);
  return isTalk ? undefined : first;
}

/** "`</think>`", "It ends with </think>.", "</think> is a tag". */
function isMention(text: string, from: number, to: number): boolean {
  const before = text.slice(Math.max(0, from - 8), from);
  if (/^(?:``|""|''|“”|\(\)|\*\*)$/.test(`${before.at(-1)}${text[to]}`)) return true;
  if (matchAt(/\s{0,9}(?:[{[]|```)/y, text, to)) return false;
  if (/(?:\b(?:an?|the|is|as|with|by|at|for|and|or|like|before|after|tag|token)|:) $/i.test(before)) return true;
  if (/[\p{L},] $/u.test(before)) return goesOn(text, to);
  return /(?:^|\s)$/.test(before) && startsSentence(text, to);
}

function goesOn(text: string, at: number): boolean {
  return matchAt(/ \p{Ll}+,? \S|[,.;:?)]/uy, text, at) !== null;
}

/** Whether the mark that ends here is the subject of a sentence: "<think> is", "<think> tags", "<think> opens". */
function startsSentence(text: string, at: number): boolean {
  return (
    matchAt(/ (?!this|yes|lets)(?:is|are|and|or|can|will|must|tag|token|[a-z]{2,}s)[ ,]|[,.;:] /y, text, at) !== null
  );
}

function standsApart(text: string, at: number): boolean {
  return startsLine(text, at) || /[.!?}\]。>] ?$/.test(text.slice(Math.max(0, at - 2), at));
}

/** The end of the value or closed fence that starts here; failing that, the start. */
function contentAt(text: string, from: number): { end: number; work: number } {
  if (text[from] === '{' || text[from] === '[') {
    const parsed = parseJson(text, from);
    if (!parsed.stop) return { end: parsed.at, work: parsed.work };
    if (!startsLine(text, from) || !looksLikeJson(text, from)) return { end: from, work: parsed.work };
    // A broken value may be a draft that the end of the reasoning interrupts, but that mark would start a line.
    const stretch = text.slice(from, lineEndAt(text, parsed.at));
    const interrupted = stretch.search(markOnNewLine);
    return { end: from + (interrupted < 0 ? stretch.length : interrupted), work: parsed.work + stretch.length };
  }
  const fence = fenceAt(text, from);
  return { end: fence?.closed ? fence.to : from, work: (fence?.to ?? from) - from };
}
