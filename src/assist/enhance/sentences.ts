// What a prompt asks in its own voice, a sentence at a time.

import type { Range } from '../../core/base/diagnostic.ts';
import type { Item } from '../../core/syntax/ast.ts';

export interface Sentence {
  /** As written, less a list's marker. */
  text: string;
  /** The same length as `text`, with what is quoted, code or a placeholder blotted out. */
  plain: string;
  /** It is an item of a list. */
  isItem: boolean;
  /** The last line above it that ends in a colon or is a heading, if only a list stands between. */
  under: string;
  /** The source from its end on, as far as a list of fields may reach. */
  following: string;
}

/** Directives whose text is the author's request too. */
const speaking = new Set(['role', 'system', 'description', 'constraint', 'style', 'step']);
const quoted = /"[^"]*"|“[^“”]*”|`[^`]*`|\{\{[^{}]*\}\}|(?<![\p{L}\p{N}])['‘](?:[^'‘’]|(?<=\w)['’](?=\w))*['’](?!\w)/gu;
const sentenceEnd = /(?<=[.!?])(?<!\b(?:e\.g|i\.e|vs|approx|max|min|Mrs?|Ms|Dr|St)\.)\s+/gi;
const marker = /^(?:[-*+•]|\d+[.)])\s+/;
const showsExamples = /\b(?:examples?|e\.g|for instance|samples?|such as|like this)\b/i;
/** No instruction is longer, and the patterns that read one need not be linear. */
const longestSentence = 600;
const longestFollowing = 2000;

/** Verbs that open a request, in the source of a pattern. */
export const producing =
  'write|draft|compose|create|generate|produce|give|provide|make|prepare|send|suggest|offer|come up with|need|want|like';
export const requesting =
  `${producing}|explain|describe|summari[sz]e|outline|compare|contrast|list|tell|show|define|discuss|analy[sz]e|review|` +
  'answer|reply|respond|rewrite|rephrase|paraphrase|shorten|condense|cut|trim|reduce|expand|translate|extract|classify|' +
  'identify|find|recommend|evaluate|assess|convert|turn|return|output|format|put|sum|name|proofread|fix|check|calculate|rank|sort|pull';
/** The courtesies that may stand before such a verb. */
export const courtesy =
  "(?:(?:please|kindly|also|then|now|just|and|first|next|finally|briefly|(?:can|could|would|will) you|i(?:['’]d| would)?(?: (?:need|want|like) you to)?|your (?:task|job) is to|help me(?: to)?),? )*";
export const questionWord = 'what|why|how|when|where|who|which';

const opensRequest = new RegExp(`^${courtesy}(?:${requesting})\\b`, 'i');

export function isRequest(plain: string): boolean {
  return opensRequest.test(plain);
}

const ofManner = new RegExp(
  `^${courtesy}(?:(?:answer|reply|respond|write|output) (?:in|as|with|only)|(?:make|format) (?:it|sure|the|your)|` +
    `(?:give|return|put|provide|output) (?:it|(?:the|your) (?:answer|result|reply|response|output)|(?:only |an? )*(?:json|yaml)))\\b`,
  'i',
);

/** It says how to reply, and is no part of the work. */
export function isOfManner(plain: string): boolean {
  return ofManner.test(plain);
}

/** Those outside `pasted`, fences, conditions, examples and cases. `isOurs` tells a line that Enhance wrote. */
export function sentencesOf(
  source: string,
  items: readonly Item[],
  pasted: readonly Range[],
  isOurs: (line: string) => boolean,
): Sentence[] {
  const found: Sentence[] = [];
  let under = '';
  for (const { from, to } of linesOf(source, items, isOurs).flatMap((line) => outside(line, pasted))) {
    const line = source.slice(from, to).trim().replaceAll('\n', ' ');
    const isItem = marker.test(line);
    const isHeading = /^#+ /.test(line);
    const text = line.replace(marker, '');
    const isShown = showsExamples.test(under) || /^(?:>|(?:input|output|q|a|user|assistant):.*[.?]$)/i.test(line);
    if (!isShown || isHeading) {
      const plain = text.replace(quoted, (quotation) => '¤'.repeat(quotation.length));
      let start = 0;
      for (const end of [...plain.matchAll(sentenceEnd), { index: plain.length, 0: '' }]) {
        const rest = text.slice(end.index, end.index + longestFollowing) + source.slice(to, to + longestFollowing);
        if (end.index > start && end.index - start <= longestSentence) {
          const [written, blotted] = [text.slice(start, end.index), plain.slice(start, end.index)];
          found.push({ text: written, plain: blotted, isItem, under: isItem ? under : '', following: rest });
        }
        start = end.index + end[0].length;
      }
    }
    if (isHeading || (!isItem && /:\**$/.test(line))) under = line.slice(-200);
    else if (!isItem && !under.startsWith('#')) under = '';
  }
  return found;
}

/** Lines of text, with those that a wrap broke in mid-sentence joined. */
function linesOf(source: string, items: readonly Item[], isOurs: (line: string) => boolean): Range[] {
  const lines: Range[] = [];
  for (const item of items) {
    if (item.kind === 'directive' && speaking.has(item.name) && !isOurs(source.slice(item.from, item.args.to))) {
      if (item.text) lines.push({ from: item.text.from, to: item.text.to });
      for (const line of linesOf(source, item.block, isOurs)) lines.push(line);
    }
    if (item.kind !== 'text' || item.fenced) continue;
    const last = lines.at(-1);
    const isWrapped =
      last?.to === item.from - 1 &&
      last.to - last.from > 60 &&
      /[\w,]\n[a-z\d](?![.)] )/.test(source.slice(last.to - 1, item.from + 3));
    if (isWrapped) last.to = item.to;
    else lines.push({ from: item.from, to: item.to });
  }
  return lines;
}

function outside(line: Range, pasted: readonly Range[]): Range[] {
  const parts: Range[] = [];
  let { from } = line;
  for (const piece of pasted.filter((piece) => piece.from < line.to && piece.to > line.from)) {
    parts.push({ from, to: piece.from });
    from = piece.to;
  }
  return [...parts, { from, to: line.to }].filter((part) => part.to > part.from);
}
