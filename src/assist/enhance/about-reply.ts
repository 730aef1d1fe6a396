// Whether an instruction binds the whole reply. A rule made of any other would refuse good replies.

import type { Sentence } from './sentences.ts';

/** "your answer", "the final output", in the source of a pattern. */
export const theReply = '(?:the|your|all) (?:whole |entire |final |total )?(?:answer|reply|replie|response|output)s?';

const hedges =
  /\b(?:if|unless|when(?:ever)?|otherwise|except|depending|optionally|either)\b(?<!\bexplain when)(?! possible| you can\b(?!['’]))/i;
const illustrates = /\b(?:e\.g|for (?:example|instance)|such as|examples?:|said|says|told|asked|wants?ed)\b/i;
export const negation = /\b(?:not|never|no|without|avoid|ignore|forget|instead of|rather than|dont|cannot)\b|n['’]t\b/i;
/** The program is what is asked for, and not what an essay is about. */
const asksForCode =
  /\b(?:write|create|generate|make|build|implement|need|want|give|add|fix) (?:(?!(?:on|about|of|for|to|in|video|youtube|film|movie|podcast|sales|call|training|workout|loyalty|dress) )\S+ ){0,5}(?:function|script|program|class|method|endpoint|api|regex|query|code|parser|app|handler|cli|validator|prompt)s?(?=$|[.,:;?!]| (?:that|to|which|for|in|with|using|called|named|so|\w+ing)\b)/i;

/** `before` is the sentence up to the instruction. */
export function isBinding({ plain, under }: Sentence, before: string): boolean {
  const opensWithWhen = /^when (?:is|was|did|do|does|will|should|are|were)\b/i.test(plain);
  const isConditional = hedges.test(opensWithWhen ? plain.slice(5) : plain) || hedges.test(under);
  const isOfPart = /\b(?:each|every|per)\b/i.test(under) || negation.test(under);
  return !isConditional && !isOfPart && !illustrates.test(before) && !wantsCode(before);
}

/** What is then said of lengths and formats is for the program to keep to. */
export function wantsCode(text: string): boolean {
  return asksForCode.test(text);
}
