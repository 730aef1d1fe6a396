<!-- One quiet line under a plain prompt, when a template fits it. It also fills in the system for `shell`. -->
<script lang="ts" module>
  import type { OpenFile } from '$lib/state/workspace/file.svelte.ts';
  import { SvelteSet } from 'svelte/reactivity';

  const dismissed = new SvelteSet<OpenFile>();
  /** A value that the person has cleared stays so. */
  const filled = new WeakSet<OpenFile>();
</script>

<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import { latest } from '$lib/ui/latest.ts';
  import { compiler } from '$lib/worker/client.ts';
  import type { Routing } from '../../../assist/router/route.ts';
  import { asksForMachine } from '../../../assist/templates/machine.ts';
  import { thisMachine } from './machine.ts';
  import { useTemplate } from './use-template.ts';

  /** The router shares the worker with compiling, and an offer that changed with each key would not be quiet. */
  const pauseMs = 700;

  const { prompt, file } = $derived(session.workspace);
  const isWanted = $derived(!!prompt && prompt === file && !dismissed.has(prompt));
  let found = $state.raw<{ file: OpenFile; routing?: Routing }>();
  const routing = $derived(isWanted && found?.file === prompt ? found?.routing : undefined);

  $effect(() => {
    const { job } = compilation;
    if (!job || !prompt || !isWanted) return;
    latest(
      () => compiler.ask('route', job),
      (routing) => (found = { file: prompt, routing }),
      { pauseMs },
    );
  });

  $effect(() => {
    const { result, job } = compilation;
    if (!prompt || !result || filled.has(prompt) || !asksForMachine(result.inputs)) return;
    const unset = Object.entries(thisMachine()).filter(([name]) => result.missing.includes(name));
    filled.add(prompt);
    if (unset.length) session.workspace.setInputs(prompt, { ...job?.inputs, ...Object.fromEntries(unset) });
  });

  function use(name: string, why?: string): void {
    useTemplate(name, why).catch((error) => notices.fail('The template could not be applied.', error));
  }
</script>

{#if routing?.template && prompt}
  {const { template, runnerUp, zone, reason } = $derived(routing)}
  <aside class="row small" aria-label="Suggested template">
    <p class="muted">
      {zone === 'suggest' ? 'A template may fit:' : 'A template fits:'}
      <Button kind="link" title={reason} onclick={() => use(template!, `Why \`${template}\`? ${reason}`)}>
        {template}
      </Button>
      {#if runnerUp && zone !== 'auto'}or <Button kind="link" onclick={() => use(runnerUp)}>{runnerUp}</Button>{/if}
    </p>
    <Button kind="quiet" aria-label="Dismiss the suggestion" onclick={() => dismissed.add(prompt)}>
      <Icon name="cross" />
    </Button>
  </aside>
{/if}

<style>
  aside {
    flex: none;
    justify-content: space-between;
    padding: 4px 10px 4px 16px;
    border-top: 1px solid var(--line);
  }
</style>
