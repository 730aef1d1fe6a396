<script lang="ts">
  import type { ToolSpec } from '../../../core/directives/tools.ts';
  import { argumentsOf, signatureOf } from '../../../runtime/tools/describe.ts';

  let { specs }: { specs: readonly ToolSpec[] } = $props();
</script>

<ul class="bare-list">
  {#each specs as spec, index (index)}
    <li>
      <code><b>{spec.name}</b>{signatureOf(spec).slice(spec.name.length)}</code>
      <p>{spec.description}</p>
      {#each argumentsOf(spec).filter(({ description }) => description) as { name, description } (name)}
        <p class="muted small"><code>{name}</code> {description}</p>
      {/each}
    </li>
  {/each}
</ul>

<style>
  li {
    padding: 8px 12px;
    border-top: 1px solid var(--line);
  }

  li > code {
    color: var(--muted);
  }

  b {
    color: var(--text);
  }

  p {
    white-space: pre-line;
  }

  p code {
    margin-right: 4px;
    font-size: inherit;
  }
</style>
