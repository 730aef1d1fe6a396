<!-- Makes the `#u=` link to an archive from its address. -->
<script lang="ts">
  import { addressWith } from '$lib/state/workspace/address.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { count } from '$lib/ui/format.ts';
  import { fetchArchive, hostedAddress, readHosted, writeHosted } from '../../../bundle/hosted.ts';
  import RoomLink from './RoomLink.svelte';

  const site = addressWith('');
  let written = $state('');
  let outcome = $state.raw<{ link?: string; says: string; failed?: boolean }>();

  /** Tries the address as a learner's browser will. The link is given anyway, as the file may be put there later. */
  async function make(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const asked = written;
    let link: string | undefined;
    try {
      const payload = writeHosted(hostedAddress(written.trim(), site), site);
      link = addressWith(`u=${payload}`);
      outcome = { link, says: 'Trying the address…' };
      const { name = 'a workspace', files } = await fetchArchive(readHosted(payload, site));
      if (written === asked)
        outcome = { link, says: `It works: ${name.slice(0, 80)}, ${count(files.length, 'file')}.` };
    } catch (error) {
      if (written === asked)
        outcome = { link, says: error instanceof Error ? error.message : String(error), failed: true };
    }
  }
</script>

<div class="stack">
  <p class="muted">
    Download the archive, put it on the web, and give its address. Beside this site's own files, its name is enough.
  </p>
  <form class="row" onsubmit={make}>
    <input
      class="grows"
      aria-label="Address of the archive"
      placeholder="https://example.org/lesson.zip"
      inputmode="url"
      autocapitalize="off"
      spellcheck="false"
      bind:value={written}
      oninput={() => (outcome = undefined)}
    />
    <Button type="submit" disabled={!written.trim()}>Make and try</Button>
  </form>
  {#if outcome?.failed}
    <Callout tone="bad"><CodeText text={outcome.says} /></Callout>
  {:else if outcome}
    <p role="status">{outcome.says}</p>
  {/if}
  {#if outcome?.link}<RoomLink link={outcome.link} />{/if}
</div>
