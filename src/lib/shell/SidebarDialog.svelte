<!-- The sidebar of a narrow screen. Choosing a file or a run in it shows a pane, which closes it. -->
<script lang="ts">
  import Dialog from '$lib/ui/Dialog.svelte';
  import Sidebar from './Sidebar.svelte';

  let { onclose }: { onclose: () => void } = $props();
</script>

<Dialog title="Files and runs" {onclose}><div><Sidebar /></div></Dialog>

<style>
  div {
    margin: -14px -8px 0;
  }
</style>
