<script lang="ts">
  import { tokenOf } from '$lib/state/models/tool-servers.ts';
  import { tools } from '$lib/state/models/tools.svelte.ts';
  import type { ServerRow } from '$lib/storage/tools.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { count } from '../../../core/text/figures.ts';
  import ServerForm from './ServerForm.svelte';
  import { listServer, removeServer } from './servers.ts';
  import ToolList from './ToolList.svelte';

  let { server }: { server: ServerRow } = $props();
  let editing = $state(false);
  let phase = $state<'idle' | 'busy' | 'refreshed'>('idle');
  let problem = $state<string>();

  const specs = $derived(tools.specs.filter(({ origin }) => origin === server.name));

  async function work(job: () => Promise<void>): Promise<void> {
    phase = 'busy';
    problem = undefined;
    await job().catch((error: Error) => (problem = error.message));
    phase = problem ? 'idle' : 'refreshed';
  }

  function edit(): void {
    editing = true;
    problem = undefined;
  }
</script>

<section class="card" aria-label="Server {server.name}">
  <div class="row card-head">
    <div>
      <h3>{server.name}</h3>
      <p class="muted small">
        {server.url} ·
        <span role="status">
          {phase === 'busy' ? 'Connecting…' : count(specs.length, 'tool')}{phase === 'refreshed' ? ', just listed' : ''}
        </span>
      </p>
    </div>
    <fieldset class="row" disabled={phase === 'busy' || editing}>
      <Button kind="link" onclick={() => work(async () => listServer(server, await tokenOf(server)))}>Refresh</Button>
      <Button kind="link" onclick={edit}>Edit</Button>
      <Button kind="link" onclick={() => work(() => removeServer(server.name))}>Remove</Button>
    </fieldset>
  </div>
  {#if problem}<div class="problem"><Callout tone="bad"><CodeText text={problem} /></Callout></div>{/if}
  {#if editing}<ServerForm {server} onclose={() => (editing = false)} />{/if}
  <ToolList {specs} />
</section>

<style>
  .card-head {
    flex-wrap: wrap;
    gap: 4px 12px;
  }

  fieldset {
    gap: 14px;
    margin: 0;
    padding: 0;
    border: 0;
  }

  .problem {
    padding: 12px;
  }
</style>
