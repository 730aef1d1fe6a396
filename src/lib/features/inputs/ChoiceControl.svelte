<script lang="ts">
  import type { Json } from '../../../core/base/json.ts';
  import type { Literal } from '../../../core/types/type.ts';
  import type { ControlProps } from './control.ts';

  interface Props extends ControlProps {
    options: { value: Literal; help?: string }[];
  }

  let { options, label, value, onchange, optional, fallback, attributes }: Props = $props();

  const current = $derived(value ?? fallback ?? undefined);
  const chosen = $derived(options.findIndex((option) => option.value === current));
  const canBeUnset = $derived(optional && (fallback ?? null) === null);
  /** A box has no way to show "not set". */
  const isBox = $derived(
    typeof fallback === 'boolean' && chosen >= 0 && options.every((option) => typeof option.value === 'boolean'),
  );

  function nameOf(choice: Json): string {
    if (typeof choice === 'boolean') return choice ? 'yes' : 'no';
    return typeof choice === 'string' && choice !== '' ? choice : JSON.stringify(choice);
  }
</script>

{#if isBox}
  <input
    type="checkbox"
    aria-label={label}
    {...attributes}
    checked={current === true}
    onchange={(event) => onchange(event.currentTarget.checked)}
  />
{:else}
  <select aria-label={label} {...attributes} bind:value={() => chosen, (index) => onchange(options[index]?.value)}>
    {#if chosen < 0 || canBeUnset}
      {const unset = $derived(optional ? 'Not set' : 'Choose…')}
      <option value={-1}>{chosen < 0 && current !== undefined ? nameOf(current).slice(0, 80) : unset}</option>
    {/if}
    {#each options as option, index (index)}
      <option value={index}>{nameOf(option.value)}{option.help ? `: ${option.help}` : ''}</option>
    {/each}
  </select>
{/if}

<style>
  select {
    min-width: 120px;
    max-width: 100%;
  }

  input {
    width: 17px;
    height: 17px;
    margin: 9px 0;
  }
</style>
