import { bracketMatching, foldInside, foldNodeProp, indentNodeProp, LRLanguage } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { parser } from '../../../../grammar/claims.grammar';
import { claimsTags } from '../../../core/syntax/tags.ts';

const folding = foldNodeProp.add({
  List(node, { doc }) {
    const inside = foldInside(node);
    const from = doc.lineAt(node.from).to;
    return inside && inside.to > from ? { from, to: inside.to } : null;
  },
});

const indentation = indentNodeProp.add({ List: ({ baseIndent, unit }) => baseIndent + unit, Claims: () => 0 });

export const claimsLanguage: Extension = [
  LRLanguage.define({
    name: 'claims',
    parser: parser.configure({ props: [claimsTags, folding, indentation] }),
    languageData: { commentTokens: { line: ';' }, wordChars: '-?:' },
  }),
  bracketMatching({ brackets: '()' }),
  EditorView.theme({
    '&.cm-focused .cm-matchingBracket': { borderRadius: '2px', backgroundColor: 'var(--selection)' },
    '&.cm-focused .cm-nonmatchingBracket': { backgroundColor: 'var(--bad-soft)', color: 'var(--bad)' },
  }),
];
