// Whether a prompt asks for one thing. Where it asks for more, a length or a form may be meant for a part.

import { courtesy, isOfManner, isRequest, questionWord, type Sentence } from './sentences.ts';

/** These say that something comes after something else. */
const laterStage = /\b(?:then|afterwards?|after (?:that|this|which)|followed by|finally|lastly|at the end)\b/i;

const joint = /; |,? (?:and|plus|as well as|along with|together with|before) |, | [-–—] /i;
const determiner = 'an?|the|this|that|these|those|my|our|your|its|their|some|it|them|me|us|one|two|three|five|\\d+';
/** No order to produce something starts with one of these. */
const otherOpener = new RegExp(
  `^${courtesy}(?:${determiner}|${questionWord}|i|we|you|he|she|they|here|there|is|are|was|` +
    'in|on|at|between|as|of|for|from|to|by|with|within|under|about|around|if|but|so|or|no|not|max|\\w+ing|given|' +
    // They say how to reply, or prepare for the work.
    'keep|limit|use|be|stay|aim|do|don|avoid|skip|ignore|read|consider|take|imagine|suppose|assume|act|pretend)\\b',
  'i',
);
/** By its build, since no list has every verb: "critique the plan", "title it". */
const order = new RegExp(`^${courtesy}\\p{L}+ (?:(?:${determiner})\\b|¤)`, 'iu');
/** "Explain in 50 words" has nothing of its own to explain. */
const objectless = new RegExp(`^${courtesy}\\w+(?: briefly)? (?:in|using|as|within) `, 'i');
const question = new RegExp(`^(?:${questionWord})\\b`, 'i');
const secondPiece =
  /\b(?:and|plus|with|as well as) an? (?:\S+ ){0,2}(?:summary|abstract|recap|tl;?dr|title|caption)\b/i;

function asksForSomething(clause: string): boolean {
  if (isOfManner(clause) || objectless.test(clause)) return false;
  // "Name" alone is a field, and not an order.
  return (isRequest(clause) && /\w [\w¤]/.test(clause)) || (order.test(clause) && !otherOpener.test(clause));
}

/** "Then answer in a word" names the reply, and means its end. */
export function isOfLastPart(plain: string): boolean {
  return laterStage.test(plain) || /\bfinal\b/i.test(plain);
}

export function asksSeveralThings(sentences: readonly Sentence[]): boolean {
  const asked = sentences.flatMap(({ plain }) => {
    const clauses = plain.split(joint);
    const own = clauses.filter(asksForSomething);
    // Questions in a row get one answer.
    return own.length === 0 && (question.test(plain) || plain.endsWith('?')) ? ['?'] : own;
  });
  const hasStages = sentences.some(({ plain }) => laterStage.test(plain) || /\bstep by step\b/i.test(plain));
  const hasSecondPiece = sentences.some(({ plain }) => secondPiece.test(plain) && !/\b(?:json|yaml)\b/i.test(plain));
  return new Set(asked).size > 1 || hasStages || hasSecondPiece;
}
