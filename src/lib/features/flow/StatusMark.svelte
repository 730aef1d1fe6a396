<!-- A state as a sign and in words. -->
<script lang="ts">
  import type { State, Status } from './progress.ts';

  let { state, text }: Status = $props();

  const signs: Record<State, string> = {
    waiting: 'M6 1.5a4.5 4.5 0 1 0 .01 0M6 3.7V6l1.6 1.2',
    running: 'M6 1.5A4.5 4.5 0 1 1 1.5 6',
    done: 'M2 6.5 4.8 9.3 10 3',
    kept: 'M3 1.5h6v9L6 8l-3 2.5z',
    edited: 'M1.8 10.2l.6-2.6 6-6 2 2-6 6z',
    skipped: 'M2 2.5 5.5 6 2 9.5m4.5-7L10 6 6.5 9.5',
    failed: 'M2.5 2.5l7 7m0-7-7 7',
    stopped: 'M2.5 2.5h7v7h-7z',
    unreached: 'M3 6h6',
  };
</script>

<span class={['status', state]}>
  <svg viewBox="0 0 12 12" aria-hidden="true"><path d={signs[state]} /></svg>
  <span class="clipped">{text}</span>
</span>

<style>
  .status {
    display: inline-flex;
    align-items: center;
    gap: 5px;
    min-width: 0;
    max-width: 100%;
    color: var(--muted);
    font-size: 12px;
    font-weight: 500;
  }

  svg {
    flex: none;
    width: 11px;
    height: 11px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.4;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .running {
    color: var(--accent);
  }

  .done,
  .kept,
  .edited {
    color: var(--ok);
  }

  .failed {
    color: var(--bad);
  }

  .stopped {
    color: var(--warn);
  }

  @media (prefers-reduced-motion: no-preference) {
    .running svg {
      animation: turn 1s steps(8) infinite;
    }
  }

  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
</style>
