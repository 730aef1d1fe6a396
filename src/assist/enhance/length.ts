// "At most 100 words", "about 150", "three to five bullets": a limit on the reply, as a rule that is checked.

import { isBinding, negation, theReply, wantsCode } from './about-reply.ts';
import { isOfLastPart } from './requests.ts';
import { courtesy, isRequest, producing, questionWord, type Sentence } from './sentences.ts';

const measures = {
  word: (reply: string) => `words(${reply}).length`,
  sentence: (reply: string) => `sentences(${reply}).length`,
  paragraph: (reply: string) => `paragraphs(${reply}).length`,
  'bullet point': (reply: string) => `lists(${reply}).flat().length`,
  character: (reply: string) => `${reply}.length`,
};

export type Unit = keyof typeof measures;

export interface Limit {
  unit: Unit;
  least?: number;
  most?: number;
  /** The author's words. */
  phrase: string;
  /** They give one number, and mean its neighbourhood. */
  isRough?: boolean;
}

type Bound = 'most' | 'under' | 'least' | 'over' | 'about' | 'exactly';

const bounds: Record<Bound, string> = {
  most: 'at (?:the )?most|no (?:more|longer) than|up to|(?:a )?max(?:imum|\\.)?(?: length)?(?: of|:)?|within|(?:word )?limit(?: of| is|:)|<=|≤|or (?:less|fewer|under)|tops',
  under: 'under|below|(?:less|fewer|shorter) than|<',
  least: 'at least|no (?:less|fewer|shorter) than|(?:a )?min(?:imum|\\.)?(?: of|:)?|>=|≥|or more|\\+',
  over: 'over|above|(?:more|longer) than|exceed(?:ing|s)?',
  about: 'about|around|roughly|approx(?:imately|\\.)?|circa|close to|~|or so|-?ish',
  exactly: 'exactly|precisely',
};
const denied: Partial<Record<Bound, Bound>> = { over: 'most', under: 'least' };

const small = 'one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen'.split(
  ' ',
);
const tens = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const spelt = `(?:${tens.join('|')})(?:[- ](?:${small.slice(0, 9).join('|')}))?|${small.toReversed().join('|')}`;
const number = `\\d{1,3}(?:,\\d{3})+|\\d{1,6}|(?:a|${spelt}) (?:hundred|thousand)|${spelt}|a single`;
const anyBound = Object.values(bounds).join('|');
const limitPattern = new RegExp(
  `(?:(?<![a-z])(?<opens>${anyBound}|between|from) ?)?(?<![\\w.,$/-])(?<first>${number})(?:(?: ?[-–] ?| (?:to|or|and) )(?<second>${number}))?` +
    `(?<plus>\\+|-?ish)?[ -](?:(?:short|brief|concise|simple|clear|key|plain) )?(?<unit>word|sentence|paragraph|bullet(?:[ -]?point)?|char(?:acter)?)(?<plural>s?)\\b` +
    `(?: long)?(?:,? (?<closes>${anyBound})(?= ?(?:$|[.,;:!?)]|(?:and|about|on|for|please)\\b)))?`,
  'gi',
);

const whole = `(?:it|this|things|everything|${theReply}|the (?:summary|result|length|story|essay|email|post))`;
/** Words before a limit that make the reply its subject. */
const ofReply = new RegExp(
  `(?:^|[,;] |\\b(?:and|but) )${courtesy}(?:try to |you (?:must|should) |always |only )?(?:` +
    `(?:keep|limit|make|hold|restrict) (?:${whole}|to|yourself)(?: \\w+(?:,? (?:and|but))?,?){0,2}?(?: to| at)?|` +
    `(?:answer|reply|respond)(?: only)?(?: in| with| using)?|use|stay|be|go|aim for|be (?:brief|concise)|` +
    `${whole} (?:should|must|needs? to|has to|can|may)(?: be| have| contain| use)?|(?:target )?length|word count)[ ,:(]*$`,
  'i',
);
const namesReply = new RegExp(`\\b${theReply}\\b|^${courtesy}(?:always )?(?:answer|reply|respond)\\b`, 'i');
const asks = new RegExp(`^(?:${questionWord})\\b(?! (?:do|can|could|should|would) (?:i|we|you)\\b| to\\b| many)`, 'i');
const writes = new RegExp(`^${courtesy}(?:${producing})(?: me| us)? `, 'i');
const resizes =
  /\b(?:shorten|condense|cut|trim|reduce|expand|summari[sz]e|compress|boil|turn|rewrite|distill?|convert)\b/i;
const ofPart =
  /\b(?:each|every|per|apiece|titles?|headlines?|headings?|subject line|intro(?:duction)?|conclusion|sections?|captions?|followed by|(?:start|begin|end|finish|open|close)(?:s|ing)? with|includ(?:e|es|ing)|add|plus)\b/i;
/** "Five taglines of ten words" limits each of them. */
const severalThings = new RegExp(`^(?:(?!one |1 |a single )(?:${number})|some|several|a few|a list) `, 'i');
const anotherThing = new RegExp(`(?:\\band|\\bthen|,) (?:also |then )?(?:an?|${producing}|list|translate)\\b`, 'i');
const ofMaterial =
  /\b(?:this|these|that|those|the|my|our|his|her|their|following|first|last|next|is|are|was|has|have) $/i;

/** Below these a count is of things in the reply, or is meant exactly. */
const fewest = { characters: 30, roughWords: 15 };
const roughShare = 0.2;

export interface Lengths {
  limits: Limit[];
  /** The phrases of limits that contradict one another. */
  rivals: string[];
}

/** With `mustNameReply`, as in a prompt that asks for several things, a limit counts only if it says it is the reply's. */
export function findLimits(sentences: readonly Sentence[], mustNameReply: boolean): Lengths {
  if (sentences.some(({ plain }) => wantsCode(plain))) return { limits: [], rivals: [] };
  const found = sentences.flatMap((sentence) => {
    if (mustNameReply && (!namesReply.test(sentence.plain) || isOfLastPart(sentence.plain))) return [];
    const matches = [...sentence.plain.matchAll(limitPattern)];
    return matches.flatMap((match, at) => readLimit(sentence, match, matches[at - 1], !mustNameReply) ?? []);
  });

  const lengths: Lengths = { limits: [], rivals: [] };
  for (const unit of new Set(found.map((limit) => limit.unit))) {
    const all = found.filter((limit) => limit.unit === unit);
    const [least, most] = (['least', 'most'] as const).map((end) => [...new Set(all.flatMap((one) => one[end] ?? []))]);
    const phrases = [...new Set(all.map(({ phrase }) => phrase))];
    if (least!.length > 1 || most!.length > 1 || least![0]! > most![0]!) lengths.rivals.push(...phrases);
    else lengths.limits.push({ ...all[0]!, least: least![0], most: most![0], phrase: phrases.join('” and “') });
  }
  return lengths;
}

/** A sentence up to its first limit. */
function opening(plain: string): string {
  return plain.slice(0, Math.max(0, plain.search(limitPattern)));
}

function readLimit(
  sentence: Sentence,
  match: RegExpExecArray,
  previous: RegExpExecArray | undefined,
  isOneRequest: boolean,
): Limit | undefined {
  const { opens, first, second, plus, unit: noun, closes } = match.groups!;
  const unit = (Object.keys(measures) as Unit[]).find((each) => each.startsWith(noun!.slice(0, 4).toLowerCase()))!;
  const end = match.index + match[0].length;
  let bound = boundOf(opens) ?? boundOf(plus) ?? boundOf(closes);
  let before = sentence.plain.slice(0, match.index);
  let phrase = sentence.text.slice(match.index, end);

  // "At least 100 words and at most 200 words" are both about what the first is about.
  const between = previous && before.slice(previous.index + previous[0].length);
  const continues = !!bound && /^,? ?(?:and |but |of |in |\()?(?:not )?$/i.test(between ?? '.');
  const denial = /\b(?:do not|don['’]?t|never|not|without)(?: (?:write|use|go|be|make it|going|using))? $/i.exec(
    before,
  );
  if (denial) {
    bound = bound && denied[bound];
    if (!bound) return undefined;
    phrase = sentence.text.slice(denial.index, end);
    before = before.slice(0, denial.index);
  }
  if (continues) before = opening(sentence.plain);
  const after = sentence.plain.slice(end);
  if (!isBinding(sentence, before) || !isOfWhole(before, after, match, !!bound, isOneRequest)) return undefined;
  if (sentence.isItem && !before && !/\b(?:constraints|rules|requirements|guidelines|format)\b/i.test(sentence.under))
    return undefined;

  const [low, high] = [valueOf(first!), second && valueOf(second)];
  if (!low || (unit === 'character' && (high || low) < fewest.characters)) return undefined;
  if (high) {
    if (high <= low) return undefined;
    return { unit, phrase, least: bound === 'most' || bound === 'under' ? undefined : low, most: high };
  }
  const isCounted = unit === 'word' ? low < fewest.roughWords : unit !== 'character';
  // A number of characters is nearly always the room that there is.
  bound ??=
    /\b(?:limit|keep|restrict)\b/i.test(before) || unit === 'character' ? 'most' : isCounted ? 'exactly' : 'about';
  const slack = Math.max(1, Math.round(low * roughShare));
  const range = {
    most: { most: low },
    under: { most: Math.max(1, low - 1) },
    least: { least: low },
    over: { least: low + 1 },
    about: { least: Math.max(1, low - slack), most: low + slack, isRough: true },
    exactly: { least: low, most: low },
  }[bound];
  return { unit, phrase, ...range };
}

function isOfWhole(before: string, after: string, match: RegExpExecArray, isBound: boolean, isAlone: boolean): boolean {
  const { unit, plural } = match.groups!;
  if (negation.test(before.split(/[,;]/).at(-1)!) || ofPart.test(before)) return false;
  if (/^[^,.;]*\b(?:each|per|apiece|every|section)\b|^ (?:for|in|of) (?:the|your|its)\b/i.test(after)) return false;
  // "Five words that rhyme" and "eight-word bullets" count things.
  if (
    /^ (?:that|which|for|to|meaning|(?:start|begin|end)\w*|from)\b/i.test(after) &&
    /^word/i.test(unit!) &&
    !isBound &&
    !/\b(?:in|of) $/i.test(before)
  )
    return false;
  if (!plural && /^ (?:\w+ )?(?:bullet|\w+[^su\W]s\b)/i.test(after) && !/^ (?:on|about|of|for|to)\b/i.test(after))
    return false;
  if (anotherThing.test(after) && !/^,(?! (?:and )?then )/i.test(after)) return false;

  if (ofReply.test(before)) return true;
  if (/^(?:in |please |just |only |\()*$/i.test(before)) {
    const rest = after.replace(/^[, ]+/, '');
    const isFragment = /^(?:please|only|total|in total)?[.!)]*$/i.test(rest) || /^, /.test(after);
    return isRequest(rest) || asks.test(rest) ? isAlone : isFragment && !after.endsWith('?');
  }
  if (!isAlone || anotherThing.test(before) || ofMaterial.test(before)) return false;

  const object = writes.test(before) ? before.replace(writes, '') : undefined;
  if (object !== undefined && severalThings.test(object)) return false;
  if (object !== undefined && /^(?:an? (?:\w+,? )?|just |only )?$/i.test(object)) return true;
  const request = before.replace(/^[^,]*, (?=\w+ \w)/, (clause) =>
    isRequest(clause) || asks.test(clause) ? clause : '',
  );
  if (!isRequest(request) && !asks.test(request)) return false;
  if (
    /\b(?:how to|how (?:do|can) i|that (?:are|have|contain)|which (?:are|have))\b/i.test(before) &&
    !/\bin $/i.test(before)
  )
    return false;
  if (/\b(?:in|using|as)(?: just| only| an?)? $|[,(–—-] ?$/i.test(before) || /^within/i.test(match[0]))
    return !/\bhow to (?:write|say|fit|summari[sz]e)\b/i.test(before);
  if (/\b(?:to|into)(?: an?)? $/i.test(before)) return resizes.test(before);
  // "A story of 300 words", but not "a summary of a report of 300 words".
  return (
    /^an? (?!.*\b(?:an?|the|this|my|our|with(?= \w+ \w))\b)/i.test(object ?? '') &&
    (isBound || /\b(?:of|with) $/i.test(before))
  );
}

function boundOf(words: string | undefined): Bound | undefined {
  const kinds = Object.keys(bounds) as Bound[];
  return words ? kinds.find((kind) => new RegExp(`^(?:${bounds[kind]})$`, 'i').test(words)) : undefined;
}

function valueOf(written: string): number {
  if (/^\d/.test(written)) return Number(written.replaceAll(',', ''));
  return written
    .toLowerCase()
    .split(/[ -]/)
    .reduce((sum, word) => {
      if (word === 'hundred' || word === 'thousand') return sum * (word === 'hundred' ? 100 : 1000);
      if (word === 'a') return 1;
      return sum + (tens.includes(word) ? tens.indexOf(word) * 10 + 20 : small.indexOf(word) + 1);
    }, 0);
}

/** "At most 100 words". */
export function describeLimit({ unit, least, most }: Limit): string {
  const amount =
    least === most
      ? `Exactly ${most}`
      : least === undefined
        ? `At most ${most}`
        : most === undefined
          ? `At least ${least}`
          : `Between ${least} and ${most}`;
  return `${amount} ${unit}${(most ?? least) === 1 ? '' : 's'}`;
}

/** `reply` is the expression for the text that is measured. */
export function writeLimit(limit: Limit, reply: string): string {
  const { unit, least, most } = limit;
  const count = measures[unit](reply);
  const tests =
    least === most
      ? [`== ${most}`]
      : [least === undefined ? [] : `>= ${least}`, most === undefined ? [] : `<= ${most}`];
  const test = tests.flat().map((comparison) => `${count} ${comparison}`);
  return `@require ${test.join(' && ')} "${describeLimit(limit)}"`;
}

/** Whether one of these conditions measures the reply in that unit already. */
export function isMeasured(unit: Unit, conditions: readonly string[]): boolean {
  const marks = ['output', 'output.answer'].map((reply) => measures[unit](reply).replace(/\)\..*/, ''));
  return conditions.some((condition) => marks.some((mark) => condition.includes(mark)));
}
