<!-- What came of Test connection, and the report of it to send us. -->
<script lang="ts">
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import { printCheck, type ModelCheck } from '../../../runtime/call/check-model.ts';

  let { check }: { check: ModelCheck } = $props();

  const report = $derived(`${printCheck(check)}\n${navigator.userAgent}`);
  const losses = {
    text: '',
    schema: 'A type is then only described in the prompt. Replies are checked all the same.',
    tool: 'Prompts that offer tools need another model.',
  };
</script>

{#each check.steps as { name, error } (name)}
  {#if error}
    <Callout tone={name === 'text' ? 'bad' : 'warn'}><CodeText text={error.message} /> {losses[name]}</Callout>
  {/if}
{/each}
<details>
  <summary class="small">The report, with no key in it</summary>
  <pre class="small wraps">{report}</pre>
  <CopyButton text={() => report} label="Copy the report" />
</details>

<style>
  pre {
    margin: 6px 0;
    white-space: pre-wrap;
  }
</style>
