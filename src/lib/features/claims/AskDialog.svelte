<!-- "Ask about these": takes a question, and writes and runs the prompt. -->
<script lang="ts">
  import { grounding } from '$lib/state/runs/grounding.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { askAbout, mostSentWhole } from '../../../assist/ask-about.ts';
  import { isAudioPath, isMaterialPath } from '../../../core/base/files.ts';

  let { onclose }: { onclose: () => void } = $props();

  const { workspace } = session;
  const offered = $derived(
    workspace.files
      .filter(({ path }) => isMaterialPath(path))
      .map(({ path, text, document, isBeingRead }) => {
        const read = document?.extracted ?? text;
        const [length, problem] =
          typeof read === 'string' ? [read.length] : [0, isBeingRead ? undefined : read.problem];
        return { path, length, problem, isBeingRead, isAudio: isAudioPath(path) };
      }),
  );
  const leftOut = new SvelteSet<string>();
  const chosen = $derived(offered.filter(({ path, problem }) => !problem && !leftOut.has(path)));
  const isWaiting = $derived(chosen.some(({ isBeingRead }) => isBeingRead));
  const isLong = $derived(chosen.reduce((sum, { length }) => sum + length, 0) > mostSentWhole);

  let question = $state('');
  const isReady = $derived(question.trim() !== '' && chosen.length > 0 && !isWaiting);

  function ask(): void {
    if (!isReady) return;
    const [file] = workspace.addFiles([{ path: 'ask.parl', text: askAbout(chosen) }]);
    workspace.setInputs(file!, { question: question.trim() });
    onclose();
    void grounding.answer();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    ask();
  }
</script>

<Dialog title="Ask about documents" {onclose}>
  {#if offered.length}
    <label class="stack">
      Your question
      <textarea rows="3" bind:value={question} {onkeydown} placeholder="Does the code do what the specification says?"
      ></textarea>
    </label>
    <ul class="bare-list" aria-label="Documents">
      {#each offered as { path, problem, isBeingRead } (path)}
        <li>
          <label class="row">
            <input
              type="checkbox"
              checked={!problem && !leftOut.has(path)}
              disabled={!!problem}
              onchange={() => leftOut.delete(path) || leftOut.add(path)}
            />
            <span class="clipped">{path}</span>
            {#if isBeingRead}<span class="muted small">being read…</span>{/if}
          </label>
          {#if problem}<p class="muted small">{problem}</p>{/if}
        </li>
      {/each}
    </ul>
    <p class="muted small">
      This writes a prompt and runs it, in four calls. Every claim of the answer is checked against the documents.
      {#if isLong}They are long, so only the passages that match your words are sent.{/if}
    </p>
  {:else}
    <p>There is no document here yet. Drop a PDF, an Office file, a web page, text or code on the page.</p>
  {/if}
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button kind="primary" disabled={!isReady} onclick={ask}>Ask</Button>
  {/snippet}
</Dialog>

<style>
  label.stack {
    gap: 4px;
  }

  ul {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    max-height: 200px;
    overflow: auto;
  }
</style>
