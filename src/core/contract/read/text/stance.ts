import type { Candidate } from '../candidate.ts';
import * as cues from './cues.ts';
import { otherLanguages } from './languages.ts';

// Whether prose puts a value forward as its answer. It can deny one in more ways than can be listed, so these
// patterns give the forms that affirm one, and the few classes of words that take such a form back.

const negation = /\b(?:not|no|never|neither|nor|none|cannot|hardly)\b|n['’]t\b/i;
const condition =
  /\b(?:if|unless|whether|provided that|assuming|suppos(?:e|ing)|depend\w*|had (?:it|the|they))\b|[?？]/i;
const doubt = /\b(?:maybe|perhaps|possibly|probably|arguably|might|may|could|either|otherwise)\b/i;
const contrast = /\b(?:but|however|(?:al)?though|except|instead|actually)\b/i;
const fault =
  /\b(?:wrong|incorrect|invalid|false|untrue|bad|rejected|discarded|excluded|previous|old|draft|made-up|hypothetical)\b/i;
/** What follows is someone else's words, or only a form. */
const report =
  /\b(?:says|said|reads|wr(?:ites|ote)|(?<!you )sent|typed|(?<!^|the )(?:claim|quote)[sd]|contain(?:s|ed)|includes|looks? like|avoid|ignore)(?: this(?: \w+)?| the following)?$|^(?:(?:the|expected|required|output) ){0,2}(?:format|schema|input)(?: is| was)?$/i;

const handover = /^(?:\p{L}+, )?(?:here|below)\b/iu;
const introduction =
  /^(?:voici|hier\b|aquí|aqui|ecco|вот)|\b(?:answer|result|output|response|verdict|json|yaml|following|based on|according to|I (?:have )?(?:found|\w+ed))\b|\b(?:is|are)$|^\p{L}+(?: \p{L}+)?$|以下|如下|结果|結果|答案|다음/iu;
/** What may stand before a list or an object in its own sentence. */
const subject =
  /^(?:(?:so|thus|therefore|sure|okay|ok),? ?)?(?:json|(?:the|my|its?|they) (?:[\p{L}-]+ ){0,4}(?:is|are)|here(?: it is| you go|(?: is| are|['’]s)(?: \p{L}+){0,4})|(?:I|we) (?:get|got|found))?$|(?:結果|答え)は$|(?:结果|答案)[是为]$/iu;
/** What may stand after it: the end of the sentence, another value, a reason, or "is the answer". */
const predicate =
  /^[`*]*[ \t\r]*(?:$|[\n.!。<{[}\]]|\/\/|[,;]\s*(?:$|[\n{[])|(?:and|or) [{[]|\p{Lu}|です|,? ?(?:as|because|since)\b|is (?:the|my) (?:answer|result)\.?$)/u;
/** A sentence that gives an answer in words. */
const verdict =
  /(?:^|[\n.!])[ *#]{0,9}(?:(?:the|my|final|actual|real|correct) ){0,3}(?:(?:answer|verdict|decision) is|(?:answer|verdict|decision|result)\**:)\W*\w/i;

/** How a sentence about the matter begins, and one that may be about the value instead. */
const aboutMatter =
  /^(?:(?:the|they|there|he|she|both|all|customer|user)[ '’]|(?:reason(?:ing)?|explanation|rationale|justification|confidence):)/i;
const aboutValue = /^(?:it|this|that|the above)\b/i;

/** The sentence that leads up to a value, less its marks. It is empty if it has ended, and points to nothing ahead. */
function introOf(lead: string): string {
  const sentence = cues.lastSentence(lead.replace(/<\w+>|[*#]|`+\w*\s*$|^\s*\{$/g, '')).trim();
  if (!/[.!。]$/.test(sentence)) return sentence;
  return /^here\b|\b(?:following|below)\b|\bthis\.$/i.test(sentence) ? `${sentence.slice(0, -1)}:` : '';
}

/** Whether words deny what they introduce, make it depend on something, or give it as someone else's. */
export function disowns(words: string): boolean {
  const intro = words.replace(/\s*[:：.]$/, '');
  // In "Here are the invalid rows", the fault is that of what was asked for.
  const faulted = handover.test(intro)
    ? (/\S+ (?:answer|reply|verdict|output|record|one)$/i.exec(intro)?.[0] ?? '')
    : intro;
  return (
    [negation, condition, report, otherLanguages.denial].some((pattern) => pattern.test(intro)) ||
    (!handover.test(intro) && /\b(?:going to|about to|tempt\w+|might|maybe|perhaps)\b/i.test(intro)) ||
    (fault.test(faulted) && !/\b(?:corrected|fixed)\b/i.test(intro)) ||
    cues.announcesIllustration(intro)
  );
}

/** Whether a list or an object is put forward as the answer, and is not merely shown or spoken of. */
export function presents({ form, inline }: Candidate, lead: string, tail: string): boolean {
  const written = introOf(lead);
  const intro = written.replace(/\s*[:：=]$/, '');
  // In "I cannot open it, but from the card:" and "those that are not in stock:", the denial is of something else.
  const clause = intro.replace(
    /^.*\bbut\b|^(?:since|because|as) [^,]*,|(?:\(|(?<=s |one )(?:that|which|who) |with ).*/gi,
    '',
  );
  const next = firstSentence(tail.trim());
  const isDisownedAfter = /^(?:this|that|the above) (?:is|was|would be) /i.test(next) && disowns(next);
  if (disowns(clause.trim()) || isDisownedAfter || verdict.test(tail) || isWithinDraft(tail)) return false;
  if (isQuoted(lead)) return false;
  if (form === 'outline') return true;
  if (inline ? !predicate.test(tail) : /^(?:is|was|would|if|[Bb]ut)\b/.test(next)) return false;
  if (inline && intro === written) return subject.test(intro);
  // A value that the reply goes on from may be one that it discusses.
  const isLast = !/\p{L}/u.test(tail.replace(/<[^<>]*>/g, '')) || cues.signsOff(next);
  return isLast || intro === '' || handover.test(intro) || introduction.test(intro);
}

/** Whether a bare value may follow these words: they have ended, or they call it by a `name` of the answer. */
export function leadsToAnswer(lead: string, name: string): boolean {
  const intro = introOf(lead);
  const calls = new RegExp(`^(?:here(?: is|['’]s) )?(?:the |my )?${name}(?: is)?:?$|\\b(?:so|therefore):$`, 'iu');
  return intro === '' || calls.test(intro);
}

/** Whether the words that follow a bare value only give its reasons. */
export function explains(tail: string, isYesOrNo: boolean): boolean {
  const [, joint = '', rest = ''] = /^([\s.!。,;:()—–-]*)([^]*)$/.exec(tail.replace(/\*|\n```$/g, ''))!;
  if (rest === '' || cues.signsOff(rest)) return !/[:,]/.test(joint);
  if (isWithinDraft(rest)) return false;
  const first = firstSentence(rest);
  if (condition.test(first) || otherLanguages.hedge.test(first) || verdict.test(`\n${rest}`)) return false;
  const isClause = /^(?:[^\s,:]+ ){2}\S/.test(first) && !/^(?:I|not|no|but|only|however|just)\b/i.test(first);
  if (isYesOrNo) {
    // "No." before a number or a code is short for "number".
    const isAbbreviation = joint.trim() === '.' && /^(?:\S*\d|of )/.test(rest);
    const isPlain = isClause || aboutValue.test(first) || /^(?:absolutely|definitely)\W*$/i.test(first);
    return isPlain && !isAbbreviation && !doubt.test(first) && !contrast.test(first);
  }
  if (/^(?:because|since|as) (?!a |such\b)/i.test(first)) return !contrast.test(first);
  if (joint.includes(':')) return false;
  // After a dash or a bracket the value may be only a label, as in "Urgent - the sender does not think so".
  if (!/[.!。\n]/.test(joint))
    return aboutMatter.test(first) && ![negation, doubt, contrast].some((it) => it.test(first));
  if (aboutValue.test(first)) return !/^that\b/i.test(first) && !disowns(first);
  // With no full stop, it may be a heading.
  return aboutMatter.test(first) || (isClause && /[.!]/.test(joint));
}

/** Whether a value's own line is in a block quote, or its label follows words such as "The note says:". */
function isQuoted(lead: string): boolean {
  const [before = '', line = ''] = `\n${lead}`.split('\n').slice(-2);
  return line.startsWith('>') || (line.trim() !== '' && before.trimEnd().endsWith(':') && disowns(introOf(before)));
}

/** Whether the next mark after a value closes a draft or an example, though it is no mark of any model that we know. */
function isWithinDraft(tail: string): boolean {
  const mark = /[<[][\w|/:]{0,20}(?:think|thought|reason|scratch|draft|example|quote)[\w|/:]{0,20}[>\]]/i.exec(tail);
  return /\/|end/i.test(mark?.[0] ?? '');
}

/** Whether a sentence leaves open what it speaks of. */
export function wavers(sentence: string): boolean {
  return condition.test(sentence) || doubt.test(sentence);
}

export function denies(sentence: string): boolean {
  return negation.test(sentence);
}

export function sentencesOf(text: string): string[] {
  return text.split(/(?<=[.!?])\s|\n/);
}

function firstSentence(text: string): string {
  return sentencesOf(text)[0]!;
}
