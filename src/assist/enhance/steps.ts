// A question of several parts, or a run of "first", "then" and "finally", as steps.

import { courtesy, isOfManner, isRequest, questionWord, requesting, type Sentence } from './sentences.ts';

const auxiliary = 'is|are|was|were|do|does|did|can|could|should|would|will|has|have';
const asking = `(?:${questionWord})(?:['’]s|(?: \\w+){0,2} (?:${auxiliary}))\\b`;
const opensQuestion = new RegExp(
  `^(?:(?:and|also|but|so|plus|finally|lastly),? )*(?:${questionWord}|${auxiliary})\\b`,
  'i',
);
/** "And how does it work?" asks anew, where "and how it works" goes on. */
const questionJoint = new RegExp(
  `(?:[,;]? and(?: also)?,?|[,;](?: also,?)?) (?=${asking}|(?:${auxiliary}) (?:it|they|there|i|we|you|this|that)\\b)`,
  'gi',
);
const orderJoint = new RegExp(
  `(?:[,;]? and (?=then|also|finally)|[,;] )(?=(?:then|also|next|finally|lastly|after that|second(?:ly)?|third(?:ly)?),? (?:${requesting})\\b)`,
  'gi',
);
const connective =
  /^(?:(?:and|also|but|so|plus|first(?:ly)?|second(?:ly)?|third(?:ly)?|then|next|finally|lastly|after that),? )+/i;
/** These ask for nothing of their own. */
const pleasantry = new RegExp(
  `^${courtesy}(?:help(?: me)?(?: out| please| with (?:this|that|it))?|explain|advise)\\W*$|^(?:how are you|does (?:that|this) make sense|is that (?:ok|okay|clear|possible)|what do you think)`,
  'i',
);
const most = 8;

/** The text of each `@step`, or none if the prompt asks one thing. */
export function findSteps(sentences: readonly Sentence[]): string[] {
  const parts = sentences
    .filter(({ isItem }) => !isItem)
    .flatMap(({ text, plain }) => {
      const isQuestion =
        opensQuestion.test(plain) && (plain.endsWith('?') || new RegExp(`^${asking}`, 'i').test(plain));
      if (!isQuestion && !isRequest(plain.replace(connective, ''))) return [];
      const pieces = split(text, plain, isQuestion ? questionJoint : orderJoint);
      return pieces.map((piece, at) => ({ piece, isQuestion, isOrdered: at > 0 || connective.test(piece) }));
    })
    .filter(({ piece }) => !pleasantry.test(piece) && !isOfManner(piece));

  const questions = parts.filter(({ isQuestion }) => isQuestion);
  const inSequence = parts.some(({ isQuestion, isOrdered }, at) => at > 0 && isOrdered && !isQuestion);
  const steps = inSequence ? parts : questions;
  if (steps.length < 2 || steps.length > most) return [];
  return steps.map(({ piece, isQuestion }) => {
    const bare = piece.replace(connective, '').replace(/[.?!:,; ]+$/, '');
    const text = bare.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
    return isQuestion ? `Answer: ${text}?` : `${text}.`;
  });
}

function split(text: string, plain: string, joint: RegExp): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const { index, 0: words } of plain.matchAll(joint)) {
    // "When and where was it built?" is one question.
    if (plain.slice(start, index).split(' ').length < 2) continue;
    pieces.push(text.slice(start, index));
    start = index + words.length;
  }
  return [...pieces, text.slice(start)];
}
