import { Marked, type Token, type Tokens } from 'marked';

/** One top-level part of a document. Its `html` has yet to be sanitised. */
export interface Block {
  html: string;
  /** The text of a code block, for Copy. */
  code?: string;
}

type Highlighter = typeof import('highlight.js/lib/common').default;

const longestHighlighted = 20_000;

/** A block that would make more elements than this is shown as written: the page builds each block in one go. */
const mostTags = 8000;

let highlighter: Highlighter | undefined;

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function codeHtml({ text, lang = '' }: Tokens.Code): string {
  const [language = ''] = lang.split(/[\s:,{]/);
  const known = text.length <= longestHighlighted && highlighter?.getLanguage(language);
  const html = known ? highlighter?.highlight(text, { language, ignoreIllegals: true }).value : escape(text);
  return `<pre><code>${html}</code></pre>`;
}

const marked = new Marked({
  // Models write verse and addresses with single line breaks, and mean them.
  breaks: true,
  // HTML is text here, so that a reply's `<answer>` stays in sight. Only `<br>` counts, as a table's cell needs it.
  tokenizer: {
    html: () => undefined,
    tag(source) {
      const [raw] = /^<br ?\/?>/i.exec(source) ?? [];
      return raw ? { type: 'html', raw, text: '<br>', block: false, inLink: false, inRawBlock: false } : undefined;
    },
  },
  renderer: {
    code: codeHtml,
    checkbox: ({ checked }) => (checked ? '☑ ' : '☐ '),
    // Loading an image would tell its host that the reply was read, and whatever its address holds.
    image: ({ href, text }) => `<a href="${escape(href)}">${escape(text ? `Image: ${text}` : 'Image')}</a>`,
  },
});

function blockOf(token: Token): Block {
  const html = marked.parser([token]);
  if (html.split('<', mostTags).length === mostTags) return { html: `<pre>${escape(token.raw)}</pre>` };
  return token.type === 'code' ? { html, code: token.text } : { html };
}

/** Some texts take marked minutes or overflow its stack, so this is for a worker that can be ended. */
export async function toBlocks(text: string): Promise<Block[]> {
  if (/```|~~~/.test(text)) highlighter ??= (await import('highlight.js/lib/common').catch(() => undefined))?.default;
  return marked
    .lexer(text)
    .map(blockOf)
    .filter(({ html }) => html);
}
