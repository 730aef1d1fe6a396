import { tagHighlighter, tags } from '@lezer/highlight';
import { SemanticTokensBuilder, type SemanticTokens } from 'vscode-languageserver';
import { lineEndAt } from '../../api/internal/base.ts';
import { highlight } from '../../api/internal/highlight.ts';
import type { Subject } from './projects.ts';

const tagsOfType = {
  keyword: tags.keyword,
  macro: tags.special(tags.brace),
  comment: [tags.lineComment, tags.monospace],
  string: tags.string,
  regexp: tags.regexp,
  number: [tags.number, tags.bool],
  type: tags.typeName,
  variable: tags.variableName,
  function: tags.function(tags.variableName),
  property: tags.propertyName,
  operator: tags.operator,
  parameter: tags.labelName,
};

export const tokenTypes = Object.keys(tagsOfType);

const highlighter = tagHighlighter(Object.entries(tagsOfType).map(([type, tag]) => ({ tag, class: type })));

export function colours({ lines, isClaims }: Subject): SemanticTokens {
  const { source } = lines;
  const tokens = new SemanticTokensBuilder();
  highlight(source, isClaims ? 'pltg' : 'parl', highlighter, (from, to, style) => {
    const type = tokenTypes.indexOf(style.split(' ').at(-1)!);
    // Few editors take a token of several lines.
    for (let end; from < to; from = end + 1) {
      end = Math.min(to, lineEndAt(source, from));
      const { line, character } = lines.positionAt(from);
      if (end > from) tokens.push(line, character, end - from, type, 0);
    }
  });
  return tokens.build();
}
