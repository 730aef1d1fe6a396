<!-- The model that comes with the browser. Nothing is downloaded until its button is pressed. -->
<script lang="ts">
  import { downloadBrowserModel } from '$lib/state/models/browser-model.ts';
  import { models } from '$lib/state/models/models.svelte.ts';
  import Bar from '$lib/ui/Bar.svelte';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';

  let waiting = $state.raw<AbortController>();
  let share = $state(0);
  let problem = $state('');

  async function download(): Promise<void> {
    const { signal } = (waiting = new AbortController());
    [share, problem] = [0, ''];
    await downloadBrowserModel((done) => (share = done), signal).catch((error: Error) => {
      if (!signal.aborted) problem = `The browser did not download its model. It said: “${error.message}”`;
    });
    await models.readHeld();
    waiting = undefined;
  }
</script>

<h3>This browser’s model</h3>
<p>
  Chrome and Edge come with a small model of their own. It runs on this device, with no key, and your prompts stay here.
</p>
<p role="status">
  {#if models.browserModel === 'available'}
    It is ready.
  {:else if models.browserModel === 'unavailable'}
    This browser has none, or this device is too small for it. Choose another model.
  {:else if waiting}
    The browser is downloading it. That goes on if you close this dialog.
  {:else}
    The browser must first download it from its own maker. That takes several gigabytes, once for all sites.
  {/if}
</p>
{#if waiting}
  <div role="progressbar" aria-label="Downloading the browser’s model" aria-valuenow={Math.floor(100 * share)}>
    <Bar {share} />
  </div>
  <div class="row"><Button onclick={() => waiting?.abort()}>Stop waiting</Button></div>
{:else if models.browserModel.startsWith('download')}
  <div class="row"><Button kind="primary" onclick={download}>Let the browser download it</Button></div>
{/if}
{#if problem}<Callout tone="bad">{problem}</Callout>{/if}
