<!-- The models that this device holds or could download. Nothing is fetched until its button is pressed. -->
<script lang="ts" module>
  /** The form that is open, which need not be the one that began a download. */
  let shown: { setup: Setup; panel: HTMLElement } | undefined;
</script>

<script lang="ts">
  import { browserLack, reloadGivesThreads, threadCount } from '$lib/state/models/hardware.ts';
  import { models } from '$lib/state/models/models.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { storage } from '$lib/storage/load.ts';
  import Bar from '$lib/ui/Bar.svelte';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { fileSize } from '$lib/ui/format.ts';
  import Icon from '$lib/ui/Icon.svelte';
  import { onMount, tick } from 'svelte';
  import { noStorage } from '../../../../runtime/providers/device/problems.ts';
  import { leave } from '../round-trip.ts';
  import type { Setup } from '../setup.svelte.ts';
  import { hub, offered } from './offered.ts';
  import { deviceModels } from './models.svelte.ts';

  let { setup }: { setup: Setup } = $props();
  const name = $props.id();

  let lack = $state.raw(browserLack());
  let picker: HTMLInputElement;
  let panel: HTMLElement;

  const isHeld = (id: string): boolean => models.held.some((model) => model.id === id);
  const rows = $derived([
    ...offered,
    ...models.held
      .filter(({ id }) => !offered.some((offer) => offer.id === id))
      .map(({ id, bytes }) => ({ id, bytes, label: id, about: 'From your own file.' })),
  ]);
  const offer = $derived(offered.find(({ id }) => id === setup.id));
  const problem = $derived(lack ?? deviceModels.problem);

  onMount(() => {
    // Another tab may have added or removed one.
    void models.readHeld();
    void storage().then(async ({ canHoldModels }) => (lack ??= (await canHoldModels()) ? undefined : noStorage()));
    deviceModels.problem = undefined;
    // On a phone it lies below the list of providers. The dialog opens after this.
    void tick().then(() => panel?.scrollIntoView({ block: 'nearest' }));
    shown = { setup, panel };
    return () => (shown = undefined);
  });

  /** Each step takes the place of the button that began it. */
  async function keepFocus(): Promise<void> {
    await tick();
    if (document.activeElement === document.body) shown?.panel.focus();
  }

  async function add(adding: Promise<string | undefined>): Promise<void> {
    void keepFocus();
    const id = await adding;
    if (shown) {
      if (id) shown.setup.setId(id);
      await keepFocus();
    } else if (deviceModels.problem) {
      notices.show(deviceModels.problem.message, { tone: 'bad' });
    } else if (id) {
      notices.show(`\`${id}\` is on this device.`, {
        action: { label: 'Use it', run: () => models.use(`device/${id}`) },
      });
    }
  }

  function choose(id: string): void {
    setup.setId(id);
    deviceModels.problem = undefined;
  }

  function addPicked(): void {
    const [file] = picker.files ?? [];
    // So that the same file can be chosen again.
    picker.value = '';
    if (file) void add(deviceModels.addFile(file));
  }

  async function remove(): Promise<void> {
    await deviceModels.remove(setup.id).catch((error) => notices.fail('The model was not removed.', error));
    if (!offer) setup.setId(models.held[0]?.id ?? offered[0]!.id);
    await keepFocus();
  }
</script>

<h3>On this device</h3>
<p>
  A small open model runs in this browser, with no key. Your prompts stay here. It is slow and often wrong, but good for
  learning.
</p>

<div class="models" role="radiogroup" aria-label="Model">
  {#each rows as { id, label, about, bytes } (id)}
    <label>
      <input type="radio" {name} checked={id === setup.id} onchange={() => choose(id)} />
      <span class="what"><b>{label}</b> <span class="muted small">{about}</span></span>
      <span class={['small', 'size', isHeld(id) ? 'good' : 'muted']}>
        {#if isHeld(id)}<Icon name="check" /> Stored,{/if}
        {fileSize(bytes)}
      </span>
    </label>
  {/each}
</div>

<div
  class="panel"
  role="group"
  aria-label="This model"
  tabindex="-1"
  hidden={!!lack && !isHeld(setup.id)}
  bind:this={panel}
>
  <p role="status">
    {#if deviceModels.work}
      {deviceModels.work.label}…
    {:else if isHeld(setup.id)}
      It is on this device, and needs no network.
    {:else if offer}
      {offer.label} is by {offer.maker}, under the {offer.licence} licence. It is downloaded once from {hub}, and kept
      in this browser.
    {:else}
      This device has no <code>{setup.id}</code>. Choose its file, or another model.
    {/if}
  </p>
  {#if deviceModels.work}
    {const { label, bytes, stop } = $derived(deviceModels.work)}
    {#if bytes}
      <div role="progressbar" aria-label={label} aria-valuenow={Math.floor((100 * deviceModels.done) / bytes)}>
        <Bar share={deviceModels.done / bytes} />
      </div>
    {/if}
    <div class="row">
      <Button onclick={() => stop.abort()}>Stop</Button>
      {#if bytes}<span class="muted small">
          {fileSize(deviceModels.done)} of {fileSize(bytes)}. It goes on if you close this dialog.
        </span>{/if}
    </div>
  {:else if isHeld(setup.id)}
    <div class="row"><Button onclick={remove}>Remove from this device</Button></div>
  {:else if offer}
    <div class="row">
      <Button kind="primary" onclick={() => add(deviceModels.download(offer))}>Download {fileSize(offer.bytes)}</Button>
      <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- It leads to the hub. -->
      <a class="small" href="https://{hub}/{offer.repository}" target="_blank" rel="noopener noreferrer">
        Its page and licence
      </a>
    </div>
  {/if}
</div>

{#if problem}
  <div {@attach (node) => node.scrollIntoView({ block: 'nearest' })}>
    <Callout tone="bad"><CodeText text={problem.message} /></Callout>
  </div>
{/if}

{#if !lack && !deviceModels.work && !runs.running && reloadGivesThreads()}
  <p class="muted small">
    On a first visit it has one of this device’s cores.
    <Button kind="link" onclick={() => leave({ model: setup.name })}>Reload to use {threadCount()}</Button>
  </p>
{/if}

<p class="muted small">
  Have a <code>.gguf</code> of up to 2 GB?
  <Button kind="link" disabled={!!lack || !!deviceModels.work} onclick={() => picker.click()}>Choose a file</Button>
</p>
<input type="file" hidden bind:this={picker} onchange={addPicked} />

<style>
  .models {
    border: 1px solid var(--line);
    border-radius: 9px;
  }

  label {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 6px 12px;
    cursor: pointer;
  }

  label + label {
    border-top: 1px solid var(--line);
  }

  label input {
    flex: none;
    margin: 0;
  }

  .what {
    display: grid;
    flex: 1;
    overflow-wrap: anywhere;
  }

  .size {
    white-space: nowrap;
  }

  .good {
    color: var(--ok);
  }

  .panel {
    display: grid;
    gap: 10px;
    padding: 12px;
    border-radius: 9px;
    outline: none;
    background: var(--panel);
    overflow-wrap: anywhere;
  }

  .panel .row {
    gap: 12px;
  }
</style>
