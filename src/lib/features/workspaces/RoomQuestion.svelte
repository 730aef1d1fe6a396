<!-- Asks before runs are deleted to make room. It is not the shell's one dialog, since it may have to open over another. -->
<script lang="ts">
  import { notices } from '$lib/state/notices.svelte.ts';
  import { storage } from '$lib/storage/load.ts';
  import type { Room } from '$lib/storage/room.ts';
  import { onMount } from 'svelte';

  let question = $state.raw<{ room: Room; onanswer: (agreed: boolean) => void }>();
  let RoomDialog = $state.raw<typeof import('./RoomDialog.svelte').default>();

  async function ask(room: Room): Promise<boolean> {
    try {
      RoomDialog = (await import('./RoomDialog.svelte')).default;
      return await new Promise<boolean>((onanswer) => (question = { room, onanswer }));
    } catch (error) {
      notices.fail('No room could be made.', error);
      return false;
    } finally {
      question = undefined;
    }
  }

  onMount(async () => (await storage()).askForRoomWith(ask));
</script>

{#if RoomDialog && question}{#key question}<RoomDialog {...question} />{/key}{/if}
