<!-- A file of another format beside what it became, with the notes on it. -->
<script lang="ts">
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { count } from '$lib/ui/format.ts';
  import Listing from '$lib/ui/Listing.svelte';
  import { listNames } from '../../../core/base/names.ts';
  import { isPromptPath } from '../../../core/base/files.ts';

  let { onclose }: { onclose: () => void } = $props();
  const showing = view.argumentsOf('import');
  const { conversions } = showing;
  const notesAtOnce = 100;

  let chosen = $state(0);
  let wanted = $state.raw<{ line: number }>();
  let mostNotes = $state(notesAtOnce);
  const { original, source, files, notes, label, path } = $derived(conversions[chosen]!);
  const others = $derived(Object.keys(files));
  const marked = $derived(notes.slice(0, mostNotes).map(({ line }) => line));
  const title = $derived(
    'accept' in showing
      ? `Convert ${label} to Parlance?`
      : `Imported ${conversions.length > 1 ? count(conversions.length, 'file') : label}`,
  );

  function closeAnd(work: () => void): void {
    onclose();
    work();
  }
</script>

<Dialog {title} {onclose} wide>
  <div class="import stack">
    {#if conversions.length > 1}
      <select aria-label="Imported file" bind:value={chosen} onchange={() => (wanted = undefined)}>
        {#each conversions as each, index (index)}
          <option value={index}>{each.original.path}: {each.label}, {count(each.notes.length, 'note')}</option>
        {/each}
      </select>
    {/if}
    <div class="sides">
      {#key chosen}
        <div>
          <h3 class="small clipped">
            Original {#if !isPromptPath(original.path)}<span class="muted">{original.path}, which is kept</span>{/if}
          </h3>
          <Listing label="Original" text={original.text} {marked} {wanted} />
        </div>
        <div>
          <h3 class="small clipped">Parlance <span class="muted">{path}</span></h3>
          <Listing label="Parlance" text={source} isParlance />
        </div>
      {/key}
    </div>
    {#if others.length}<p class="muted"><CodeText text="With it: {listNames(others)}." /></p>{/if}
    {#if notes.length}
      <h3 class="small">{count(notes.length, 'note')}</h3>
      <ul aria-label="Notes">
        {#each notes.slice(0, mostNotes) as { line, message }, index (index)}
          <li>
            <span>
              {#if line}<Button kind="link" onclick={() => (wanted = { line })}>Line {line}</Button>{/if}
            </span>
            <span><CodeText text={message} /></span>
          </li>
        {/each}
      </ul>
      {#if notes.length > mostNotes}
        <p><Button kind="link" onclick={() => (mostNotes += notesAtOnce)}>Show more notes</Button></p>
      {/if}
    {:else}
      <p class="muted">All of it was carried over.</p>
    {/if}
  </div>
  {#snippet footer()}
    {#if 'accept' in showing}
      <Button onclick={onclose}>Leave it as it is</Button>
      <Button kind="primary" autofocus onclick={() => closeAnd(showing.accept)}>Convert</Button>
    {:else}
      <Button onclick={() => closeAnd(showing.undo)}>Keep only the original</Button>
      <Button kind="primary" autofocus onclick={onclose}>Done</Button>
    {/if}
  {/snippet}
</Dialog>

<style>
  :global(dialog.wide):has(.import) {
    width: 1160px;
  }

  .sides {
    --listing-height: 26dvh;

    display: grid;
    gap: 12px;
  }

  h3 {
    margin: 0 0 -6px;
  }

  .sides > div {
    min-width: 0;
  }

  .sides h3 {
    margin-bottom: 6px;
  }

  h3 span {
    margin-left: 4px;
    font-weight: 400;
  }

  ul {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 6px 0;
    margin: 0;
    padding: 0;
    overflow-wrap: anywhere;
  }

  li {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    align-items: baseline;
  }

  li > :first-child:has(:global(button)) {
    padding-right: 12px;
  }

  @media (width >= 800px) {
    .sides {
      --listing-height: 44dvh;

      grid-template-columns: 1fr 1fr;
      gap: 16px;
    }
  }
</style>
