<!-- What a tuning has tried: a chart, and each candidate with its reason and its diff. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';
  import Diff from '$lib/ui/Diff.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import { count, dollars, percent } from '$lib/ui/format.ts';
  import type { Candidate, TuningReport } from '../../../../core/records/tuning.ts';
  import ScoreChart from './ScoreChart.svelte';

  let { candidates, report, mostCalls }: { candidates: Candidate[]; report?: TuningReport; mostCalls: number } =
    $props();

  const scoreOf = ({ passed, tried }: Candidate): number => passed / tried;
  const isChosen = ({ index }: Candidate): boolean => index === report?.chosen;
  const scored = $derived(candidates.filter(({ tried }) => tried > 0));
  const winners = $derived(scored.filter(({ index }) => report?.winners.includes(index)));
  const isPriced = $derived(winners.some(({ cost }) => cost !== undefined));
  const spent = ({ cost = 0, tokens }: Candidate): number => (isPriced ? cost : tokens);
  const hasModels = $derived(new Set(candidates.map(({ model }) => model)).size > 1);
  const most = $derived(Math.max(mostCalls, ...scored.map(({ calls }) => calls)));

  function summaryOf(candidate: Candidate): string {
    const { index, model, passed, tried, reason } = candidate;
    const score = tried ? `${percent(scoreOf(candidate))} (${passed} of ${tried})` : 'not scored';
    return `#${index} ${[hasModels && model, score, isChosen(candidate) && 'chosen'].filter(Boolean).join(', ')}: ${reason}`;
  }
</script>

<h3>Each candidate’s score on the validation cases</h3>
<ScoreChart
  name="Validation score against calls"
  points={scored.map((each) => ({
    x: each.calls,
    score: scoreOf(each),
    label: `#${each.index}`,
    isChosen: isChosen(each),
  }))}
  {most}
  end={count(most, 'call')}
/>
{#if winners.length > 1}
  {const dearest = $derived(Math.max(...winners.map(spent)))}
  <h3>Each model’s best. The cheapest that is good enough is marked.</h3>
  <ScoreChart
    name="Validation score against cost"
    points={winners.map((each) => ({
      x: spent(each),
      score: scoreOf(each),
      label: each.model,
      isChosen: isChosen(each),
    }))}
    most={dearest}
    end="{isPriced ? dollars(dearest) : count(dearest, 'token')} a case"
  />
{/if}
<ul class="bare-list" aria-label="Candidates">
  {#each candidates as candidate (candidate.index)}
    {const parent = $derived(candidates.find(({ index }) => index === candidate.parent))}
    <li>
      <Fold summary={summaryOf(candidate)}>
        <div class="stack">
          {#if candidate.dropped}<p><CodeText text="Dropped. {candidate.dropped}" /></p>{/if}
          {#if parent && parent.source !== candidate.source}
            <Diff name="Candidate {candidate.index}" before={parent.source} after={candidate.source} unified />
          {/if}
          <p class="muted small">
            {parent ? `Made from #${parent.index}.` : ''}
            {candidate.tried ? `A case takes ${count(candidate.tokens, 'token')}.` : ''}
          </p>
        </div>
      </Fold>
    </li>
  {/each}
</ul>

<style>
  ul {
    overflow-wrap: anywhere;
  }
</style>
