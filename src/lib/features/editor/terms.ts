import { compilation } from '$lib/state/compilation.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { view } from '$lib/state/view.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { Range } from '../../../core/base/diagnostic.ts';
import { normalizeSource } from '../../../core/base/source.ts';

const termMark = Decoration.mark({ class: 'cm-term' });
const setTerms = StateEffect.define<DecorationSet>();

const terms = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.find((effect) => effect.is(setTerms))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** Underlines the terms of the lexicon, which have a definition to hover. */
export function markTerms(editor: EditorView, places: readonly Range[]): void {
  if (places.length === 0 && !editor.state.field(terms, false)?.size) return;
  const within = places.filter(({ to }) => to <= editor.state.doc.length);
  editor.dispatch({
    effects: setTerms.of(
      Decoration.set(
        within.map(({ from, to }) => termMark.range(from, to)),
        true,
      ),
    ),
  });
}

const longestWeighed = 1_000_000;
/** Markdown, or a table's header. Prose is spared the fetching of the readers. */
const mayBeGlossary = /[|*#\t]|[,;][ "]*(?:term|definition)/i;

async function offerGlossary(pasted: string, at: number): Promise<void> {
  const { workspace } = session;
  const { file } = workspace;
  if (!file || pasted.length > longestWeighed || !mayBeGlossary.test(pasted)) return;
  const text = normalizeSource(pasted);
  const glossary = (await import('../../../documents/glossary.ts')).glossaryIn(text);
  if (!glossary) return;
  if (compilation.isLexicon(file.path) && glossary === text)
    return (await import('$lib/state/workspace/merge-pasted.ts')).offerMerge(file, text, at);
  const withdraw = (): void => workspace.edit(file, file.text.replace(text, ''));
  const run = (): void =>
    void (workspace === session.workspace && view.ask('glossary', { text: glossary, name: '', withdraw }));
  notices.show('That looks like a glossary.', { action: { label: 'Make it a lexicon…', run } });
}

export const lexiconHelp: Extension = [
  terms,
  EditorView.theme({ '.cm-term': { textDecoration: 'underline dotted 1px', textUnderlineOffset: '3px' } }),
  EditorView.domEventObservers({
    paste: ({ clipboardData }, { state }) =>
      void offerGlossary(clipboardData?.getData('text/plain') ?? '', state.selection.main.from).catch(() => undefined),
  }),
];
