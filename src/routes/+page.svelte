<script lang="ts">
  import Playground from '$lib/shell/Playground.svelte';
</script>

<Playground />
