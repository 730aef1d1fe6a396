<!-- Text from a person, a model or a tool, or a value as JSON. -->
<script lang="ts">
  import PlainText from './markdown/PlainText.svelte';
  import type { Json } from '../../core/base/json.ts';

  let { label, value }: { label: string; value: Json } = $props();

  // Derived, so that a value that has not changed is not written out again.
  const shown = $derived(value);
  const text = $derived(typeof shown === 'string' ? shown : JSON.stringify(shown, null, 2));
</script>

<div>
  <p class="caption" aria-hidden="true">{label}</p>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
  <div class="text" role="group" aria-label={label} tabindex="0"><PlainText {text} mono /></div>
</div>

<style>
  .text {
    /* Half a line shows that there is more. */
    max-height: calc(9.5 * var(--code-leading) + 6px);
    margin-top: 3px;
    padding: 6px 10px;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--panel);
  }
</style>
