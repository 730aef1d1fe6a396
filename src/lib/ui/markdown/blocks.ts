import { Marked, type Token, type Tokens } from 'marked';
import { escapeMarkup } from '../../../core/base/source.ts';

/** One top-level part of a document. Its `html` has yet to be sanitised. */
export interface Block {
  html: string;
  /** The text of a code block, for Copy. */
  code?: string;
}

/** How a page of our own is read: its lines are wrapped, and its links are relative. */
export interface OwnPage {
  addressOf(href: string): string;
}

type Highlighter = typeof import('highlight.js/lib/common').default;

const longestHighlighted = 20_000;

/** A block that would make more elements than this is shown as written: the page builds each block in one go. */
const mostTags = 8000;

let highlighter: Highlighter | undefined;
let ownHighlighter: typeof import('./source.ts') | undefined;

function highlighted(text: string, language: string): string | undefined {
  if (text.length > longestHighlighted) return undefined;
  if (language === 'parl' || language === 'pltg')
    return ownHighlighter
      ?.highlightSource(text, language)
      .map(({ text, style }) => (style ? `<span class="${style}">${escapeMarkup(text)}</span>` : escapeMarkup(text)))
      .join('');
  return highlighter?.getLanguage(language) && highlighter.highlight(text, { language, ignoreIllegals: true }).value;
}

function codeHtml({ text, lang = '' }: Tokens.Code): string {
  const [language = ''] = lang.split(/[\s:,{]/);
  return `<pre><code>${highlighted(text, language) ?? escapeMarkup(text)}</code></pre>`;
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
    image: ({ href, text }) => `<a href="${escapeMarkup(href)}">${escapeMarkup(text ? `Image: ${text}` : 'Image')}</a>`,
  },
});

function blockOf(token: Token): Block {
  const html = marked.parser([token]);
  if (html.split('<', mostTags).length === mostTags) return { html: `<pre>${escapeMarkup(token.raw)}</pre>` };
  return token.type === 'code' ? { html, code: token.text } : { html };
}

/** Fetches what highlights the code in this text. Without it, code is plain. */
export async function loadHighlighters(text: string): Promise<void> {
  await Promise.allSettled([
    /(```|~~~) *(?!parl|pltg)\w/.test(text) &&
      import('highlight.js/lib/common').then((loaded) => (highlighter = loaded.default)),
    /(```|~~~) *(parl|pltg)/.test(text) && import('./source.ts').then((loaded) => (ownHighlighter = loaded)),
  ]);
}

/** Some texts take marked minutes or overflow its stack, so any but our own is for a worker that can be ended. */
export function toBlocks(text: string, own?: OwnPage): Block[] {
  const tokens = marked.lexer(text, { ...marked.defaults, breaks: !own });
  if (own)
    void marked.walkTokens(tokens, (token) => {
      if (token.type === 'link' || token.type === 'image') token.href = own.addressOf(token.href);
    });
  return tokens.map(blockOf).filter(({ html }) => html);
}
