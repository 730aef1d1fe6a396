import { EditorView } from '@codemirror/view';
import { normalizeSource } from '../../../core/base/source.ts';

/** Every other format has a brace, or a line that starts so. Prose is spared the fetching of the importers. */
const mayBeForeign = /\{|^[ \t]*(?:[@[]|---|\/\*|[\w-]+[ \t]*=|(?:- )?[a-z_]+:)/m;

export const foreignPaste = EditorView.domEventObservers({
  paste({ clipboardData }) {
    const text = normalizeSource(clipboardData?.getData('text/plain') ?? '');
    if (!mayBeForeign.test(text)) return;
    import('$lib/state/workspace/imports.ts').then(({ offerPasted }) => offerPasted(text)).catch(() => undefined);
  },
});
