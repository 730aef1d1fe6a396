<!-- A box for what the person says in a conversation, with the lexicon's hints on it. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { modelLabel, models } from '$lib/state/models/models.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import { compiler } from '$lib/worker/client.ts';
  import { onSubmitKey } from '$lib/ui/submit-key.ts';
  import { untrack } from 'svelte';
  import { withReplacements, type WordHint } from '../../../core/contract/terms.ts';

  interface Props {
    label: string;
    text: string;
    onsend: () => void;
    oncancel?: () => void;
  }

  let { label, text = $bindable(), onsend, oncancel }: Props = $props();

  const pauseMs = 200;
  let found = $state.raw<{ text: string; hints: WordHint[] }>();
  const hints = $derived(found?.text === text ? found.hints : []);
  const canSend = $derived(text.trim() !== '' && !runs.running);

  $effect(() => {
    const asked = text;
    const job = compilation.result?.lexicon?.terms && untrack(() => compilation.job);
    if (!job || !asked) return;
    const ask = async (): Promise<unknown> => (found = { text: asked, hints: await compiler.ask('hints', job, asked) });
    const timer = setTimeout(() => ask().catch(() => undefined), pauseMs);
    return () => clearTimeout(timer);
  });

  const onkeydown = onSubmitKey(() => canSend && onsend());

  function replace(hint: WordHint, word: string): void {
    text = String(withReplacements(text, new Map([[hint, word]])));
  }
</script>

<div class="stack">
  <textarea aria-label={label} placeholder="{label}…" rows="2" bind:value={text} {onkeydown}></textarea>
  {#each hints as hint (hint)}
    <p class="muted small">
      <Icon name="info" />
      <CodeText text={hint.message} />
      {#each hint.replacements as word, index (index)}
        <Button kind="link" onclick={() => replace(hint, word)}>Use {word}</Button>&nbsp;
      {/each}
    </p>
  {/each}
  {#if text || oncancel}
    <div class="row">
      <Button kind="quiet" onclick={() => models.pick()}>
        <span class="clipped">{models.choice ? `To ${modelLabel(models.choice.model)}` : 'To a model'}</span>
        <Icon name="down" />
      </Button>
      {#if oncancel}<Button onclick={oncancel}>Cancel</Button>{/if}
      <Button kind="primary" disabled={!canSend} onclick={onsend}>Send</Button>
    </div>
  {/if}
</div>

<style>
  .stack {
    gap: 8px;
  }

  .row {
    justify-content: flex-end;
  }

  textarea {
    min-height: 56px;
    max-height: 40dvh;
    field-sizing: content;
  }
</style>
