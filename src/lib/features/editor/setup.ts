import { notices } from '$lib/state/notices.svelte.ts';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { foldGutter, foldKeymap, indentOnInput } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { limits } from '../../../core/base/limits.ts';
import { megabytes } from '../../../core/base/refusal.ts';
import { hangingIndent } from './hanging-indent.ts';
import { invisibleCharacters } from './invisible.ts';
import { lighting } from './lit-line.ts';
import { theme } from './theme.ts';

const sizeLimit = EditorState.transactionFilter.of((transaction) => {
  const { length } = transaction.newDoc;
  if (length <= limits.sourceCharacters || length <= transaction.startState.doc.length) return transaction;
  notices.show(`That was not put in: a file holds at most ${megabytes(limits.sourceCharacters)}.`, { tone: 'bad' });
  return [];
});

function foldMarker(open: boolean): HTMLElement {
  const marker = document.createElement('span');
  marker.className = open ? 'cm-fold-open' : '';
  marker.textContent = open ? '▾' : '▸';
  marker.title = open ? 'Fold' : 'Unfold';
  return marker;
}

/** For every text file. Tab is left unbound, so that it always moves the focus on. */
export const basics: Extension = [
  theme,
  lineNumbers(),
  foldGutter({ markerDOM: foldMarker }),
  // Each save of another tab is a step too, and must not soon push this tab's own out.
  history({ minDepth: 1000 }),
  indentOnInput(),
  invisibleCharacters,
  lighting,
  sizeLimit,
  EditorView.lineWrapping,
  hangingIndent,
  EditorView.clipboardInputFilter.of((text) => text.replace(/^\uFEFF/, '')),
  // A dropped file joins the workspace, and is not poured into the text.
  EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
  // With these off, phones do not curl quotes or mend spellings.
  EditorView.contentAttributes.of({ spellcheck: 'false', autocorrect: 'off', autocapitalize: 'off', tabindex: '0' }),
  keymap.of([...defaultKeymap, ...historyKeymap, ...foldKeymap]),
];

export const forPrompts: Extension = [
  placeholder('Write or paste a prompt. {{name}} marks a value to fill in.'),
  EditorView.contentAttributes.of({ 'aria-label': 'Prompt source' }),
];

export const forOtherText: Extension = EditorView.contentAttributes.of({ 'aria-label': 'File text' });
