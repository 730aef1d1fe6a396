<!-- A grounded answer, whose references lead to their claims. -->
<script lang="ts">
  import { isDiff, type ClaimIndex } from '../../../core/claims/marks.ts';
  import type { Note } from '../../../core/claims/references.ts';
  import Markdown from './Markdown.svelte';
  import { annotated, noteText } from './notes.ts';

  interface Props {
    text: string;
    index: ClaimIndex;
    onchoose: (chosen: { name: string; isDiff: boolean }) => void;
  }

  let { text, index, onchoose }: Props = $props();

  function elementOf(note: Note): Element {
    const { name, target, mark } = note;
    const element = document.createElement(target ? 'button' : 'span');
    element.className = `reference ${mark.tone}`;
    element.textContent = noteText(note);
    element.title = mark.label;
    if (!target) return element;
    element.ariaLabel = `${name}: ${mark.label}`;
    element.addEventListener('click', (event) => {
      // It may stand within a link of the model's.
      event.preventDefault();
      onchoose({ name: target.name, isDiff: isDiff(target) });
    });
    return element;
  }
</script>

<div><Markdown {...annotated(text, index, elementOf)} plain={text} /></div>

<style>
  div :global(.reference) {
    display: inline-block;
    margin: 0 1px;
    padding: 0 5px;
    border-radius: 5px;
    background: var(--accent-faint);
    color: var(--accent);
    font: 11px/18px var(--mono);
    overflow-wrap: anywhere;
    text-align: left;
    vertical-align: 1px;
  }

  div :global(button.reference:hover) {
    text-decoration: underline;
  }

  div :global(.reference.warn) {
    background: var(--warn-soft);
    color: var(--warn);
  }

  div :global(.reference.bad) {
    background: var(--bad-soft);
    color: var(--bad);
  }
</style>
