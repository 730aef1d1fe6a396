<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import type { PartName, Structure } from '../../../formats/views/structure.ts';

  let { structure }: { structure: Structure } = $props();

  const mostEntries = 100;
  const addedBy: Record<PartName, string> = {
    Role: '@role',
    Objective: '@description',
    Constraints: '@constraint',
    Style: '@style',
    Steps: '@step',
    Examples: '@example',
    Schema: '@output',
  };
  const names = Object.keys(addedBy) as PartName[];
</script>

<dl class="card">
  {#each names as name (name)}
    {const entries = $derived(structure[name])}
    <div class="part">
      <dt class="caption">{name}</dt>
      <dd>
        {#each entries.slice(0, mostEntries) as entry, index (index)}
          {const remarks = $derived([...entry.remarks, ...(entry.enforced ? [entry.enforced] : [])])}
          <div class="entry">
            <div>
              <PlainText
                text={name === 'Steps' ? `${index + 1}. ${entry.text}` : entry.text}
                mono={name === 'Schema'}
              />
              {#if remarks.length}<p class="muted small">{remarks.join(' · ')}</p>{/if}
            </div>
            <span class="place muted small">
              {#if session.workspace.fileAt(entry.file)}
                <Button kind="link" onclick={() => compilation.reveal(entry)}>{compilation.nameOfPlace(entry)}</Button>
              {:else}
                {entry.file.replace(/^.*\/|\.parl$/g, '')}
              {/if}
            </span>
          </div>
        {:else}
          <p class="muted">None. <code>{addedBy[name]}</code> adds one.</p>
        {/each}
        {#if entries.length > mostEntries}<p class="muted">And {entries.length - mostEntries} more.</p>{/if}
      </dd>
    </div>
  {/each}
</dl>

<style>
  dl,
  dd {
    margin: 0;
  }

  .part {
    display: grid;
    grid-template-columns: 92px minmax(0, 1fr);
    gap: 4px 8px;
    padding: 10px 12px;
    align-items: baseline;
  }

  .part + .part {
    border-top: 1px solid var(--line);
  }

  .entry {
    display: grid;
    grid-template-columns: minmax(0, 1fr) fit-content(30%);
    gap: 12px;
    align-items: baseline;
  }

  .entry + .entry {
    margin-top: 8px;
  }

  .place {
    text-align: right;
  }

  @media (width < 1100px) {
    .part {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
