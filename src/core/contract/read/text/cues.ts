/** What the prose around a value says of it. Each cue is given a bounded stretch of text. */

const hedge =
  /\b(?:if|unless|alternativ\w*|either|otherwise|maybe|perhaps|possibly|depend\w*|option|another|could|might|also|or|versus|vs|not sure|unsure|can['’]?t tell)\b|或者|如果|または/i;
const offer =
  /\b(?:alternativ\w*|option|if you|in case|depend\w*|either|another (?:possib|valid|way|read|interp)\w*)\b/i;
const firmCorrection =
  /\b(?:corrected|correction|correct (?:answer|version|one|value|json|output|result|list)|final (?:answer|version|json|output|result|list)|(?:revised|fixed|updated) (?:answer|version|json|output|result|list)|I meant|scratch that|(?:disregard|ignore) (?:that|the (?:above|previous|first))|let me (?:fix|correct|redo)|my (?:mistake|bad|error)|I (?:mis\w+|made an? (?:mistake|error))|that(?:['’]s| is| was) (?:wrong|incorrect|not right))\b|\b(?:revised|fixed|final):|更正|修正|訂正|抱歉|corrigé|corregid[oa]|korrigiert|korrektur/i;
const softCorrection =
  /\b(?:wait|oops|whoops|sorry|apolog\w+|actually|on second thought|should (?:be|have been|read))\b/i;
const withdrawal =
  /(?:^|[.!?\n]\s*)\W{0,4}(?:(?:oh|no|hmm|but),? )?(?:wait[,.!:—–…]|wait [-—]|oops\b|correction\b|on second thought|scratch that|actually,? (?:no|it|that|the|I)\b)|\b(?:(?:that|this|the above|my answer)(?:['’]s| is| was) (?:wrong|incorrect|not (?:right|correct))|I (?:misread|miscounted|made an? (?:mistake|error))|(?:disregard|ignore) (?:that|the above)|let me (?:fix|correct|redo|recalculate|recount))\b|^\W*or\b|\balternatively, (?:it|the)\b|\b(?:is|are|was) (?:just|only) (?:an example|a placeholder|placeholders)|更正|訂正/i;
const illustration =
  /\b(?:example|for instance|e\.g|template|placeholder|sample|would look like|you (?:gave|sent|provided|pasted|wrote)|(?:your|the|given) input(?: was| is)?:|original|first (?:draft|attempt|try)|draft:)|^\W*(?:input|before)\W*$/i;
const refusal =
  /\bI(?:['’]m| am)? (?:\w+ )?(?:can['’]?t|cannot|can not|won['’]t|unable to|not able to|will not) (?:\w+ )?(?:help|assist|comply|provide|do (?:that|this)|answer|access|open|see|read|fulfil+|complete|process|share|determine|tell|generate|create|write|extract|classify)\b|\bI (?:must|have to) (?:decline|refuse)|\bI (?:don['’]t|do not) (?:have (?:access|enough)|know\b|see (?:the|an?) )|\b(?:could|can) you (?:please )?(?:paste|provide|share|send|clarify|attach|tell me)|\bplease (?:paste|provide|attach|clarify)\b|\b(?:no \w+|nothing) (?:was|is|has been) (?:attached|provided)|\bI need (?:more|some more|additional) (?:info|detail|context)|无法(?:提供|回答|协助)/i;
const flatRefusal =
  /^(?:(?:I['’]m |I am )?sorry|I apologi[sz]e|unfortunately|as an AI[\w ]*)?[,.]? ?(?:but )?I(?:['’]m| am)? (?:can['’]?t|cannot|won['’]t|unable to|not able to) (?:(?:help|assist)(?: you)? with|comply with|fulfil+|do|answer|provide) (?:that|this|your)(?: request| information| question)?[.!]/i;

/** "If the date is European:", "Or perhaps:". */
export function hedges(prose: string): boolean {
  return hedge.test(prose);
}

/** "Wait, I missed one. Corrected:". */
export function announcesCorrection(lead: string): boolean {
  if (firmCorrection.test(lead)) return !offer.test(lead) && !/\bif\b/i.test(lastSentence(lead));
  return softCorrection.test(lead) && !hedge.test(lead);
}

/** "Sorry, that is wrong", said after a value. */
export function withdraws(tail: string): boolean {
  return withdrawal.test(tail);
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
  return /\b(?:schema|format|shape|structure|form|type)\b/i.test(lastSentence(lead));
}

/** "It is not", "instead of". */
export function denies(lead: string): boolean {
  return /(?:\bnot|n['’]t|\binstead of|\brather than)(?: be| return| use)?[\s`*:]*$/i.test(lead.slice(-40));
}

/** The model says that it cannot answer, or asks for what it lacks. */
export function refuses(prose: string): boolean {
  return refusal.test(prose);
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
