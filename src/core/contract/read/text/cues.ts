import { bounds } from '../bounds.ts';

// What the prose around a value says of it. Each cue is given a bounded stretch of text.

const hedge =
  /\b(?:if|unless|alternativ\w*|either|otherwise|maybe|perhaps|possibly|depend\w*|option|another|the other|second (?!thought)\w+|interpretation|could|might|also|or|versus|vs|not sure|unsure|can['’]?t tell)\b|或者|如果|または/i;
const offer =
  /\b(?:alternativ\w*|option|if you|in case|depend\w*|either|another (?:possib|valid|way|read|interp)\w*)\b/i;
const firmCorrection =
  /\b(?:corrected|correction|correct (?:answer|version|one|value|json|output|result|list)|final (?:answer|version|json|output|result|list)|(?:revised|fixed|updated) (?:answer|version|json|output|result|list)|I meant|scratch that|(?:disregard|ignore) (?:that|the (?:above|previous|first))|let me (?:fix|correct|redo)|my (?:mistake|bad|error)|I (?:mis\w+|made an? (?:mistake|error))|that(?:['’]s| is| was) (?:wrong|incorrect|not right))\b|\b(?:revised|fixed|final):|更正|修正|訂正|抱歉|corrigé|corregid[oa]|korrigiert|korrektur/i;
const softCorrection =
  /\b(?:wait|oops|whoops|sorry|apolog\w+|actually|on second thought|I (?:forgot|missed|overlooked|left out)|should (?:be|have been|read))\b/i;
const withdrawal =
  /(?:^|[.!?\n]\s*)\W{0,4}(?:(?:oh|no|hmm|but),? )?(?:wait[,.!:—–…]|wait [-—]|oops\b|correction\b|on second thought|scratch that|actually,? (?:no|it|that|the|I)\b)|\b(?:(?:that|this|the above|my answer)(?:['’]s| is| was) (?:wrong|incorrect|not (?:right|correct))|I (?:misread|miscounted|made an? (?:mistake|error))|(?:disregard|ignore) (?:that|the above)|let me (?:fix|correct|redo|recalculate|recount))\b|^\W*or\b|\balternatively, (?:it|the)\b|\b(?:is|are|was) (?:just|only) (?:an example|a placeholder|placeholders)|更正|訂正/i;
const illustration =
  /\b(?:example|for instance|e\.g|template|placeholder|sample|look like|you (?:gave|sent|provided|pasted|wrote)|(?:your|the|given) input(?: was| is)?:|original|first (?:draft|attempt|try)|draft:)|^\W*(?:input|before)\W*$/i;
const refusal =
  /\bI(?:['’]m| am)? (?:\w+ )?(?:can['’]?t|cannot|can not|won['’]t|unable to|not able to|will not) (?:\w+ )?(?:help|assist|comply|provide|do (?:that|this)|answer|access|open|see|read|fulfil+|complete|process|share|determine|tell|generate|create|write|extract|classify)\b|\bI (?:must|have to) (?:decline|refuse)|\bI (?:don['’]t|do not) (?:have (?:access|enough)|know\b|see (?:the|an?) )|\b(?:could|can) you (?:please )?(?:paste|provide|share|send|clarify|attach|tell me)|\bplease (?:paste|provide|attach|clarify)\b|\b(?:no \w+|nothing) (?:was|is|has been) (?:attached|provided)|\bI need (?:more|some more|additional) (?:info|detail|context)|无法(?:提供|回答|协助)/i;
const regret =
  /\b(?:sorry|unfortunately|apologi[sz]e|I['’]m afraid|as an AI|I(?:['’]m| am| was)? (?:can['’]?t|cannot|could ?n['’o]t|won['’]t|unable|not able|do ?n['’o]t have|need))\b|抱歉|申し訳/i;
const flatRefusal =
  /^(?:(?:I['’]m |I am )?sorry|I apologi[sz]e|unfortunately|as an AI[\w ]*)?[,.]? ?(?:but )?I(?:['’]m| am)? (?:(?:can['’]?t|cannot|won['’]t|unable to|not able to) (?:(?:help|assist)(?: you)? with|comply|fulfil+|(?:do|answer|provide|share) (?:that|this)|(?:help|assist)\.)|(?:don['’]t|do not) (?:see|have access to) .*\b(?:paste|attach|provide|share)\b)/i;

/** "If the date is European:", "Or perhaps:". */
export function hedges(prose: string): boolean {
  return hedge.test(prose);
}

/** "Wait, I missed one. Corrected:". */
export function announcesCorrection(lead: string): boolean {
  if (firmCorrection.test(lead)) return !offer.test(lead) && !/\bif\b/i.test(lastSentence(lead));
  return softCorrection.test(lead) && !hedge.test(lead);
}

/** "I missed one:", which may bring the whole list again or only what it lacked. */
export function announcesAddition(lead: string): boolean {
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
  if (withdrawal.test(prose)) return true;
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
  return (
    illustration.test(sentence) &&
    (/example|would/i.test(sentence) || !/\b(?:answer|result|output|here)\b/i.test(sentence))
  );
}

/** "Following this schema:". */
export function announcesForm(lead: string): boolean {
  return /\b(?:schema|format|shape|structure|form|type|like|such as)\b/i.test(lastSentence(lead));
}

/** "It is not", "instead of". */
export function denies(lead: string): boolean {
  return /(?:\bnot|n['’]t|\binstead of|\brather than)(?: be| return| use)?[\s`*:]*$/i.test(lead.slice(-40));
}

/** The model says that it cannot answer, or asks for what it lacks. */
export function refuses(prose: string): boolean {
  return refusal.test(prose);
}

/** Any regret at all. Beside a form as weak as a list or a sentence, that is reason enough to doubt it. */
export function regrets(prose: string): boolean {
  return refusal.test(prose) || regret.test(prose);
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

function lastSentence(lead: string): string {
  const sentences = lead
    .replace(/(?:```|~~~)\w*/g, '')
    .trim()
    .split(/(?<!e\.g)[.!?]\s+|\n/);
  return sentences.at(-1) ?? '';
}
