<!-- A reply's value as a person would read it, by the form that was asked for. -->
<script lang="ts">
  import Code from '$lib/ui/markdown/Code.svelte';
  import Markdown from '$lib/ui/markdown/Markdown.svelte';
  import type { Json } from '../../../../core/base/json.ts';
  import type { Findings } from '../../../../core/contract/contract.ts';
  import { replyFiles } from '../../../../core/contract/reply-files.ts';
  import FileTree from './FileTree.svelte';
  import Part from './Part.svelte';

  let { value, reply, findings }: { value: Json; reply: string; findings?: Findings } = $props();

  const form = $derived(findings?.form);
  const quotes = $derived(new Map(findings?.quotes?.map((check) => [check.path, check])));
</script>

{#if form === 'files'}
  <FileTree files={replyFiles(reply, value, form)} />
{:else if form === 'code'}
  <Code text={String(value)} language={replyFiles(reply, value, form)[0]?.path.split('.').at(-1)} />
{:else if form === 'text' || form === 'markdown'}
  <Markdown text={String(value)} />
{:else}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="card" tabindex="0"><Part {value} path="" {quotes} /></div>
{/if}

<style>
  div.card {
    overflow-x: auto;
  }
</style>
