<script lang="ts">
  import { tools } from '$lib/state/models/tools.svelte.ts';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Tabs from '$lib/ui/Tabs.svelte';
  import Catalogue from './Catalogue.svelte';
  import WorkspaceTools from './WorkspaceTools.svelte';

  let { onclose }: { onclose: () => void } = $props();

  const tabs = [
    { id: 'all-tools', label: 'All tools' },
    { id: 'workspace-tools', label: 'This workspace' },
  ];
  let selected = $state('all-tools');

  // Another tab may have changed them.
  void tools.load();
</script>

<Dialog title="Tools" wide {onclose}>
  <div class="tabs"><Tabs name="Tools" {tabs} {selected} onselect={(id) => (selected = id)} /></div>
  <div class="stack" role="tabpanel" id="panel-{selected}" aria-labelledby="tab-{selected}">
    {#if selected === 'all-tools'}<Catalogue />{:else}<WorkspaceTools />{/if}
  </div>
</Dialog>

<style>
  .tabs {
    margin-top: -8px;
    border-bottom: 1px solid var(--line);
  }
</style>
