<!-- What someone else's prompt would call, before its first run. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { pageHost } from '$lib/state/models/host.ts';
  import { models } from '$lib/state/models/models.svelte.ts';
  import { speechInUse } from '$lib/state/models/speech.ts';
  import Button from '$lib/ui/Button.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { count, dollars } from '$lib/ui/format.ts';
  import type { Compiled } from '../../../core/compiler/compiled.ts';
  import { promptTokens } from '../../../core/text/tokens.ts';
  import { loadFacts } from '../../../runtime/providers/load-catalogue.ts';
  import { costOf } from '../../../runtime/providers/model-facts.ts';
  import { fullModelName, parseModelName, providers } from '../../../runtime/providers/table.ts';
  import { isProblem } from '../../../runtime/providers/target.ts';

  let { onclose }: { onclose: (agreed: boolean) => void } = $props();

  const [model = '', ...fallbacks] = $derived(models.chain);
  const {
    tasks = [],
    tools = [],
    calls = { least: 1 },
    ...rest
  } = $derived<Partial<Compiled>>(compilation.result ?? {});
  const taskModels = $derived(
    (rest.taskModels ?? []).map((name) => fullModelName(name, (id) => models.connection(id))),
  );
  // A prompt that a task runs may have recordings of its own.
  const mayTranscribe = $derived(
    rest.untranscribed || tools.some(({ name }) => name === 'transcribe') || tasks.some(({ agent }) => agent),
  );
  const speech = $derived(speechInUse());
  const tokens = $derived(promptTokens(compilation.result?.messages ?? []));

  function destination(name: string): string {
    const provider = parseModelName(name)?.provider;
    if (!provider || providers[provider].kind === 'none') return 'no model is called';
    if (providers[provider].kind === 'device') return 'on this device, and nothing is downloaded';
    if (pageHost().connections(provider).isUnchosen) return 'not called, as you have not chosen it';
    const address = models.address(provider);
    if (!address) return 'no address is set';
    return `at ${new URL(address).host}${models.connection(provider).key ? ', with your key' : ''}`;
  }

  async function price(name: string): Promise<string> {
    const { provider, id } = parseModelName(name) ?? {};
    if (!provider || !id || providers[provider].kind !== 'hosted') return '';
    const facts = await loadFacts({ provider, id });
    const [prompt, reply] = [
      { input: tokens, output: 0 },
      { input: 0, output: 1000 },
    ].map((usage) => costOf(facts, usage));
    if (prompt === undefined || reply === undefined) return 'Its price is not known.';
    if (tasks.length > 0) return `${dollars(reply)} for each 1,000 tokens of reply`;
    return `${dollars(prompt)} for the prompt, and ${dollars(reply)} for each 1,000 tokens of reply`;
  }
</script>

{#snippet modelLine(name: string)}
  <dd>
    <code>{name}</code> <span class="muted">{destination(name)}</span>
    {#await price(name).catch(() => '') then text}<p class="muted small">{text}</p>{/await}
  </dd>
{/snippet}

<Dialog title="Run a prompt from someone else?" onclose={() => onclose(false)}>
  <p>This workspace came from a link or an archive. You are asked only before its first run.</p>
  <dl>
    <dt>Model</dt>
    {#each new Set([model, ...taskModels].filter(Boolean)) as name (name)}{@render modelLine(name)}{:else}<dd>
        None
      </dd>{/each}
    <dt>Fallbacks</dt>
    {#each fallbacks as name (name)}{@render modelLine(name)}{:else}<dd>None</dd>{/each}
    {#if tasks.length > 0}
      <dt>Tasks</dt>
      <dd>{count(tasks.length, 'task')}, with at least {count(calls.least, 'call')}</dd>
    {:else}
      <dt>Prompt</dt>
      <dd>About {count(tokens, 'token')}</dd>
    {/if}
    {#if mayTranscribe && !isProblem(speech)}
      <dt>Audio</dt>
      <dd><code>{speech.name}</code> <span class="muted">{destination(speech.name)}</span></dd>
    {/if}
    {#if tools.length > 0}
      <dt>Tools</dt>
      <dd>
        {tools.map(({ name }) => name).join(', ')}
        <p class="muted small">You are asked before one reaches the web or a server, or changes a file.</p>
      </dd>
    {/if}
    <dt>Limit</dt>
    <dd>Pauses to ask at {count(models.cap.calls, 'call')} or {count(models.cap.tokens, 'token')}</dd>
  </dl>
  {#snippet footer()}
    <Button onclick={() => onclose(false)}>Cancel</Button>
    <Button kind="primary" onclick={() => onclose(true)}>Run it</Button>
  {/snippet}
</Dialog>

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 8px 16px;
    margin: 0;
    padding: 12px 16px;
    border-radius: 9px;
    background: var(--panel);
  }

  dt {
    color: var(--muted);
  }

  dd {
    grid-column: 2;
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
