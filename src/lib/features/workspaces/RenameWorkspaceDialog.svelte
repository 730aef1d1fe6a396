<script lang="ts">
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import NameDialog from '$lib/ui/NameDialog.svelte';

  let { onclose }: { onclose: () => void } = $props();
  const { workspace } = session;
</script>

<NameDialog
  title="Rename the workspace"
  verb="Rename"
  initial={workspace.name}
  onaccept={(name) => workspace.rename(name)}
  {onclose}
/>
