<!-- A message, with what stands between backticks shown as code. -->
<script lang="ts">
  import { codeSpans } from './code-spans.ts';

  let { text }: { text: string } = $props();
</script>

{#each codeSpans(text) as span, index (index)}{#if span.code}<code>{span.text}</code>{:else}{span.text}{/if}{/each}
