// The marks of other template languages in a plain text. Code, mathematics and talk about templates have none.

import type { Range } from '../base/diagnostic.ts';
import { tryJson } from '../base/json.ts';

export interface Mark extends Range {
  language: 'jinja' | 'python' | 'handlebars';
  /** Nothing but a template is written so. */
  isSure: boolean;
}

const fence = /^[ \t]*(```|~~~)[^]*?(?:^[ \t]*\1|(?![^]))/gm;
const codeSpan = /`[^`\n]*`/g;
/** Between dollar signs or brackets, or the arguments of a command. A price opens no formula. */
const mathematics =
  /\$\$[^$]{1,2000}\$\$|\$(?![\s\d{])[^$\n]{0,200}[^\s$]\$|\\[([][^\n]{0,200}?\\[)\]]|\\[a-zA-Z]+\*? ?(?:\{[^{}\n]*\}|\[[^[\]\n]*\])+/g;
/** Such a text may well quote a template, with no fence around it. */
const aboutJinja = /\b(?:jinja2?|nunjucks|dbt|ansible|(?:django|liquid|twig) templates?)\b/i;
const aboutTemplates =
  /\b(?:django|handlebars|mustache|svelte|jsx|templating|template (?:language|syntax|engine|tag|literal|variable)s?|placeholders?|f-strings?|format strings?|str\.format|curly|braces)\b/i;

const tag = /\{%[-+]?\s*(\w+)(?:[^%\n]|%(?!\})){0,500}(?:%\}|$)/gm;
const remark = /(?<![{$])\{#(?:[\s-]|\w+ )(?:[^#{]|#(?!\})|\{(?!#))*#\}/;
const filter =
  /\{\{ *[\w.]+ *\| *(?:upper|lower|trim|title|capitalize|join|default|length|tojson|dump|replace|truncate)\b[^{}\n]*\}\}/;
const triple = /(?<!\{)\{\{\{ ?[\p{L}_][\p{L}\p{N}_.]* ?\}\}\}(?!\})/u;
/** As `str.format` reads them: an escaped brace, a field, or a brace that it would refuse. */
export const pythonBraces =
  /\{\{|\}\}|\{((?:[\p{L}_][\p{L}\p{N}_]*|\d*)(?:\.\w+|\[[^[\]{}\n]+\])*)(?:!([rsa]))?(?::([^{}\n]*))?\}|[{}]/gu;
const ourPlaceholder = /(?<!\{)\{\{ *[\p{L}_][\p{L}\p{N}_]* *\}\}/u;
/** What stands before braces that belong to code, a path or a formula. */
const codeBefore = /(?:[$\\/=^_@#%]|\b(?:import|export|const|let|var) |\bf["'][^"'\n]*)$/;
/** How far back the start of a line, or of some code, is looked for. */
const reach = 80;

/** The first mark that shows the text to be a template of another language. */
export function findForeignMark(text: string): Mark | undefined {
  if (tryJson(text) !== undefined) return undefined;
  const blank = (code: string): string => code.replace(/[^\n]/g, '.');
  const prose = text.replace(fence, blank).replace(codeSpan, blank).replace(mathematics, blank);
  // A template's own comment may say what it is.
  const words = prose.replace(new RegExp(remark, 'g'), '');
  if (aboutJinja.test(words)) return undefined;
  const isTalk = aboutTemplates.test(words);
  const sure = markOf(firstTag(prose, isTalk), 'jinja', true);
  if (sure || isTalk) return sure;
  return (
    markOf(remark.exec(prose) ?? filter.exec(prose), 'jinja') ??
    markOf(firstField(prose), 'python') ??
    markOf(triple.exec(prose), 'handlebars')
  );
}

function markOf(
  match: RegExpExecArray | null | undefined,
  language: Mark['language'],
  isSure = false,
): Mark | undefined {
  return match ? { from: match.index, to: match.index + match[0].length, language, isSure } : undefined;
}

/** A block that is also closed, or a tag that starts its line. Talk about templates names tags within sentences. */
function firstTag(prose: string, isTalk: boolean): RegExpExecArray | undefined {
  const tags = [...prose.matchAll(tag)];
  const words = new Set(tags.map(([, word]) => word));
  return tags.find(({ 1: word, index }) => {
    const startsLine = /\n[ \t]*$/.test((index < reach ? '\n' : '') + before(prose, index));
    if (words.has(`end${word}`)) return startsLine || !isTalk;
    return startsLine && !isTalk && /^(if|for|set|include|extends|import|from)$/.test(word!);
  });
}

/** Only if Python could format the whole text, and it has none of our own placeholders. */
function firstField(prose: string): RegExpExecArray | undefined {
  if (ourPlaceholder.test(prose)) return undefined;
  let first: RegExpExecArray | undefined;
  for (const match of prose.matchAll(pythonBraces)) {
    const [written, field = '', , form = ''] = match;
    if (written.length === 1 || /^ ./.test(form)) return undefined;
    const isNamed = /^[\p{L}_]./u.test(field) && !before(prose, match.index).endsWith('{{');
    if (!first && isNamed && !codeBefore.test(before(prose, match.index))) first = match;
  }
  return first;
}

function before(text: string, offset: number): string {
  return text.slice(Math.max(0, offset - reach), offset);
}
