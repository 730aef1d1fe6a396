<script lang="ts">
  import { models, type PickerOptions } from '$lib/state/models/models.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { untrack } from 'svelte';
  import { parseModelName } from '../../../runtime/providers/table.ts';
  import BrowserForm from './BrowserForm.svelte';
  import CacheFields from './CacheFields.svelte';
  import CapFields from './CapFields.svelte';
  import DeviceForm from './device/DeviceForm.svelte';
  import { PickerEdits } from './edits.svelte.ts';
  import ProfileFields from './ProfileFields.svelte';
  import ProviderChoice from './ProviderChoice.svelte';
  import ProviderForm from './ProviderForm.svelte';
  import { Setup } from './setup.svelte.ts';
  import SpeechFields from './SpeechFields.svelte';

  let { options, onclose }: { options: PickerOptions; onclose: (chosen: boolean) => void } = $props();
  const { model, beforeRun = false, listsLive, problem, showSample } = untrack(() => options);
  const form = $props.id();

  const first = untrack(() => parseModelName(model ?? models.choice?.model ?? '')) ?? { provider: 'paste' };
  const edits = new PickerEdits();
  const opening = new Setup(edits, first.provider, first.id);
  let setup = $state.raw(opening);
  if (problem) opening.report = { state: 'bad', problem };
  else if (listsLive && !opening.connectionLack) void opening.list();

  const lack = $derived(setup.mustAskServer ? undefined : setup.lack);

  const noModel = {
    paste: 'Shows you the prompt to copy into any chat site, and takes its reply back. This page sends nothing.',
    echo: 'No model at all: it gives the prompt back as the reply. Use it to try the playground.',
  };

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const asked = setup;
    if (asked.mustAskServer) await asked.list();
    if (asked !== setup || asked.mustAskServer || asked.lack) return;
    edits.save();
    models.use(setup.name);
    onclose(true);
  }

  function turnTo(name: string): void {
    const parsed = parseModelName(name);
    if (parsed) setup = new Setup(edits, parsed.provider, parsed.id);
  }

  function useFileModel(): void {
    edits.save();
    models.useFileModel();
    onclose(true);
  }
</script>

<Dialog title="Choose a model" wide onclose={() => onclose(false)}>
  {#if models.fileModel}
    <Callout>
      This file says <code>@model {models.fileModel}</code>.
      {#if models.choice?.source === 'run'}
        Your choice overrides it in this tab.
        <Button kind="link" onclick={useFileModel}>Use the file's model</Button>
      {:else}
        Choosing another overrides it in this tab, and leaves the file as it is.
      {/if}
    </Callout>
  {/if}
  <ProviderChoice {edits} chosen={setup.provider} onchoose={(provider) => (setup = new Setup(edits, provider))} />
  <form id={form} class="stack" {onsubmit}>
    {#if setup.provider === 'paste' || setup.provider === 'echo'}
      <p>{noModel[setup.provider]}</p>
    {:else if setup.provider === 'device'}
      <DeviceForm {setup} />
    {:else if setup.provider === 'browser'}
      <BrowserForm />
    {:else}
      {#key setup}<ProviderForm {setup} />{/key}
    {/if}
  </form>
  {#if showSample && setup.provider in noModel}
    <Callout>
      This prompt comes with a sample reply, so you can see its checks with no model.
      <Button kind="link" onclick={() => (onclose(false), showSample())}>See the sample reply</Button>
    </Callout>
  {/if}
  <!-- Somebody who only wants a first reply, with no provider, has no use for these. -->
  <div class="folds" hidden={beforeRun && setup.provider in noModel}>
    <ProfileFields {edits} model={setup.lack ? undefined : setup.name} onmodel={turnTo} />
    <SpeechFields {edits} />
    <CacheFields {edits} />
    <CapFields {edits} />
  </div>
  {#snippet footer()}
    <span class="grows muted small">{lack}</span>
    <Button onclick={() => onclose(false)}>Cancel</Button>
    <!-- Or a key could not be removed, as its provider is of no use without it. -->
    {#if lack && edits.isChanged}<Button onclick={() => (edits.save(), onclose(false))}>Save changes</Button>{/if}
    <Button kind="primary" type="submit" {form} disabled={lack !== undefined}>
      {beforeRun ? 'Use and run' : 'Use this model'}
    </Button>
  {/snippet}
</Dialog>

<style>
  .folds {
    display: grid;
    gap: 6px;
  }
</style>
