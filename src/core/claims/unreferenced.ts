// The sentences of an answer that name no claim, so that nothing has checked them.

import type { Range } from '../base/diagnostic.ts';
import { sentenceEnd } from '../text/markdown.ts';

/** Headings, the heads of tables and the edges of code blocks state nothing. */
const noStatement = /^ {0,3}(?:#{1,6} |```|~~~).*|^.*\|.*(?=\n(?=.*\|)(?=.*-)[ |:-]+$)/gm;
/** A line that begins with a small letter goes on with the sentence before it. */
const boundary = new RegExp(String.raw`${sentenceEnd.source}|(?<=\0[.!?]|[.!?]\0+)\s|\n(?!\p{Ll})|\n(?<=\n\n)`, 'gu');

/** A reference counts for the sentence that it stands in or follows. Each range ends with its sentence's last word or stop. */
export function unreferenced(answer: string, references: readonly Range[]): Range[] {
  const units = answer.split('');
  for (const { from, to } of references) units.fill('\0', from, to);
  const prose = proseOf(units.join(''));

  const sentences: (Range & { isCited: boolean })[] = [];
  let start = 0;
  for (const end of [...Array.from(prose.matchAll(boundary), ({ index }) => index), prose.length]) {
    const written = prose.slice(start, end);
    const lead = /^[\s\0]*/.exec(written)![0];
    const isSentence = /[\p{L}\p{N}]/u.test(written.replace(/^\s*\d+[.)]\s*$/, ''));
    // At the start of a line, a reference leads its own sentence.
    const follows = (!isSentence || !/^[^\0]*\n/.test(lead)) && sentences.length > 0;
    if (follows && (isSentence ? lead : written).includes('\0')) sentences.at(-1)!.isCited = true;
    if (isSentence) {
      const to = start + written.trimEnd().replace(/ ?\|$/, '').length;
      sentences.push({
        from: start + lead.length,
        to,
        isCited: written.slice(follows ? lead.length : 0).includes('\0'),
      });
    }
    start = end;
  }
  return sentences.flatMap(({ from, to, isCited }) => (isCited ? [] : { from, to }));
}

/** With line ends in the place of what is no prose. Of JSON, that is all but the strings of several words. */
function proseOf(answer: string): string {
  const blank = (text: string): string => text.replace(/[^\0]/g, '\n');
  if (!/^```json\n[^]*\n```$/.test(answer)) return answer.replace(noStatement, blank);
  return answer.replace(/"((?:\\.|[^"\\])*)"(:)?|[^"]+/g, (whole, string?: string, isKey?: string) =>
    string && !isKey && /[ 。]/.test(string) ? `\n${string}\n` : blank(whole),
  );
}
