<!-- Copy and paste carries only text, so the person attaches the images. -->
<script lang="ts">
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { download } from '$lib/ui/download.ts';
  import Thumbnail from '$lib/ui/Thumbnail.svelte';
  import { imagePaths, type Message } from '../../../core/base/message.ts';

  let { messages }: { messages: readonly Message[] } = $props();
  const paths = $derived(imagePaths(messages));
</script>

{#if paths.length > 0}
  <p>Attach {paths.length === 1 ? 'this image' : 'these images, in this order,'} to the same message:</p>
  <ol aria-label="Images to attach">
    {#each paths as path (path)}
      {const content = $derived(session.workspace.fileAt(path)?.content)}
      <li>
        <Thumbnail {content} name="" />
        <code>{path}</code>
        {#if typeof content === 'object'}
          <Button kind="link" aria-label="Save {path}" onclick={() => download(path.split('/').at(-1)!, content)}>
            Save
          </Button>
        {/if}
      </li>
    {/each}
  </ol>
{/if}

<style>
  ol {
    display: grid;
    gap: 8px;
    margin: 0;
    padding: 0;
  }

  li {
    display: flex;
    align-items: center;
    gap: 12px;
    overflow-wrap: anywhere;
  }
</style>
