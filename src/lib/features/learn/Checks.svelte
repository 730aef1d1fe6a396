<!-- How each check stands, and what is missing. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import type { LessonResult } from '../../../runtime/lessons/check-work.ts';
  import RunButton from './RunButton.svelte';
  import { adviceOn, nextCheck, verdicts } from './standing.ts';

  interface Props {
    name: string;
    result: LessonResult;
    /** The checks are of the open prompt, so they can lead to its lines and run it. */
    isOwn?: boolean;
  }

  let { name, result, isOwn = false }: Props = $props();
  const error = $derived(isOwn ? result.error : undefined);
</script>

{#if error}
  <Callout tone="warn">
    First mend <Button kind="link" onclick={() => compilation.reveal(error)}>
      {compilation.nameOfPlace(error, 'line')}
    </Button>. <CodeText text={error.message} />
  </Callout>
{/if}
<ul class="bare-list card ruled" aria-label={name}>
  {#each result.checks as check, index (index)}
    {const { icon, word, tone } = $derived(verdicts[check.verdict])}
    <li>
      <span class="pill {tone}"><Icon name={icon} /><span class="visually-hidden">{word}:</span></span>
      <div>
        <p><CodeText text={check.title} /></p>
        {#if check.reason && !error}<p class="muted"><CodeText text={isOwn ? adviceOn(check) : check.reason} /></p>{/if}
        {#if check.sample !== undefined}
          <div class="small">
            <Fold summary="Sample reply, made up for this check"><pre>{check.sample}</pre></Fold>
          </div>
        {/if}
        {#if isOwn && check === nextCheck(result)}<RunButton {check} />{/if}
      </div>
    </li>
  {/each}
</ul>

<style>
  li {
    display: flex;
    gap: 10px;
    padding: 10px 12px;
  }

  li > div {
    display: grid;
    justify-items: start;
    gap: 4px;
    min-width: 0;
  }

  .pill {
    justify-content: center;
    width: 1.75em;
    height: 1.75em;
    padding: 0;
    border-radius: 50%;
  }

  pre {
    margin: 0;
    white-space: pre-wrap;
  }
</style>
