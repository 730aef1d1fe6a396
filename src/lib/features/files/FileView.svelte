<!-- The open file, where the editor cannot show it: a document's text, an image or a recording. -->
<script lang="ts">
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import { download } from '$lib/ui/download.ts';
  import { count } from '$lib/ui/format.ts';
  import { isAudioPath, isImagePath } from '../../../core/base/files.ts';
  import DocumentText from './DocumentText.svelte';

  const { file } = $derived(session.workspace);
  const { path, content } = $derived(file ?? { path: '', content: '' });
  const name = $derived(path.slice(path.lastIndexOf('/') + 1));
  const extracted = $derived(file?.document?.extracted);

  let pixels = $state('');
  let isBroken = $state(false);

  function show(element: HTMLImageElement | HTMLAudioElement): () => void {
    const address = (element.src = URL.createObjectURL(new Blob([content as Uint8Array<ArrayBuffer>])));
    return () => URL.revokeObjectURL(address);
  }

  function measure({ currentTarget }: Event): void {
    const { naturalWidth, naturalHeight } = currentTarget as HTMLImageElement;
    pixels = `${naturalWidth} × ${naturalHeight} pixels · `;
  }
</script>

{#snippet original()}
  <Button kind="link" onclick={() => download(name, content)}>Download{extracted ? ' the original' : ''}</Button>
{/snippet}

{#if typeof extracted === 'string'}
  {#key extracted}<DocumentText text={extracted} {name} notes={file?.reading?.notes ?? []}>
      {@render original()}
    </DocumentText>{/key}
{:else}
  <div class={['other stack', { grows: !isAudioPath(path) }]}>
    <div class="row small">
      <span class="muted">{pixels}{count(content.length, typeof content === 'string' ? 'character' : 'byte')}</span>
      {@render original()}
    </div>
    {#if file?.isBeingRead}
      <p class="muted">Its text will be here once it has been read.</p>
    {:else if file && extracted}
      <Callout tone={file.reading?.retry ? 'warn' : 'bad'}>
        {extracted.problem}
        {#if file.reading?.retry}<Button kind="link" onclick={() => (file.reading = undefined)}>
            Read it again
          </Button>{/if}
      </Callout>
    {:else if isBroken}
      <Callout tone="bad">This browser cannot open it. It may be damaged, or not what its name says.</Callout>
    {:else if isImagePath(path)}
      <img alt={name} onload={measure} onerror={() => (isBroken = true)} {@attach show} />
    {:else if isAudioPath(path)}
      <audio controls aria-label={name} onerror={() => (isBroken = true)} {@attach show}></audio>
    {:else}
      <p class="muted">This file is not text, so it cannot be edited here.</p>
    {/if}
  </div>
{/if}

<style>
  .other {
    display: flex;
    flex-direction: column;
    min-height: 0;
    padding: 10px 16px 16px;
  }

  .row {
    justify-content: space-between;
  }

  img {
    min-height: 0;
    object-fit: scale-down;
    object-position: top;
  }

  audio {
    width: 100%;
  }
</style>
