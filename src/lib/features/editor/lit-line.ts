import {
  RangeSet,
  StateEffect,
  StateField,
  type EditorState,
  type Extension,
  type RangeValue,
} from '@codemirror/state';
import { Decoration, EditorView, gutterLineClass, GutterMarker } from '@codemirror/view';

/** Lights the line with this number, or none. */
export const lightLine = StateEffect.define<number | undefined>();

export const litLine = StateField.define<number | undefined>({
  create: () => undefined,
  update: (line, { effects }) => effects.reduce((last, effect) => (effect.is(lightLine) ? effect.value : last), line),
});

const inText = Decoration.line({ class: 'cm-lit' });
const inGutter = new (class extends GutterMarker {
  override elementClass = 'cm-lit';
})();

function atLitLine<Mark extends RangeValue>(mark: Mark): (state: EditorState) => RangeSet<Mark> {
  return (state) => {
    const line = state.field(litLine);
    return RangeSet.of(line && line <= state.doc.lines ? [mark.range(state.doc.line(line).from)] : []);
  };
}

export const lighting: Extension = [
  litLine,
  EditorView.decorations.compute([litLine, 'doc'], atLitLine(inText)),
  gutterLineClass.compute([litLine, 'doc'], atLitLine(inGutter)),
];

/** The number of the line at the height of the mouse. */
export function lineUnder(event: MouseEvent, editor: EditorView): number | undefined {
  const height = event.clientY - editor.documentTop;
  const block = editor.lineBlockAtHeight(height);
  return height >= block.top && height <= block.bottom ? editor.state.doc.lineAt(block.from).number : undefined;
}
