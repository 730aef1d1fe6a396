<!-- Copy and paste: the person carries a request to a chat site, and its reply back. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { own } from '../../core/base/json.ts';
  import { asOneText, type Message } from '../../core/base/message.ts';
  import Button from './Button.svelte';
  import CopyButton from './CopyButton.svelte';
  import Fold from './Fold.svelte';
  import PlainText from './markdown/PlainText.svelte';
  import { onSubmitKey } from './submit-key.ts';

  interface Props {
    messages: readonly Message[];
    why: string;
    /** It outlasts this component. */
    typed: { text: string };
    answer: (reply: string) => void;
    /** What else there is to say of the first step. */
    children?: Snippet;
  }

  let { messages, why, typed, answer, children }: Props = $props();
  const id = $props.id();
  const reply = $derived(typed.text);

  /** The requests that go on with a chat, which has all but their last message. */
  const sequels = { repair: 'repair request', tools: "tool's result" };
  const sequel = $derived(own(sequels, why));
  const what = $derived(sequel ?? (why === 'judge' ? "judge's prompt" : 'prompt'));
  const text = $derived(sequel ? (messages.at(-1)?.text ?? '') : asOneText(messages));
  const label = $derived(`Copy the ${why === 'tools' ? 'result' : (sequel ?? 'prompt')}`);
  const onkeydown = onSubmitKey(() => reply.trim() && answer(reply));
</script>

<h2>1. Give the {what} to {sequel ? 'the same chat' : 'a new chat on any site'}</h2>
<div><CopyButton {label} kind="primary" wide text={() => text} /></div>
{@render children?.()}
<Fold summary="What is copied"><PlainText {text} mono /></Fold>
<h2><label for={id}>2. Paste its reply here</label></h2>
<textarea {id} rows="8" spellcheck="false" bind:value={() => reply, (text) => (typed.text = text)} {onkeydown}
></textarea>
<div class="send">
  <Button wide disabled={reply.trim() === ''} onclick={() => answer(reply)}>Use this reply</Button>
</div>

<style>
  textarea {
    flex: none;
    font-family: var(--mono);
    font-variant-ligatures: none;
  }

  /* After a list of failures, a phone has no room left for it. */
  .send {
    position: sticky;
    bottom: 0;
    margin-bottom: -8px;
    padding-bottom: 8px;
    background: var(--bg);
  }

  @media (pointer: fine) {
    textarea {
      font-size: var(--code-size);
      line-height: var(--code-leading);
    }
  }
</style>
