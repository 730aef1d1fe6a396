<!-- One problem: where it is, what it is, and its fixes. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import type { Diagnostic } from '../../../core/base/diagnostic.ts';
  import { icons } from './problems.ts';

  /** `large` is for a finger: two lines, and the first fix as a button. */
  let { diagnostic, large = false }: { diagnostic: Diagnostic; large?: boolean } = $props();
  const { severity, input, message, fixes } = $derived(diagnostic);
</script>

<div class={['problem', severity, { large }]}>
  <button class="what" onclick={() => compilation.reveal(diagnostic)}>
    <strong>
      <Icon name={icons[severity]} />
      <span class="visually-hidden">{severity}:</span>
      {input === undefined ? compilation.nameOfPlace(diagnostic) : 'Input'}
    </strong>
    <span><CodeText text={message} /></span>
  </button>
  {#each large ? fixes.slice(0, 1) : fixes as fix, index (index)}
    <Button kind={large ? 'default' : 'link'} onclick={() => compilation.applyFix(diagnostic, fix)}>
      <span class="clipped">{fix.title.replaceAll('`', '')}</span>
    </Button>
  {/each}
</div>

<style>
  .problem {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px 12px;
    padding: 4px 16px;
    font-size: 13px;
  }

  .what {
    display: flex;
    flex: 1 1 50%;
    gap: 0 12px;
    min-width: 0;
    text-align: left;
    overflow-wrap: anywhere;
  }

  strong {
    flex: none;
    min-width: 68px;
    max-width: 45%;
    color: var(--muted);
  }

  .error strong {
    color: var(--bad);
  }

  .warning strong {
    color: var(--warn);
  }

  .large {
    padding: 11px 16px;
    background: var(--panel);
    font-size: inherit;
  }

  .large strong {
    max-width: none;
  }

  .large .what {
    flex-direction: column;
  }

  .large.error {
    background: var(--bad-soft);
  }

  .large.warning {
    background: var(--warn-soft);
  }
</style>
