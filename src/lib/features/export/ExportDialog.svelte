<!-- The open prompt, written for use in a program. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { models } from '$lib/state/models.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { download } from '$lib/ui/download.ts';
  import Code from '$lib/ui/markdown/Code.svelte';
  import Tabs from '$lib/ui/Tabs.svelte';
  import { exportFormats, type ExportFormat } from '../../../core/formats/exports.ts';

  let { onclose }: { onclose: () => void } = $props();
  let chosen = $state<ExportFormat>('schema');

  const tabs = Object.entries(exportFormats).map(([id, { label }]) => ({ id, label }));
  const { result, job } = $derived(compilation);
  const format = $derived(exportFormats[chosen]);
  const name = $derived(job?.path.split('/').at(-1) ?? '');
  const model = $derived(models.choice?.source === 'file' ? undefined : (models.choice?.model ?? 'openai'));
  const isSound = $derived(
    result?.diagnostics.every(({ severity, input }) => severity !== 'error' || input !== undefined),
  );
  const text = $derived(
    result && job && isSound ? format.write(result, { path: job.path, inputs: job.inputs, model }) : '',
  );
</script>

<Dialog title="Use this prompt in code" wide {onclose}>
  <Tabs name="Format" {tabs} selected={chosen} onselect={(id) => (chosen = id as ExportFormat)} />
  <div id="panel-{chosen}" class="stack" role="tabpanel" aria-labelledby="tab-{chosen}">
    {#if !text}
      <Callout tone="warn">Mend the prompt's errors first.</Callout>
    {:else}
      {#if chosen === 'snippet'}
        <p class="muted">
          Keep it beside <code>{name}</code>, in a project that has <code>parlance</code> installed. The key is read from
          the provider's usual environment variable.
        </p>
      {/if}
      <Code {text} language={format.language} />
    {/if}
  </div>
  {#snippet footer()}
    <Button disabled={!text} onclick={() => download(name.replace(/\.parl$/i, format.ending), text)}>Download</Button>
    <CopyButton kind="primary" disabled={!text} text={() => text} />
  {/snippet}
</Dialog>
