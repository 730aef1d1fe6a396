import type { Range } from '../../base/diagnostic.ts';
import { matchesOf, plain } from './markup.ts';

/** One item of a list of aliases. Its range includes its quotes and its remark. */
export interface Listed extends Range {
  text: string;
  /** It is a sentence, not an alias. */
  isAdvice: boolean;
  /** Its remark follows a dash, and so runs past any comma. */
  dashed: boolean;
}

/** The source of a pattern for a word in quotes or backticks. */
export const quotation = '`[^`]*`|"(?:\\\\.|[^"\\\\]){0,300}"|“[^“”]*”|「[^「」]*」';

const token = new RegExp(
  `\\\\.|${quotation}|[(（)）]|(\\n[ \\t]*[-*+][ \\t]|<br ?/?>|[;；]|\\.(?=\\s+[A-Z])|。|$)|([,，、]|\\s/(?=\\s)|(?<=["”\`] )(?:or|and) (?=["“\`]))|(\\s(?:[—–]|--?)(?=\\s))`,
  'g',
);
const quoted = new RegExp(`^[*_]{0,2}(${quotation}|'[^']+'(?!\\w)|‘[^‘’]+’(?!\\w))`);
const nothing = /^([—–-]*|n\/a|none|无|なし)$/i;
const sentence =
  /^(do not|don['’]t|never|avoid|prefer|use(?! case)) |\s(it|is|are|this|when|because|unless|instead)\s|\s\*\*|不要|不得/i;

/** The aliases and sentences in a cell or after a label. Offsets are into `written`. */
export function splitAliases(written: string): Listed[] {
  const items: Listed[] = [];
  // Italics may stand around the whole list.
  const around = /^([*_])[^*_,]+,[^*_]+\1$/.test(written) ? 1 : 0;
  const text = written.slice(0, written.length - around);
  let start = around || (/^[-*+]\s+/.exec(text)?.[0].length ?? 0);
  let depth = 0;
  let remark: number | undefined;
  let dashed = false;
  let inSentence = false;

  for (const { 0: found, 1: stop, 2: comma, 3: dash, index } of matchesOf(token, text)) {
    if (found === '(' || found === '（') {
      // Brackets that touch a word, as in `run()`, are part of it.
      if (!depth++ && (found === '（' || !/[^\s*_]/.test(text[index - 1] ?? ''))) remark ??= index;
    } else if (found === ')' || found === '）') depth = Math.max(0, depth - 1);
    if (depth && found && found[0] !== '\n') continue;
    if (dash) [remark, dashed] = [remark ?? index, true];
    if (stop === undefined && (!comma || dashed)) continue;

    const whole = text.slice(start, index).trimEnd();
    const from = start + whole.length - whole.trimStart().length;
    const to = start + whole.replace(/(?<!\\)\.$/, '').length;
    const head = text
      .slice(from, Math.min(remark ?? to, to))
      .trim()
      .replace(/^(?:or|and) /, '');
    const inner = quoted.exec(head)?.[1];
    const word = inner
      ? plain(inner[0] === '`' ? inner.replace(/^`"(.+)"`$/, '`$1`') : inner.slice(1, -1), true)
      : plain(head, true);
    if (inSentence) {
      items.at(-1)!.to = Math.max(to, items.at(-1)!.to);
    } else if (inner ? word : !nothing.test(word) && !/^[*_]+$/.test(head)) {
      const isSentence = !inner && sentence.test(head);
      const isAdvice = isSentence || (!inner && word.split(' ').length > 5);
      inSentence = isSentence || (isAdvice && !items.length);
      items.push({ from, to, text: word, isAdvice, dashed });
    }
    if (found[0] === '\n') inSentence = false;
    [start, depth, remark, dashed] = [index + found.length, 0, undefined, false];
  }
  for (const item of items) {
    if (item.isAdvice) item.text = plain(text.slice(item.from, item.to + Number(text[item.to] === '.')));
  }
  return items;
}

export function listedWords(written: string): string[] {
  return splitAliases(written).flatMap(({ text, isAdvice }) => (isAdvice ? [] : text));
}
