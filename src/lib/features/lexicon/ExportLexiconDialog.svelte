<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { download } from '$lib/ui/download.ts';
  import { count } from '$lib/ui/format.ts';
  import { compiler } from '$lib/worker/client.ts';
  import { lexiconName } from '../../../core/base/files.ts';
  import { assistantInstruction, lexiconMarkdown } from '../../../core/lexicon/for-assistants.ts';
  import { parseLexicon } from '../../../core/lexicon/parse.ts';

  let { onclose }: { onclose: () => void } = $props();

  /** The lexicon that is open, as it is written; or else all that applies to the open prompt. */
  async function exported(): Promise<{ text: string; terms: number; of: string }> {
    const { file } = session.workspace;
    if (file && compilation.isLexicon(file.path))
      return { text: file.text, terms: parseLexicon(file.text).terms.length, of: `of ${file.path}` };
    const { job } = compilation;
    const vocabulary = job && (await compiler.ask('check', job)).scoped?.vocabulary;
    return {
      text: vocabulary ? lexiconMarkdown(vocabulary) : '',
      terms: vocabulary?.terms.length ?? 0,
      of: `that apply to ${job?.path}`,
    };
  }
</script>

<Dialog title="Use these words with a coding assistant" {onclose}>
  {#await exported() then { text, terms, of }}
    {#if terms === 0}
      <p>No lexicon applies here yet. Select a word, and choose Edit, Add to lexicon.</p>
    {:else}
      <p>1. Put the {count(terms, 'term')} {of} at the root of your project.</p>
      <Button onclick={() => download(lexiconName, text)}>Download {lexiconName}</Button>
      <p>
        2. Add this line to the assistant's instructions file, such as <code>AGENTS.md</code> or <code>CLAUDE.md</code>.
      </p>
      <Callout>{assistantInstruction}</Callout>
      <CopyButton kind="default" label="Copy the line" text={() => assistantInstruction} />
    {/if}
  {:catch}
    <Callout tone="bad">The lexicon could not be read. Reload the page.</Callout>
  {/await}
</Dialog>
