<script lang="ts">
  import type { Excerpt } from '../../../../core/contract/contract.ts';

  let { label, place }: { label: string; place: Excerpt } = $props();
</script>

<p class="muted">{label}</p>
<p dir="auto">{place.before}<mark>{place.text}</mark>{place.after}</p>
