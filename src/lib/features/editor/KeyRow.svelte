<!-- The keys that the language needs and a phone's keyboard hides. -->
<script lang="ts">
  import { claimsCheck } from '$lib/state/claims.svelte.ts';
  import { indentLess, indentMore } from '@codemirror/commands';
  import type { Command } from '@codemirror/view';
  import { editor } from './editor.ts';

  /** Types `before` in place of the selection, or puts `before` and `after` around it. */
  function type(before = '', after = ''): Command {
    return (target) => {
      const { from, to } = target.state.selection.main;
      const inner = after ? target.state.sliceDoc(from, to) : '';
      target.dispatch({
        changes: { from, to, insert: before + inner + after },
        selection: { anchor: from + before.length + inner.length },
        scrollIntoView: true,
        userEvent: 'input.type',
      });
      return true;
    };
  }

  const faces = $derived(claimsCheck.path ? ['( )', ':', '"', '?'] : ['@', '{{ }}', '"', '|']);
  const keys = $derived([
    ...faces.map((face) => ({ face, name: `Insert ${face}`, command: type(...face.split(' ')) })),
    { face: 'Indent', name: 'Indent', command: indentMore },
    { face: 'Outdent', name: 'Outdent', command: indentLess },
  ]);
</script>

<div role="group" aria-label="Keys" data-repeats>
  {#each keys as { face, name, command } (face)}
    <!-- Taking the focus would close the phone's keyboard. -->
    <button aria-label={name} onmousedown={(event) => event.preventDefault()} onclick={() => editor.run(command)}>
      {face}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    gap: 6px;
    padding: 8px;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }

  button {
    flex: 1;
    height: 40px;
    border: 1px solid var(--line-strong);
    border-radius: 6px;
    background: var(--bg);
    font: var(--code-size) var(--mono);
    font-variant-ligatures: none;
  }

  /* Words, since arrows would be taken for keys that move the cursor. */
  button:nth-last-child(-n + 2) {
    font: 12px var(--font);
  }
</style>
