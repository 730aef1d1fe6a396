<!-- The parts of the footer that can wait until the page is usable. -->
<script lang="ts">
  import FolderMark from '$lib/features/folder/FolderMark.svelte';
  import OfflineMark from '$lib/features/offline/OfflineMark.svelte';
</script>

<OfflineMark />
<FolderMark />
