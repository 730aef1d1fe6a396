<script lang="ts">
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import NameDialog from '$lib/ui/NameDialog.svelte';
  import { lessonSkeleton } from '../../../content/lessons.ts';

  let { onclose }: { onclose: () => void } = $props();

  async function create(title: string): Promise<void> {
    await session.create(title, lessonSkeleton(title));
    view.show('lesson');
  }
</script>

<NameDialog title="New lesson" verb="Create" initial="Set a limit" onaccept={create} {onclose}>
  <p class="muted">
    It starts as a small lesson that works: a task, a starter, a solution and two checks, for you to change.
  </p>
</NameDialog>
