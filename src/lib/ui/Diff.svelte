<!-- Two texts side by side, with what differs marked. On a narrow screen, one within the other. -->
<script lang="ts">
  import { MergeView, unifiedMergeView } from '@codemirror/merge';
  import { EditorState, type Extension } from '@codemirror/state';
  import { EditorView } from '@codemirror/view';

  interface Props {
    name: string;
    before: string;
    after: string;
    unified?: boolean;
  }

  let { name, before, after, unified = false }: Props = $props();

  const shared = { collapseUnchanged: { margin: 3, minSize: 8 }, gutter: true };
  const tint = (colour: string, percent: number): { background: string } => ({
    background: `color-mix(in srgb, var(--${colour}) ${percent}%, transparent) !important`,
  });
  const theme = EditorView.theme({
    '.cm-scroller': { font: 'var(--code-size) / var(--code-leading) var(--mono)', fontVariantLigatures: 'none' },
    '.cm-gutters': { border: 'none', background: 'none' },
    '.cm-collapsedLines': { color: 'var(--muted) !important', background: 'var(--panel) !important' },
    '&.cm-merge-a .cm-changedLine, .cm-deletedChunk': tint('bad', 9),
    '&.cm-merge-b .cm-changedLine': tint('ok', 9),
    '&.cm-merge-a .cm-changedText, .cm-deletedChunk .cm-deletedText': tint('bad', 24),
    '&.cm-merge-b .cm-changedText': tint('ok', 24),
  });

  function draw(parent: HTMLElement): () => void {
    const side = (label: string): Extension => [
      theme,
      EditorView.lineWrapping,
      EditorState.readOnly.of(true),
      EditorView.editable.of(false),
      EditorView.contentAttributes.of({ 'aria-label': `${name}${label}` }),
    ];
    const drawn = unified
      ? new EditorView({
          parent,
          doc: after,
          extensions: [side(''), unifiedMergeView({ ...shared, original: before, mergeControls: false })],
        })
      : new MergeView({
          ...shared,
          parent,
          a: { doc: before, extensions: side(', before') },
          b: { doc: after, extensions: side(', after') },
        });
    return () => drawn.destroy();
  }
</script>

<div class="card" {@attach draw}></div>

<style>
  div :global(.cm-mergeViewEditor + .cm-mergeViewEditor) {
    border-left: 1px solid var(--line);
  }
</style>
