<!-- What goes on unseen, and can wait until the page is usable. -->
<script lang="ts">
  import { folders } from '$lib/features/folder/folder.svelte.ts';
  import RoomQuestion from '$lib/features/workspaces/RoomQuestion.svelte';
  import Announcer from './Announcer.svelte';

  folders.watch();
  const lookAtFolder = (): void => folders.current?.sync();
</script>

<svelte:window onfocus={lookAtFolder} />
<svelte:document onvisibilitychange={lookAtFolder} />

<Announcer />
<RoomQuestion />
