<script lang="ts">
  import type { Outlook } from '../../../core/records/outlook.ts';
  import { outlookWords } from './words.ts';

  let { outlook }: { outlook: Outlook } = $props();
</script>

<span class={['pill', { busy: outlook === 'runs', warn: outlook === 'open' }]}>{outlookWords[outlook]}</span>

<style>
  .pill {
    align-self: center;
    padding: 0 7px;
    font-size: 11px;
    font-weight: 500;
    line-height: 16px;
  }
</style>
