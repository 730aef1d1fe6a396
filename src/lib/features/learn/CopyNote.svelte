<!-- Says so if this is not the person's own copy of the lesson, or not their only one, and leads to the other. -->
<script lang="ts">
  import { listCopies, lessonOf } from '$lib/state/lessons/copies.ts';
  import { lesson } from '$lib/state/lessons/lesson.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import type { WorkspaceRow } from '$lib/storage/rows.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import { titleOfLesson, type Lesson } from '../../../core/records/lesson.ts';
  import { continueAsOwn, leaveTrial, openOwnCopy } from './copies.ts';

  let { source }: { source: Lesson } = $props();

  async function otherVersion(): Promise<WorkspaceRow | undefined> {
    const { id: openId } = session.workspace;
    const versions = [...(await listCopies()).values()].filter(({ id, extra }) => {
      const other = id !== openId && lessonOf(extra);
      return other && titleOfLesson(other) === titleOfLesson(source);
    });
    return versions.find(({ passed }) => passed) ?? versions.at(-1);
  }
</script>

{#if lesson.copyKind === 'trial'}
  <Callout>
    <p><strong>This is your trial as a learner.</strong> What you type here is not handed out.</p>
    <Button kind="link" onclick={leaveTrial}>Back to writing the lesson</Button>
  </Callout>
{:else if lesson.copyKind === 'shared'}
  <Callout>
    <p><strong>This work was shared with you.</strong> Changing it does not change your progress or your hand-in.</p>
    <div class="row">
      <Button kind="link" onclick={() => openOwnCopy(source)}>Go to my own copy</Button>
      <Button kind="link" onclick={() => continueAsOwn(source)}>It is mine: continue with it</Button>
    </div>
  </Callout>
{:else if lesson.copyKind === 'own' && !session.workspace.passed}
  {#await otherVersion().catch(() => undefined) then other}
    {#if other}
      <Callout>
        <p>You have {other.passed ? 'passed' : 'begun'} another version of this lesson, and that work is kept.</p>
        <Button kind="link" onclick={() => session.open(other.id)}>Open that work</Button>
      </Callout>
    {/if}
  {/await}
{/if}

<style>
  .row {
    flex-wrap: wrap;
    gap: 0 20px;
  }
</style>
