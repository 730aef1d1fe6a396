// A request as the router reads it: the person's own words, and the kinds of thing that they pasted.

import { normalizeSource } from '../../core/base/source.ts';
import { machineKind } from '../rough/machine-text.ts';

export interface Word {
  /** In lower case, with contractions spelt out. */
  text: string;
  /** As it was typed. Empty for the second half of a contraction. */
  typed: string;
  /** Counts up. A cue does not reach from one into the next. */
  sentence: number;
  /** Only politeness comes before it in its clause. */
  opens: boolean;
}

/** Each as a reason names it. */
export const pastedKinds = {
  '<code>': 'pasted code',
  '<diff>': 'a pasted diff',
  '<tests>': 'pasted tests',
  '<config>': 'pasted configuration',
  '<trace>': 'a pasted error',
  '<log>': 'a pasted log',
};
export type Pasted = keyof typeof pastedKinds;

export interface Request {
  words: Word[];
  pasted: Pasted[];
  /** More was said than was read, so a few words are less likely to be the point. */
  isLong: boolean;
}

/** People ask before or after what they paste, so only the two ends are read, and size costs nothing. */
const head = { characters: 2500, words: 70 };
const tail = { characters: 1200, words: 30 };
const mostLines = 200;

// eslint-disable-next-line no-control-regex -- What a terminal printed keeps its escapes when it is piped.
const colourCodes = /\x1b\[[\d;]*m/g;
const fence = /^\s*(?:```|~~~)/;
const signs: [Pasted, RegExp][] = [
  ['<diff>', /^diff --git |^@@ -\d|^\+\+\+ \S/],
  [
    '<tests>',
    /^\s*(?:(?:describe|it|test)(?:\.\w+)?[( ]['"`]|(?:async )?def test_|func Test|@Test\b|#\[test\]|\[(?:Fact|Test)\]|expect\(|(?:self\.)?assert[A-Z]\w+\()/,
  ],
  ['<config>', /^\s*(?:FROM \S+:|apiVersion:|resource "|server \{|services:$|"Effect":)/],
];
const inlineCode = /\w\([^()]*\)|[{}]|=>|[=!]=|`[^`]+`/;
const leadIn = /^[\p{L}'’,]+(?: [\p{L}'’,]+)+[:?] |^(?:[\p{L}'’,]+ ){3,}/u;
/** What opens a long request and points at the rest, which is then material: "Explain this:". */
const introduction = /^(?=.{0,200}\b(?:this|these|following|below)\b)(?!\W*you are|#).{1,250}?(?::(?=\s)|$)/i;

const politeness = new Set(
  'please can could would will you hey hi hello ok okay so just also now then and kindly quick quickly question pls plz u გთხოვ'.split(
    ' ',
  ),
);
const spelledOut: Record<string, string> = {
  cannot: 'can not',
  cant: 'can not',
  wont: 'will not',
  whats: 'what is',
  hows: 'how is',
  thats: 'that is',
  theres: 'there is',
  heres: 'here is',
  im: 'i am',
  ive: 'i have',
  weve: 'we have',
  "we're": 'we are',
  "it's": 'it is',
  pls: 'please',
  plz: 'please',
  u: 'you',
};
/** "Don't review it" asks for no review, while "don't know why it fails" refuses nothing. */
const refusal =
  /^\W*(?:please |but |and )*(?:(?:i )?(?:do not|don['’]?t) (?:want|need)|do not|don['’]?t|no need|not looking for|skip|never mind|ნუ|არ მინდა|არ მჭირდება)(?!\p{L})(?! (?:really |quite |even )?(?:know|understand|get|see|think|have|trust|like|forget)\b)/iu;

const needless = /^\W*no\b.*\b(?:needed|required|necessary|please)\W*$/i;

export function readRequest(request: string): Request {
  const pasted = new Set<Pasted>();
  const isCut = request.length > head.characters + tail.characters;
  const said = ownLines(normalizeSource(isCut ? request.slice(0, head.characters) : request), pasted);
  if (isCut) {
    const lines = normalizeSource(request.slice(-tail.characters)).split('\n');
    const afterFences = lines.findLastIndex((line) => fence.test(line)) + 1;
    said.push(...ownLines(lines.slice(afterFences || Math.min(1, lines.length - 1)).join('\n'), pasted));
  }
  const text = said.join('\n').normalize('NFC');
  const words = wordsOf(text);
  if (words.length <= head.words + tail.words) return { words, pasted: [...pasted], isLong: false };
  const lead = introduction.exec(text.split('\n', 1)[0]!)?.[0];
  if (lead) return { words: wordsOf(lead), pasted: [...pasted], isLong: false };
  // With sections, it is a finished prompt or a manual, whose every topic would look like a request.
  if (said.filter((line) => /^#+ /.test(line)).length > 2) return { words: [], pasted: [], isLong: true };
  words.splice(head.words, words.length - head.words - tail.words);
  return { words, pasted: [...pasted], isLong: true };
}

function ownLines(text: string, pasted: Set<Pasted>): string[] {
  const said: string[] = [];
  let isFenced = false;
  let followsMachine = false;
  for (const line of text.replace(colourCodes, '').split('\n', mostLines)) {
    if (!line.trim()) continue;
    if (fence.test(line) && !/\S```\s*$/.test(line)) {
      isFenced = !isFenced;
      continue;
    }
    const sign = signs.find(([, pattern]) => pattern.test(line))?.[0];
    const kind = machineKind(line);
    if (sign) pasted.add(sign);
    if (kind) pasted.add(kind === 'data' ? '<code>' : `<${kind}>`);
    else if (isFenced || inlineCode.test(line)) pasted.add('<code>');
    followsMachine = !!(sign ?? kind) || isFenced || (followsMachine && /^[\s+\-#/*)}\]]/.test(line));
    if (!followsMachine) said.push(line);
    else if (!isFenced && said.length === 0) said.push(...(leadIn.exec(line) ?? []));
  }
  return said;
}

export function wordsOf(text: string): Word[] {
  const words: Word[] = [];
  for (const [sentence, whole] of text.split(/[.?!](?:\s+|$)|\n/).entries()) {
    for (const clause of whole.split(/[,;:]\s|\s[-–—]\s|\s(?=(?:but|just)\s)/)) {
      if (refusal.test(clause) || needless.test(clause)) continue;
      let opens = true;
      for (const typed of clause.match(/\d+(?:[,.]\d+)+\p{L}*|[\p{L}\p{N}]+(?:['’]\p{L}+)?/gu) ?? []) {
        for (const [index, text] of spellOut(typed.slice(0, 40).toLowerCase().replace('’', "'")).entries()) {
          words.push({ text, typed: index ? '' : typed, sentence, opens });
          opens &&= politeness.has(text);
        }
      }
    }
  }
  return words;
}

function spellOut(word: string): string[] {
  const bare = word.replace("'", '');
  const known = [word, bare].find((form) => Object.hasOwn(spelledOut, form));
  if (known) return spelledOut[known]!.split(' ');
  const negated = /^(do|does|did|is|are|was|were|has|have|could|would|should)nt$/.exec(bare);
  return negated ? [negated[1]!, 'not'] : [word.replace(/'.*/, '')];
}
