<!-- Adds a server, or gives one another address or token. -->
<script lang="ts">
  import { keyring, storageRisk } from '$lib/state/models/keys.svelte.ts';
  import { tokenId, tokenOf } from '$lib/state/models/tool-servers.ts';
  import { tools } from '$lib/state/models/tools.svelte.ts';
  import type { ServerRow } from '$lib/storage/tools.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { onMount } from 'svelte';
  import { serverNameProblem, serverUrlProblem } from '../../../runtime/tools/servers.ts';
  import { keepToken, listServer } from './servers.ts';

  let { server, onclose }: { server?: ServerRow; onclose: () => void } = $props();
  const risk = storageRisk();
  const plainField = { autocomplete: 'off', autocapitalize: 'off', spellcheck: false } as const;

  let form = $state({ name: '', url: '', token: '', remember: false });
  /** The origin that the token in the form was given for, if it was filled in from an earlier time. */
  let boundTo: string | undefined;
  let problem = $state<string>();
  let busy = $state(false);

  onMount(async () => {
    if (!server) return;
    const { name, url } = server;
    form = { name, url, token: (await tokenOf(server)) ?? '', remember: keyring.isRemembered(tokenId(name)) };
    boundTo = new URL(url).origin;
  });

  /** A token never follows its server to another origin. */
  function setUrl(url: string): void {
    form.url = url;
    if (!boundTo || (URL.canParse(url) && new URL(url).origin === boundTo)) return;
    form.token = '';
    boundTo = undefined;
  }

  async function connect(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const [name, url, token] = [form.name.trim(), form.url.trim(), form.token.trim()];
    const isTaken = !server && tools.settings.servers.some((other) => other.name === name);
    problem = isTaken ? `There is a server \`${name}\` already.` : (serverNameProblem(name) ?? serverUrlProblem(url));
    if (problem) return;
    busy = true;
    try {
      await keyring.load();
      await listServer({ name, url }, token || undefined);
      keepToken({ name, url }, token, form.remember);
      onclose();
    } catch (error) {
      problem = (error as Error).message;
    }
    busy = false;
  }
</script>

<form class="stack" onsubmit={connect} {@attach (node) => node.querySelector<HTMLElement>('input:enabled')?.focus()}>
  <div class="fields">
    <label>
      Name
      <input {...plainField} placeholder="shop" disabled={server !== undefined} bind:value={form.name} />
    </label>
    <label>
      Address
      <input
        {...plainField}
        inputmode="url"
        placeholder="http://localhost:3000/mcp"
        bind:value={() => form.url, setUrl}
      />
    </label>
    <label>
      Token
      <input {...plainField} type="password" placeholder="If it asks for one" bind:value={form.token} />
    </label>
  </div>
  <div class="row wraps keeping small">
    <label class="row">
      <input type="checkbox" disabled={risk !== undefined} bind:checked={form.remember} /> Remember
    </label>
    <span class="muted">
      {#if risk}
        {risk}, so the token is kept only until you reload.
      {:else}
        The token is {form.remember ? 'stored in this browser' : 'kept until this tab closes'}, and sent only to this
        address.
      {/if}
    </span>
  </div>
  {#if problem}<Callout tone="bad"><CodeText text={problem} /></Callout>{/if}
  <div class="row">
    <Button kind="primary" type="submit" disabled={busy}>{busy ? 'Connecting…' : 'Connect'}</Button>
    <Button onclick={onclose}>Cancel</Button>
  </div>
</form>

<style>
  form {
    --field-width: 200px;
    padding: 12px;
  }

  .keeping {
    gap: 2px 10px;
  }

  .keeping label {
    gap: 5px;
    min-height: 24px;
  }

  .keeping input {
    margin: 0;
  }
</style>
