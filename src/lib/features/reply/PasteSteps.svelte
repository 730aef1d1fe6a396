<!-- Copy and paste: the person carries the prompt to a chat site, and its reply back. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import { asOneText, type Message } from '../../../core/base/message.ts';

  let { messages, onreply }: { messages: readonly Message[]; onreply: (reply: string) => void } = $props();
  const id = $props.id();
  let reply = $state('');
</script>

<h3>1. Give the prompt to any chat site</h3>
<CopyButton label="Copy the prompt" kind="primary" wide text={() => asOneText(messages)} />
<Fold summary="What is copied"><PlainText text={asOneText(messages)} mono /></Fold>

<h3><label for={id}>2. Paste its reply here</label></h3>
<textarea {id} rows="9" spellcheck="false" bind:value={reply}></textarea>
<Button wide disabled={reply.trim() === ''} onclick={() => onreply(reply)}>Use this reply</Button>

<style>
  h3 {
    font-weight: 600;
  }

  textarea {
    font-family: var(--mono);
    font-variant-ligatures: none;
  }

  @media (pointer: fine) {
    textarea {
      font-size: var(--code-size);
      line-height: var(--code-leading);
    }
  }
</style>
