<script lang="ts">
  import Icon from '$lib/ui/Icon.svelte';
  import { markOf } from '../../../core/claims/marks.ts';
  import type { Claim, Diff } from '../../../core/claims/report.ts';
  import { statementOf } from '../../../formats/views/claims-sheet.ts';

  let { item, isChosen = false, onclick }: { item: Claim | Diff; isChosen?: boolean; onclick: () => void } = $props();

  const { tone, label } = $derived(markOf(item));
  const statement = $derived(statementOf(item));
</script>

<button class={['side-item', tone]} aria-current={isChosen} title={label} {onclick}>
  <span class="mark"><Icon name={({ ok: 'check', warn: 'warn', bad: 'cross' } as const)[tone]} /></span>
  <code class="name clipped">{item.name}</code>
  <code class="value clipped">{statement.slice(0, 200)}</code>
  <span class={tone === 'bad' ? 'why small' : 'visually-hidden'}>{label}</span>
</button>

<style>
  button {
    position: relative;
    min-height: 26px;
  }

  @media (pointer: coarse) {
    button {
      min-height: 36px;
    }
  }

  .name {
    flex: 0 1 auto;
  }

  .value {
    flex: 1 100 auto;
    min-width: 5ch;
    text-align: right;
  }

  .why {
    flex: none;
  }

  .ok .mark {
    color: var(--ok);
  }

  .warn .mark {
    color: var(--warn);
  }

  button.side-item.bad {
    color: var(--bad);
  }
</style>
