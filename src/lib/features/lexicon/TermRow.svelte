<script lang="ts">
  import { on } from 'svelte/events';
  import Button from '$lib/ui/Button.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import type { Term, Wording } from '../../../core/lexicon/lexicon.ts';
  import { splitAliases } from './aliases.ts';

  interface Props {
    term: Term;
    onchange: (change: Partial<Wording>) => void;
    onopen: () => void;
    onremove: () => void;
  }

  let { term, onchange, onopen, onremove }: Props = $props();

  /** A cell is written to the file at a pause, and not at each key, which would trim a space that was just typed. */
  const pauseMs = 600;
  let pending: { timer: ReturnType<typeof setTimeout>; change: Partial<Wording> } | undefined;
  /** The cell that is being typed in, which keeps its text as typed until it is left. */
  let typed = $state<{ label: string; text: string }>();

  function write(): void {
    const due = pending;
    pending = undefined;
    clearTimeout(due?.timer);
    if (due) onchange(due.change);
  }

  function type(label: string, text: string, change: Partial<Wording>): void {
    clearTimeout(pending?.timer);
    typed = { label, text };
    pending = { timer: setTimeout(write, pauseMs), change };
  }

  function leave(): void {
    write();
    typed = undefined;
  }

  function leaveOnEnter(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    leave();
  }

  // Captured, so that the cell is in the file before the session saves what is left.
  $effect(() => on(window, 'beforeunload', write, { capture: true }));
</script>

<svelte:document onvisibilitychangecapture={write} />

{#snippet cell(label: string, value: string, change: (text: string) => Partial<Wording>)}
  <td>
    <textarea
      rows="1"
      dir="auto"
      aria-label="{label} of {term.term}"
      value={typed?.label === label ? typed.text : value}
      oninput={({ currentTarget }) => type(label, currentTarget.value, change(currentTarget.value))}
      onblur={leave}
      onkeydown={leaveOnEnter}></textarea>
  </td>
{/snippet}

<tr>
  {@render cell('Name', term.term, (text) => ({ term: text.trim() }))}
  {@render cell('Definition', term.definition, (text) => ({ definition: text.trim() }))}
  {@render cell('Aliases', term.aliases.join(', '), (text) => ({ aliases: splitAliases(text) }))}
  <td>
    <Button
      kind="quiet"
      aria-label="Update {term.term}…"
      title="Update it, with what the workspace says of it"
      onclick={onopen}
    >
      <Icon name="more" />
    </Button>
    <Button kind="quiet" aria-label="Remove {term.term}" onclick={onremove}><Icon name="cross" /></Button>
  </td>
</tr>

<style>
  tr {
    border-top: 1px solid var(--line);
  }

  td {
    padding: 0;
    vertical-align: top;
  }

  td:first-child {
    font-weight: 600;
  }

  td:last-child {
    padding-top: 3px;
    white-space: nowrap;
  }

  textarea {
    display: block;
    width: 100%;
    border-color: transparent;
    background: none;
    field-sizing: content;
    resize: none;
  }

  textarea:hover {
    border-color: var(--line-strong);
  }

  /* Three columns would break words on a phone, so a term's cells stand one under another. */
  @media (width < 600px) {
    tr {
      display: grid;
      grid-template-columns: 1fr auto;
      padding: 4px 0;
    }

    tr:first-child {
      border-top: none;
    }

    td:nth-child(2),
    td:nth-child(3) {
      grid-column: 1 / -1;
    }

    td:nth-child(3) {
      display: flex;
      align-items: baseline;
    }

    td:nth-child(3)::before {
      flex: none;
      padding-left: 11px;
      color: var(--muted);
      content: 'Avoid:';
    }

    td:last-child {
      grid-area: 1 / 2;
      padding-right: 6px;
    }

    textarea {
      min-height: 0;
      padding-block: 3px;
    }
  }
</style>
