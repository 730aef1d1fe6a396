// The words with which a prompt introduces what was pasted into it, and takes over again after it.

const proseNouns =
  'e-?mail|article|text|paragraph|passage|essay|letter|message|transcript|note|review|abstract|contract|clause|report|' +
  'document|post|story|poem|sentence|excerpt|draft|resume|cv|comment|feedback|conversation|ticket|policy|recipe|tweet|' +
  'thread|memo|speech|complaint|announcement|description|bio|agreement|minutes|chapter|lease|invoice|receipt';
const pointer = "this|these|following|below|above|attached|here(?:'s|’s| is| are)|my|our";
const namedProse = new RegExp(
  `\\b(?:${pointer})\\b(?:(?! (?:in|into|to|as|with) )[^.?!:]){0,40}?\\b(${proseNouns})s?\\b(?! (?:${proseNouns}))`,
  'i',
);
const labelledProse = new RegExp(`^(?:the )?(?!note)(${proseNouns})s?:$|\\b(${proseNouns})s? (?:below|above)\\b`, 'i');
const worksOnText =
  /\b(?:summari[sz]e|translate|proofread|rewrite|rephrase|paraphrase|shorten|simplify|correct|classify|extract|tl;?dr)\b/i;
const ofForm =
  /\b(?:examples?|e\.g|for instance|such as|like (?:this|so|these)|as follows|(?:this|following|that|output|response|exact) (?:\w+ )?(?:format|template|structure|schema|shape|layout|style|pattern|form)|(?:these|following) (?:rules|steps|guidelines|instructions|requirements|criteria|constraints|sections|questions|points|fields|keys)|(?:start|begin|end|respond|reply|answer|say)s? (?:only |exactly )?with|should (?:look|be|return|print|output))\b[^.?!]*[.:]*$|^\W*(?:format|template|schema|output|usage|good|bad|expected\b.*)\W*$/i;
const instructs =
  /^(?:please |also,? |and |then |now )*(?:keep (?:it|the|your)|make it|(?:answer|reply|respond) (?:in|as|with|only)|(?:return|output|format) (?:it|the|as|only|json)|summari[sz]e|translate|rewrite|be (?:brief|concise)|(?:don['’]t|do not) (?:exceed|change|add|use)|use (?:at most|no more|bullet|plain)|(?:max|maximum|at most|no more than|under|about|in) \d+ (?:words|sentences|bullet)|as json)|\b(?:the|text) above\b/i;
const asksOfIt = new RegExp(
  `\\b(?:this|the) (?:${proseNouns})\\b[^.]*\\?|\\b(?:what|how) (?:should|do|can) I\\b|^(?:(?:also|and|then),? )+(?:tell|give|list|suggest|say|explain)\\b`,
  'i',
);
const asksSomething =
  /\?|(?:(?:^|\n)[ \t]*|[.!,] |\b(?:please|and|you|to) )(?:write|draft|give|list|tell|explain|help|extract|find|summari[sz]e|translate|proofread|re(?:write|phrase|view|ad|ply|spond)|paraphrase|shorten|simplify|correct|classify|fix|check|improve|edit|make|turn|convert|analy[sz]e|answer|rate|critique|identify|compare|describe|suggest|tl;?dr|what|how|why)\b/i;
const greeting = /^(?:(?:subject|from|to):|(?:hi|hello|hey|dear)\b)/i;
/** A name on a line of its own, after the letter's last sentence, and with more to follow that is no postscript. */
const signedOff =
  /(?<=[.!?])\n+(?:[\w ]{2,20},\s+)?\p{Lu}[\p{L}.'-]*(?: \p{Lu}[\p{L}.'-]*){0,2}(?<!\.)(?=\n\n(?!P\.?S))/u;
const longestLetter = 20_000;
const shortestUnmarked = 100;
const mostClosing = 6;
const ownSection =
  /^[#* ]*(?:instructions|rules|requirements|constraints|output(?: format)?|format|task|questions?|answer|summary)\**(?::|$)/im;
const longestClosing = 400;

/** What the text is called: `email`, `article`. */
export function nounIn(lead: string): string | undefined {
  const match = namedProse.exec(lead) ?? labelledProse.exec(lead);
  return (match?.[1] ?? match?.[2])?.toLowerCase().replace('-', '');
}

export function pointsAhead(lead: string): boolean {
  return /\b(?:this|these|following|below)\b|^\W*(?:please )?\w+(?: (?:in)?to [\w ]+| in [\w ]+)?:$/i.test(lead);
}

/** What follows such words shows the form of the reply, or is more instructions. */
export function showsForm(lead: string): boolean {
  return ofForm.test(lead) || (/^\W*(?:use|follow|prefer|avoid)\b/i.test(lead) && !nounIn(lead));
}

export function introducesProse(lead: string): boolean {
  return !showsForm(lead) && (!!nounIn(lead) || (worksOnText.test(lead) && pointsAhead(lead)));
}

/** Whether the words before a label such as "Email:" speak of what it labels. */
export function asksForWork(before: string, label: string): boolean {
  const speaksOfIt = new RegExp(`\\b(?:the|${pointer})\\b[^.?!:]{0,30}\\b${nounIn(label)}`, 'i');
  return worksOnText.test(before) || speaksOfIt.test(before);
}

/** Whether a text that no colon introduces is what the lead's "this" or "below" means, and not more of the request. */
export function isPointedTo(text: string, lead: string): boolean {
  if (/\b(?:following|below)\b/i.test(lead)) return true;
  return /\bthis\b/i.test(lead) && worksOnText.test(lead) && readsAsPasted(text);
}

export function isPointedBackAt(text: string, request: string): boolean {
  const isShort = request.length <= longestClosing;
  return isShort && /\babove\b/i.test(request) && asksSomething.test(request) && readsAsPasted(text);
}

function readsAsPasted(text: string): boolean {
  const opening = text.slice(0, longestClosing).split('\n\n', 1)[0]!;
  const speaksToModel = /\b(?:you are|act as|I (?:want|need|would like)|(?:it|you) (?:should|must))\b|:$/im.test(
    opening,
  );
  return text.length > shortestUnmarked && (greeting.test(text) || !(speaksToModel || asksSomething.test(opening)));
}

/** "Write my essay:" is followed by what to write, and "Review this text for:" by how. */
export function isBrief(text: string, lead: string): boolean {
  const asksToWrite = /\b(?:write|draft|compose|create|generate) (?:me )?(?:my|our|this|the following)\b/i.test(lead);
  const start = text.slice(0, 200).replace(/^(?:[-*]|\d+[.)]) /, '');
  return asksToWrite || instructs.test(start.split(/[.\n]/, 1)[0]!) || /\b(?:for|by|to|should|including):$/i.test(lead);
}

/**
 * A pasted text has no end mark, so the prompt's own last words are told by what they say. In doubt they stay in the
 * prompt, where they were: an instruction that was taken for material would no longer be followed.
 */
export function withoutClosingWords(all: string, before: string): string {
  const section = all.search(ownSection);
  const letter = greeting.test(all) ? signedOff.exec(all.slice(0, longestLetter)) : undefined;
  let text = section > 0 ? all.slice(0, section).trimEnd() : all;
  if (letter) text = text.slice(0, letter.index + letter[0].length);

  let isAsked = asksSomething.test(before) || text !== all;
  for (let count = 0; count < mostClosing; count++) {
    const tail = text.slice(-longestClosing);
    const paragraph = /\n\n((?:(?!\n\n)[^])+)$/.exec(tail)?.[1] ?? (isAsked ? '' : (/\n(.+)$/.exec(tail)?.[1] ?? ''));
    const sentence = /(?:[.!?]["”]? +|\n)((?:(?![.!?] )[^\n])+)$/.exec(tail)?.[1] ?? '';
    const isOwn = (isAsked ? asksOfIt : asksSomething).test(paragraph) || sentencesIn(paragraph).some(isInstruction);
    const closing = isOwn
      ? paragraph
      : isInstruction(sentence) || (!isAsked && asksSomething.test(sentence))
        ? sentence
        : '';
    if (!closing) break;
    text = text.slice(0, -closing.length).trimEnd();
    isAsked = true;
  }
  return isAsked ? text : '';
}

const sentencesIn = (text: string): string[] => text.split(/(?<=[.!?])\s+|\n/);
const isInstruction = (sentence: string): boolean => instructs.test(sentence.replace(/^\s*(?:[-*] )?/, ''));
