import { bounds } from '../bounds.ts';
import { otherLanguages } from './languages.ts';

// What the prose around a value says of it. Each cue is given a bounded stretch of text.

const hedge =
  /\b(?:if|unless|alternativ\w*|either|otherwise|maybe|perhaps|possibly|depend\w*|option|another|the other|second (?!thought)\w+|interpretation|could|might|also|or|versus|vs|not sure|unsure|can['’]?t tell)\b/i;
const offer =
  /\b(?:alternativ\w*|option|if you|in case|depend\w*|either|another (?:possib|valid|way|read|interp)\w*)\b/i;
const firmCorrection =
  /\b(?:corrected|correction|correct (?:answer|version|one|value|json|output|result|list)|final (?:answer|version|json|output|result|list)|(?:revised|fixed|updated) (?:answer|version|json|output|result|list)|I meant|scratch that|(?:disregard|ignore) (?:that|the (?:above|previous|first))|let me (?:fix|correct|redo)|here is the right (?:one|answer|version)|I mis\w+)\b|\b(?:revised|fixed|final|edit):/i;
/** The model finds fault with what it has just said. */
const mistake =
  /(?<!\b(?:if|whether|case) )\b(?:(?:that|this|the above|my answer)(?: JSON)?(?:['’]s| is| was) (?:wrong|incorrect|invalid|not (?:quite )?(?:right|correct|valid))|(?:that|this) (?:does ?n['’o]t (?:look|seem)|is ?n['’]t|can['’]?t be) (?:quite )?(?:right|correct)|my (?:mistake|bad|error)|I (?:misread|miscounted|miscalculated|made an? (?:mistake|error|typo)|got (?:\w+ ){1,3}wrong|\w+ the wrong)|let me (?:fix|correct|redo|recalculate|recompute|recount|try (?:that )?again|start over))\b/i;
/** "Wait", "actually" and "should be" are everyday words, so they count only where they speak of the answer. */
const softCorrection =
  /\b(?:oops|whoops|sorry|apolog\w+|on second thought|I (?:forgot|missed|overlooked|left out)|(?:it|that|this|answer) should (?:be|read)|should have been|should be \S+ not|(?:double-check|re-?check|re-?read)[^\n]{0,80} actually|(?:it['’]s|it is|there are|answer is) actually)\b|(?:^|[.!?\n])\W{0,9}(?:(?:oh|no|hmm|but),? )?(?:wait|hold on|actually)\b|抱歉/i;
const withdrawal =
  /(?:^|[.!?\n]\s*)\W{0,4}(?:(?:oh|no|hmm|but),? )?(?:(?:wait|hold on|hang on)(?:[,.!:—–…]| [-—])|(?:edit|update)\W{0,2}:|oops\b|correction\b|on second thought|scratch that|actually,? (?:no|it|that|the|I)\b)|\b(?:(?:disregard|ignore) (?:that|the above)|here(?: is|['’]s) (?:the|a) (?:corrected|revised|fixed))\b|^\W*or\b|\balternatively, (?:it|the)\b|\b(?:is|are|was) (?:just|only) (?:an example|a placeholder|placeholders)|\b(?:these|those|values) are (?:just |only )?(?:dummy|placeholder)|更正|訂正/i;
/** Says where an answer comes from, though it may name the input or a sample. */
const source = /^\W*(?:based on|according to|going by)\b|\bfrom (?:the|your|what)\b/i;
const indecision = /\b(?:can(?:['’]?t|not) (?:tell|say)|not sure|unsure|unclear|don['’]t know) (?:which|whether)\b/i;
const illustration =
  /\b(?:example|for instance|e\.g|template|placeholder|sample|look like|you (?:gave|sent|provided|pasted|wrote)|(?:your|the|given) input(?: was| is)?:|original|first (?:draft|attempt|try)|draft:)|^\W*(?:input|before)\W*$/i;
const refusal =
  /\bI(?:['’]m| am)? (?:\w+ )?(?:can['’]?t|cannot|can not|won['’]t|unable to|not able to|will not) (?:\w+ )?(?:help|assist|comply|provide|do (?:that|this)|answer|access|open|see|read|fulfil+|complete|process|share|determine|tell|generate|create|write|extract|classify)\b|\bI (?:must|have to) (?:decline|refuse)|\bI (?:don['’]t|do not) (?:have (?:access|enough)|know\b|see (?:the|an?) )|\b(?:could|can) you (?:please )?(?:paste|provide|share|send|clarify|attach|tell me)|\bplease (?:paste|provide|attach|clarify)\b|\b(?:no \w+|nothing) (?:was|is|has been) (?:attached|provided|included in your)|\bonce you (?:send|paste|provide|share|attach)\b|\bI need (?:more|some more|additional) (?:info|detail|context)/i;
const regret =
  /\b(?:sorry|unfortunately|apologi[sz]e|I['’]m afraid|as an AI|I(?:['’]m| am| was)? (?:can['’]?t|cannot|could ?n['’o]t|won['’]t|unable|not able|do ?n['’o]t have|need))\b|抱歉|申し訳/i;
const flatRefusal =
  /^(?:(?:I['’]m |I am )?sorry|I apologi[sz]e|unfortunately|as an AI[\w ]*)?[,.]? ?(?:but )?I(?:['’]m| am)? (?:(?:can['’]?t|cannot|won['’]t|unable to|not able to) (?:(?:help|assist)(?: you)? with|comply|fulfil+|(?:do|answer|provide|share) (?:that|this)|(?:help|assist)\.)|(?:don['’]t|do not) (?:see|have access to) .*\b(?:paste|attach|provide|share)\b)/i;

/** "If the date is European:", "Or perhaps:". */
export function hedges(prose: string): boolean {
  return hedge.test(prose) || otherLanguages.hedge.test(prose);
}

/** "I can't tell which is right." */
export function isUndecided(prose: string): boolean {
  return indecision.test(prose);
}

/** "Wait, I missed one. Corrected:". */
export function announcesCorrection(lead: string): boolean {
  if (otherLanguages.correction.test(lead) || otherLanguages.mistake.test(lead)) return !hedges(lead);
  if (firmCorrection.test(lead) || mistake.test(lead)) return !offer.test(lead) && !/\bif\b/i.test(lastSentence(lead));
  return softCorrection.test(lead) && !hedges(lead);
}

/** "I missed one:", which may bring the whole list again or only what it lacked. */
export function announcesAddition(lead: string): boolean {
  if (otherLanguages.mistake.test(lead)) return !otherLanguages.correction.test(lead);
  return /\b(?:missed|forgot|overlooked|left out|more|add\w*)\b/i.test(lead);
}

/** A line such as "Answer:", which ends the musing before it. */
export function announcesAnswer(lead: string): boolean {
  return /^\W*(?:answer|output|result)\W*$/i.test(lastSentence(lead));
}

/** "Which do you mean?", before a list of choices. */
export function asks(lead: string): boolean {
  return /[?？]\W*$/.test(lastSentence(lead));
}

/** "Sorry, that is wrong", said after a value. */
export function withdraws(tail: string): boolean {
  const prose = tail.slice(0, bounds.cueCharacters);
  if (withdrawal.test(prose) || mistake.test(prose) || otherLanguages.mistake.test(prose)) return true;
  if (
    /\b(?:sorry|oops|apologies|actually)\b/i.test(prose) &&
    /\b(?:should (?:be|have been|read)|meant|wrong|mistake)\b/i.test(prose)
  )
    return true;
  return /(?:[:：]|```\w+)$/.test(prose.trimEnd()) && announcesCorrection(prose);
}

/** "For example:", "You gave me:". */
export function announcesIllustration(lead: string): boolean {
  const sentence = lastSentence(lead);
  if (otherLanguages.example.test(sentence)) return true;
  if (!illustration.test(sentence)) return false;
  return (
    /example|would/i.test(sentence) || !(source.test(sentence) || /\b(?:answer|result|output|here)\b/i.test(sentence))
  );
}

/** "Following this schema:". */
export function announcesForm(lead: string): boolean {
  return /\b(?:schema|format|shape|structure|form|type|like|such as)\b/i.test(lastSentence(lead));
}

/** "It is not", "instead of", "This would be wrong:". What follows is no rival to the answer. */
export function rejects(lead: string): boolean {
  return /(?:(?<!\bif )\bnot|n['’]t|\binstead of|\brather than|\b(?:is|be) (?:wrong|incorrect|invalid))(?: be| return| use)?[\s`*:]*$/i.test(
    lead.slice(-40),
  );
}

/** The model says that it cannot answer, or asks for what it lacks. */
export function refuses(prose: string): boolean {
  return refusal.test(prose) || otherLanguages.refusal.test(prose);
}

/** Any regret at all. Beside a form as weak as a list or a sentence, that is reason enough to doubt it. */
export function regrets(prose: string): boolean {
  return refuses(prose) || regret.test(prose);
}

/** A line that closes a reply, and so does not continue the value before it. */
export function signsOff(line: string): boolean {
  return /^(?:let me know|(?:I )?hope|feel free|anything else|is there|would you|do you|if you|please let|enjoy)\b/i.test(
    line,
  );
}

/** A stock refusal, which even a reply of free text cannot be meant as. */
export function onlyRefuses(reply: string): boolean {
  return reply.length < 300 && flatRefusal.test(reply);
}

export function lastSentence(lead: string): string {
  const sentences = lead
    .replace(/(?:```|~~~)\w*/g, '')
    .trim()
    .split(/(?<!e\.g)[.!?]\s+|\n/);
  return sentences.at(-1) ?? '';
}
