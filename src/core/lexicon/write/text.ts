import { oneLine } from '../../base/source.ts';
import { listedWords, splitAliases } from '../read/aliases.ts';
import { bold, plain } from '../read/markup.ts';
import { opening } from '../read/paragraphs.ts';

const markedSpan = new RegExp(`${bold}|\\[[^[\\]]+\\]\\([^()\\s]*\\)|(?<![\\w*])([*_])[^*_]+\\3`, 'g');

/** Text as Markdown that says just that, wherever on a line it stands. */
function escaped(text: string): string {
  return text
    .replace(/[\\*`[]|<(?=!--|br)|(?<![a-z\d])_|_(?![a-z\d])|(?<=avoid):/gi, '\\$&')
    .replace(/^[+#>=~]/, '\\$&')
    .replace(/^([| ]*)([-:])/, '$1\\$2')
    .replace(/^(\d+)([.)])(?=\s|$)/, '$1\\$2');
}

/** A term's name, fit to stand in bold, in a cell or as a heading. */
export function writeName(name: string): string {
  return escaped(oneLine(name)).replace(/\\.|(:|(?<=\s)#+)$/g, (found, last) => (last ? `\\${found}` : found));
}

/** A definition on one line. What was bold, in italics or a link in `old` stays so. */
export function writeDefinition(definition: string, old = ''): string {
  const text = definition
    .trim()
    .split(/\r\n?|\n/)
    .map(oneLine)
    .join('\n');
  const safe = (written: string): string => {
    const line = written.replaceAll('\n', '<br>');
    return opening(line).kind === 'prose' ? line : line.replace(/(?<!\\):/, '\\:');
  };
  const literal = safe(escaped(text));
  const fits = (written: string): boolean =>
    plain(written) === text && opening(written).kind === 'prose' && !/<!--|^```/.test(written);
  // Backticks are part of a definition, so code needs no escapes.
  const withCode = safe(
    text.replace(/`[^`\\\n]+`|[^`]+|`/g, (part) => (/^`./.test(part) && !/avoid/i.test(part) ? part : escaped(part))),
  );
  let best = fits(withCode) ? withCode : literal;
  let position = 0;
  for (const [span] of oneLine(old).matchAll(markedSpan)) {
    const words = plain(span);
    const at = best.indexOf(words, position);
    if (at < 0 || /\w/.test(best[at - 1] ?? '')) continue;
    const marked = best.slice(0, at) + span + best.slice(at + words.length);
    if (fits(marked)) [best, position] = [marked, at + span.length];
  }
  return best;
}

function writeAlias(alias: string, model: string): string {
  const [, open = '', close = ''] = /^(["“「`]|\*{1,2}|_)[^]*?(["”」`]|\*{1,2}|_)/.exec(model) ?? [];
  const text = escaped(alias);
  const readsBack = (written: string): boolean => {
    return listedWords(`x, ${written} , x`).join('\n') === `x\n${alias}\nx` && listedWords(written)[0] === alias;
  };
  const inStyle = open + (open === '`' ? alias : text) + close;
  const mayPair = /["“”「」`\\]/.test(alias);
  return !mayPair && !/<!--/.test(inStyle) && readsBack(inStyle) ? inStyle : `"${text.replaceAll('"', '\\"')}"`;
}

/**
 * A list of aliases in the place of `old`. Those that stay keep their quotes and remarks, and advice stays too.
 * New ones are written like the old, or else like those in `models`. Empty if nothing is left.
 */
export function writeAliases(aliases: readonly string[], old: string, models: readonly string[]): string {
  const items = splitAliases(old);
  const lists = [old, ...models].map((text) => ({
    text,
    items: splitAliases(text).filter(({ isAdvice }) => !isAdvice),
  }));
  const model = lists.find((list) => list.items.length);
  const isBulleted = !!model && /^[-*+]\s/.test(model.text);
  const pair = lists.find(({ text, items: [a, b] }) => b && text.slice(a!.to, b.from).includes('\n') === isBulleted);
  const between = pair?.text.slice(pair.items[0]!.to, pair.items[1]!.from) ?? '';
  const separator = isBulleted
    ? between || `\n${model.text.slice(0, 2)}`
    : /^ ?([,;，、；/]|<br ?\/?>) ?$/.test(between)
      ? between
      : ', ';

  const unused = new Set(items);
  const wanted = aliases
    .map(oneLine)
    .filter(Boolean)
    .map((alias) => {
      const kept = [...unused].find(({ text, isAdvice }) => !isAdvice && text === alias);
      return kept && unused.delete(kept) ? kept : alias;
    });
  const all = [...wanted, ...items.filter(({ isAdvice }) => isAdvice)];
  const written = all.map((item, index) => {
    const text =
      typeof item === 'string'
        ? writeAlias(item, model?.text.slice(model.items[0]!.from) ?? '')
        : old.slice(item.from, item.to);
    const before = all[index - 1];
    if (before === undefined || typeof before === 'string') return before === undefined ? text : separator + text;
    if (typeof item !== 'string' && items[items.indexOf(before) + 1] === item)
      return old.slice(before.to, item.from) + text;
    return (before.dashed && !isBulleted ? '; ' : separator) + text;
  });
  if (!written.length) return '';

  // What stands around the list stays: a first bullet, italics, a full stop.
  const frame = items.length ? { text: old, items } : model;
  const start = /^(?:[-*+]\s+|[*_]$)?/.exec(frame?.text.slice(0, frame.items[0]!.from) ?? '')![0];
  const italics = /^[*_]$/.test(start);
  const stop = /[.。]$/.exec(frame?.text ?? '')?.[0] ?? '';
  const list = written.join('');
  return italics ? (/^[^*_,]+,[^*_]+$/.test(list) ? start + list + start : list) : start + list + stop;
}
