<!-- Asks before the archive that a `#u=` link names is fetched. -->
<script lang="ts">
  import { addressWith, openedBy, setFragment } from '$lib/state/workspace/address.ts';
  import { withEncodings } from '$lib/state/workspace/archives.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { compact } from '$lib/ui/format.ts';
  import { onDestroy } from 'svelte';
  import { fetchArchive, readHosted, writeHosted } from '../../../bundle/hosted.ts';

  let { onclose }: { onclose: () => void } = $props();
  const site = addressWith('');
  const leaving = new AbortController();
  let problem = $state('');
  let received = $state<number>();
  const address = read();

  function report(error: unknown): undefined {
    problem = error instanceof Error ? error.message : String(error);
  }

  function read(): URL | undefined {
    try {
      return readHosted(view.argumentsOf('hosted').payload, site);
    } catch (error) {
      return report(error);
    }
  }

  async function open(from: URL): Promise<void> {
    if (received !== undefined) return;
    problem = '';
    received = 0;
    const fetched = await fetchArchive(from, { signal: leaving.signal, onbytes: (bytes) => (received = bytes) }).catch(
      report,
    );
    const bundle = fetched && !leaving.signal.aborted && (await withEncodings(fetched));
    received = undefined;
    if (!bundle || leaving.signal.aborted) return;
    onclose();
    const name = /([^/]+)\.zip$/i.exec(from.pathname)?.[1];
    await session.openBundle({ name, ...bundle }, { fragment: `u=${writeHosted(from, site)}` });
  }

  function cancel(): void {
    setFragment(openedBy);
    onclose();
  }

  onDestroy(() => leaving.abort());
</script>

<Dialog title={address ? `Open a workspace from ${address.host}?` : 'That could not be opened'} onclose={cancel}>
  {#if address}
    <p><code>{address.href}</code></p>
    <p class="muted">
      This link names an archive on {address.origin === location.origin ? 'this site' : 'another site'}. Opening
      downloads it, with no cookies. Nothing in it runs by itself, and nothing of yours is changed.
    </p>
  {/if}
  {#if problem}<Callout tone="bad"><CodeText text={problem} /></Callout>{/if}
  {#snippet footer()}
    {#if received}<span class="muted small">{compact(received)} bytes</span>{/if}
    <Button onclick={cancel}>Cancel</Button>
    {#if address}
      <Button kind="primary" onclick={() => open(address)}>
        {received !== undefined ? 'Downloading…' : problem ? 'Try again' : 'Download and open'}
      </Button>
    {/if}
  {/snippet}
</Dialog>

<style>
  code {
    overflow-wrap: anywhere;
  }
</style>
