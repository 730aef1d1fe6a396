<!--
  Tells a screen reader what others see at a glance: a problem in the source, and the end of a run. One region that is
  always there does it, since a region that arrives with its text, or lies in a hidden tab, is not read out.
-->
<script lang="ts">
  import { gravest, tally } from '$lib/features/problems/problems.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { runs, type RunEntry } from '$lib/state/runs/runs.svelte.ts';
  import { untrack } from 'svelte';

  /** Half a line is nearly always wrong, so problems wait until the typing stops. */
  const pauseMs = 1200;

  let spoken = $state('');
  let toldProblems = tally([]);
  let wasRunning = false;
  let latestBefore: RunEntry | undefined;

  const say = (text: string): string => (spoken = text.replaceAll('`', ''));

  async function sayEnd(entry: RunEntry): Promise<void> {
    const { spokenEnd } = await import('$lib/features/reply/spoken.ts');
    if (!runs.running) say(spokenEnd(entry));
  }

  $effect(() => {
    const { problems } = compilation;
    const timer = setTimeout(() => {
      const first = gravest(problems);
      // The line is left out of the comparison: typing above a problem moves it, and is no news.
      const news = `${tally(problems)}${first?.message ?? ''}`;
      if (news !== toldProblems)
        say(`${tally(problems)}.${first ? ` ${compilation.nameOfPlace(first)}: ${first.message}` : ''}`);
      toldProblems = news;
    }, pauseMs);
    return () => clearTimeout(timer);
  });

  $effect(() => {
    if (runs.refused) say('Nothing was sent. The Reply tab says why.');
  });

  $effect(() => {
    const { running } = runs;
    const [latest] = untrack(() => runs.recent);
    if (running) say('Running.');
    else if (wasRunning && latest && latest !== latestBefore) sayEnd(latest).catch(() => say('The run has ended.'));
    // A draft occupies Run as well, but is not listed, and its dialog speaks for it.
    else if (wasRunning) say('');
    [wasRunning, latestBefore] = [running, latest];
  });
</script>

<div class="visually-hidden" aria-live="polite" aria-atomic="true" data-announcer>{spoken}</div>

<style>
  /* Below the frame, its one pixel would give the page a scroll bar. */
  div {
    top: 0;
  }
</style>
