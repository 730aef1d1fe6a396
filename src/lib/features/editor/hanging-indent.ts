// A line that wraps goes on at its own indent, since indentation is what shows a block.

import { countColumn, RangeSetBuilder } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';

/** More would leave a phone no room for the text. */
const deepest = 12;

export const hangingIndent = EditorView.decorations.of(({ state, viewport }) => {
  const lines = new RangeSetBuilder<Decoration>();
  for (let at = viewport.from; at <= viewport.to;) {
    const { from, to, text } = state.doc.lineAt(at);
    const indent = Math.min(countColumn(/^[ \t]*/.exec(text)![0], state.tabSize), deepest);
    const style = `padding-left:calc(${indent}ch + 2px);text-indent:-${indent}ch`;
    if (indent) lines.add(from, from, Decoration.line({ attributes: { style } }));
    at = to + 1;
  }
  return lines.finish();
});
