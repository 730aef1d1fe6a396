<script lang="ts">
  import type { Question } from '$lib/state/runs/live.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Diff from '$lib/ui/Diff.svelte';

  let { question }: { question: Extract<Question, { about: 'file' }> } = $props();

  const { path, before, after } = $derived(question.proposal);
</script>

<p role="alert">The run proposes to {before === undefined ? 'add' : 'change'} <code>{path}</code>.</p>
<div class="row">
  <Button kind="primary" onclick={() => question.answer(true)}>Accept</Button>
  <Button onclick={() => question.answer(false)}>Decline</Button>
</div>
<Diff name={path} before={before ?? ''} {after} unified />
