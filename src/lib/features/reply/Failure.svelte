<!-- What went wrong, and the buttons that may put it right. -->
<script lang="ts">
  import { models } from '$lib/state/models/models.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { own } from '../../../core/base/json.ts';
  import type { Problem } from '../../../core/base/problem.ts';
  import { tryAgain } from './conversation.ts';

  let { problem, model, actions }: { problem: Problem; model: string | null; actions: boolean } = $props();

  const remedies: Record<string, string> = {
    'wrong-key': 'Change the key',
    'wrong-address': 'Change the address',
    redirected: 'Change the address',
    'not-on-device': 'Get the model',
    'web-page': 'Check the address',
    'origin-refused': 'Check the connection',
  };

  async function mend(): Promise<void> {
    const listsLive = problem.code === 'unknown-model' && !model?.startsWith('azure/');
    if (await models.pick({ model: model ?? undefined, beforeRun: true, listsLive })) await tryAgain();
  }
</script>

<Callout tone="bad">
  <p><CodeText text={problem.message} /></p>
  {#if actions}
    <div>
      <Button disabled={runs.running} onclick={tryAgain}>Try again</Button>
      <Button disabled={runs.running} onclick={mend}>{own(remedies, problem.code) ?? 'Choose another model'}</Button>
    </div>
  {/if}
</Callout>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
    margin-top: 10px;
  }
</style>
