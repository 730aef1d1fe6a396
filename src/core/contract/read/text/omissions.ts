// How the prose around a list shows that the list is only a part.

const partOfMore = /\bfirst \d+ (?:\w+ )?(?:out )?of (?:the )?\d|\bpartial list\b|\bpart 1 of \d/i;
const goesOn =
  /^[\s(*_[]*(?:\.\.\.|…)?\s*(?:and so on|and \d+ more|etc\b|truncated|(?:to be )?continued)|\b(?:rest|remaining \w+(?: \w+)?) (?:are |is |were )?omitted|\b(?:list|output) (?:is |was |has been )?truncated/i;
const numberWords = ['two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];
const promise = new RegExp(`\\bhere are (?:the )?(?:top )?(\\d{1,2}|${numberWords.join('|')}) [^\\d.\\n]*:\\s*$`, 'i');

/** "The first 20 of 90 rows:", "… and so on". */
export function admitsOmission(lead: string, tail: string): boolean {
  return partOfMore.test(lead) || goesOn.test(tail);
}

/** How many items "Here are five names:" announces; 0 if no number is given. */
export function promisedItems(lead: string): number {
  const written = promise.exec(lead)?.[1]?.toLowerCase() ?? '0';
  return numberWords.includes(written) ? numberWords.indexOf(written) + 2 : Number(written);
}
