<!-- Requests out to a provider's batch service, and its results back. The page sends nothing itself. -->
<script lang="ts">
  import { pageHost } from '$lib/state/models/host.ts';
  import { models } from '$lib/state/models/models.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { suiteSourceAt } from '$lib/state/suite/source.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { download } from '$lib/ui/download.ts';
  import { count } from '$lib/ui/format.ts';
  import { decodeText, whyNotText } from '../../../documents/decode.ts';
  import { megabytes } from '../../../core/base/refusal.ts';
  import type { Problem } from '../../../core/base/problem.ts';
  import {
    batchColumn,
    checkBatch,
    mostResultBytes,
    repeatsIn,
    withResults,
    writeBatch,
  } from '../../../runtime/suite/batch.ts';
  import { Suite } from '../../../runtime/suite/suite.ts';
  import { readBatchResults } from '../../../runtime/providers/batch-results.ts';
  import { isProblem } from '../../../runtime/providers/target.ts';
  import { launch } from './launch.ts';

  let { onclose }: { onclose: () => void } = $props();

  let model = $state(models.choice?.model ?? 'openai');
  let picker: HTMLInputElement;
  let outcome = $state<{ text: string; tone?: 'bad' }>();

  function attempt(work: () => Promise<void>): void {
    outcome = { text: 'Working…' };
    work().catch((error: Error) => (outcome = { text: error.message, tone: 'bad' }));
  }

  function orThrow<Result extends object>(result: Result | Problem): Result {
    if (isProblem(result)) throw new Error(result.message);
    return result;
  }

  async function write(): Promise<void> {
    const { program, workspace } = await suiteSourceAt();
    const profile = models.profile && { name: '', settings: models.profile };
    const suite = new Suite(program, workspace, {
      columns: [{ label: model, model: model.trim(), profile }],
      repeats: 1,
    });
    const { extension, text, requests } = orThrow(await writeBatch(suite, await suite.slots(), pageHost()));
    download(`batch.${extension}`, text);
    outcome = { text: `\`batch.${extension}\` holds ${count(requests, 'request')}.` };
  }

  async function read(chosen: File[]): Promise<void> {
    picker.value = '';
    if (chosen.some(({ size }) => size > mostResultBytes))
      throw new Error(`A file of results holds at most ${megabytes(mostResultBytes)}.`);
    const texts = await Promise.all(
      chosen.map(async (file) => {
        const bytes = new Uint8Array(await file.arrayBuffer());
        return (
          decodeText(bytes) ?? Promise.reject(new Error(whyNotText('', bytes, 'Use the file as the provider gave it.')))
        );
      }),
    );
    const results = orThrow(readBatchResults(texts.join('\n')));
    const subject = await suiteSourceAt();
    const plan = { columns: [batchColumn(results, model.trim() || undefined)], repeats: repeatsIn(results) };
    const suite = new Suite(subject.program, subject.workspace, plan);
    const slots = orThrow(await withResults(suite, await suite.slots(), results));
    void launch(subject, plan, slots, (options, host) => checkBatch(suite, slots, { ...options, offline: true }, host));
    onclose();
  }
</script>

<Dialog title="Run as a batch" {onclose}>
  <p class="muted">
    OpenAI and Anthropic answer a file of requests within a day, at a lower price. You give it to them yourself, and no
    key is needed here.
  </p>
  <div class="row">
    <input class="grows" aria-label="Model" autocapitalize="off" spellcheck="false" bind:value={model} />
    <Button onclick={() => attempt(write)}>Download requests</Button>
  </div>
  <p class="muted">Then bring the results back, to have them checked against the cases.</p>
  <div><Button disabled={runs.running} onclick={() => picker.click()}>Read results…</Button></div>
  <input
    type="file"
    multiple
    hidden
    bind:this={picker}
    onchange={() => attempt(() => read([...(picker.files ?? [])]))}
  />
  {#if outcome}<Callout tone={outcome.tone}><CodeText text={outcome.text} /></Callout>{/if}
</Dialog>
