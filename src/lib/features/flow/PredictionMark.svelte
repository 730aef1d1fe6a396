<script lang="ts">
  import type { ReusePrediction } from '../../../core/records/reuse-prediction.ts';
  import { predictionWords } from './words.ts';

  let { prediction }: { prediction: ReusePrediction } = $props();
</script>

<span class={['pill', { busy: prediction === 'runs', warn: prediction === 'open' }]}>
  {predictionWords[prediction]}
</span>

<style>
  .pill {
    align-self: center;
    padding: 0 7px;
    font-size: 11px;
    font-weight: 500;
    line-height: 16px;
  }
</style>
