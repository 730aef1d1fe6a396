<script lang="ts">
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import NameDialog from '$lib/ui/NameDialog.svelte';

  let { onclose }: { onclose: () => void } = $props();

  async function create(name: string): Promise<void> {
    await session.create(name);
    await view.goTo({ line: 1 });
  }
</script>

<NameDialog title="New workspace" verb="Create" initial="Untitled" onaccept={create} {onclose} />
