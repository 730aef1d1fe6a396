<!-- Address, key and model for one provider. -->
<script lang="ts">
  import { storageRisk } from '$lib/state/models/keys.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import { providers } from '../../../runtime/providers/table.ts';
  import CheckReport from './CheckReport.svelte';
  import ModelField from './ModelField.svelte';
  import type { Setup } from './setup.svelte.ts';

  let { setup }: { setup: Setup } = $props();
  const id = $props.id();

  const provider = $derived(providers[setup.provider]);
  const badAddress = $derived(setup.address.trim() !== '' && !setup.hasAddress);
  const risk = storageRisk();
  const plainField = { autocomplete: 'off', autocapitalize: 'off', spellcheck: false } as const;

  $effect(() => () => setup.dropReport());

  const status = $derived.by(() => {
    const { report } = setup;
    if (report?.state !== 'checked') return report?.state === 'bad' ? undefined : report;
    if (report.check.steps[0]!.error) return undefined;
    return {
      state: 'good',
      text: `Connected: the model answered${report.check.ok ? ', kept to a schema and used a tool' : ''}.`,
    };
  });
</script>

{#if setup.provider === 'openrouter' && !setup.key && window.top === window}
  <div class="labelled">
    <div class="row">
      <Button kind="primary" disabled={!setup.hasAddress} onclick={() => setup.signIn()}>
        Sign in with OpenRouter
      </Button>
    </div>
    <p class="muted small">
      You come back to your work with a key. Some models are free, within a daily limit, and their makers may keep what
      you send.
    </p>
  </div>
{/if}

<div class="labelled">
  <div class="head">
    <label for="{id}-address">Address</label>
    {#if provider.baseUrl && setup.address !== provider.baseUrl}
      <Button kind="link" class="small" onclick={() => setup.setAddress(provider.baseUrl ?? '')}>
        Use the usual one
      </Button>
    {:else if setup.provider === 'custom'}
      <span class="muted small">Any OpenAI-compatible server</span>
    {/if}
  </div>
  <input
    id="{id}-address"
    inputmode="url"
    {...plainField}
    placeholder={provider.baseUrl ?? provider.sampleUrl}
    aria-invalid={badAddress}
    bind:value={() => setup.address, (text) => setup.setAddress(text)}
  />
  {#if badAddress}
    <p class="error-text small">Start with http:// or https://, and leave out any user name, password or “?”.</p>
  {/if}
</div>

<div class="labelled">
  <div class="head">
    <label for="{id}-key">Key</label>
    {#if provider.keysUrl}
      <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- It leads to the provider's site. -->
      <a class="small" href={provider.keysUrl} target="_blank" rel="noopener noreferrer">
        Get one from {provider.label}
      </a>
    {/if}
  </div>
  <input
    id="{id}-key"
    type="password"
    {...plainField}
    placeholder={provider.kind === 'server' ? 'Only if the server asks for one' : ''}
    disabled={!setup.hasAddress}
    aria-describedby="{id}-keeping"
    bind:value={() => setup.key, (key) => setup.setKey(key)}
  />
  <div class="keeping small">
    <label class="row">
      <input
        type="checkbox"
        disabled={risk !== undefined}
        bind:checked={() => setup.remember, (remember) => setup.setKey(setup.key, remember)}
      />
      Remember
    </label>
    <span id="{id}-keeping" class="muted">
      {#if setup.keyCleared}
        The key was cleared, because the address changed.
      {:else if risk}
        {risk}, so the key is kept only until you reload.
      {:else}
        {setup.remember ? 'Stored in this browser' : 'Kept until this tab closes'}, and sent only to this address.
      {/if}
    </span>
  </div>
</div>

<ModelField {setup} />

<div class="row test">
  <Button disabled={setup.lack !== undefined} onclick={() => setup.test()}>Test connection</Button>
  <span role="status" class={status?.state === 'good' ? 'good' : 'muted'}>
    {#if status?.state === 'good'}<Icon name="check" />{/if}
    {status?.text}
  </span>
</div>
{#if setup.report?.state === 'bad' || setup.report?.state === 'checked'}
  <div class="stack" {@attach (node) => node.scrollIntoView({ block: 'nearest' })}>
    {#if setup.report.state === 'bad'}
      <Callout tone="bad"><CodeText text={setup.report.problem.message} /></Callout>
    {:else}
      <CheckReport check={setup.report.check} />
    {/if}
  </div>
{/if}

<style>
  .head {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
  }

  .head label {
    font-weight: 500;
  }

  .keeping,
  .test {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px 10px;
  }

  .keeping label {
    gap: 5px;
    min-height: 24px;
  }

  .keeping input {
    margin: 0;
  }

  .good {
    color: var(--ok);
  }
</style>
