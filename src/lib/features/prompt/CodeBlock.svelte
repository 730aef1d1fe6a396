<script lang="ts">
  import PlainText from '$lib/ui/markdown/PlainText.svelte';

  let { text }: { text: string } = $props();
</script>

<div><PlainText {text} mono /></div>

<style>
  div {
    padding: 10px 12px;
    border: 1px solid var(--line);
    border-radius: 9px;
  }
</style>
