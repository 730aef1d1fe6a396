import { tagHighlighter, tags } from '@lezer/highlight';
import { highlight, type SourceLanguage } from '../../../core/services/highlight.ts';

export type { SourceLanguage };

/** In the classes of highlight.js, which the sanitiser admits and the style sheet colours. */
const highlighter = tagHighlighter([
  { tag: [tags.keyword, tags.special(tags.brace)], class: 'hljs-keyword' },
  { tag: [tags.string, tags.regexp], class: 'hljs-string' },
  {
    tag: [tags.typeName, tags.number, tags.bool, tags.labelName, tags.function(tags.variableName)],
    class: 'hljs-type',
  },
  { tag: [tags.lineComment, tags.monospace], class: 'hljs-comment' },
]);

/** The whole text, in order. */
export function highlightSource(text: string, language: SourceLanguage): { text: string; style?: string }[] {
  const pieces = [];
  let end = 0;
  highlight(text, language, highlighter, (from, to, style) => {
    pieces.push({ text: text.slice(end, from) }, { text: text.slice(from, (end = to)), style });
  });
  pieces.push({ text: text.slice(end) });
  return pieces.filter(({ text }) => text);
}
