<!-- A value that is typed. Text that does not read as its type is kept as typed, and the compiler says what is wrong. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import { count } from '$lib/ui/format.ts';
  import type { Json } from '../../../core/base/json.ts';
  import { isDate } from '../../../core/types/fit.ts';
  import { readInput } from '../../../core/types/input.ts';
  import { printType } from '../../../core/types/print.ts';
  import type { ControlProps } from './control.ts';
  import Marked from './Marked.svelte';

  interface Props extends ControlProps {
    kind: 'text' | 'int' | 'number' | 'date' | 'json';
  }

  let { kind, label, type, types, value, onchange, optional, fallback, attributes, marks = [] }: Props = $props();

  /** A browser takes seconds to lay out a much longer text in a field. */
  const longestShown = 100_000;

  /** Shown for as long as it stands for the value, so that `1.` is not rewritten as `1` under the fingers. */
  let typed = $state.raw<{ text: string; value: Json | undefined }>();

  let field = $state<HTMLInputElement>();

  const print = (shown: Json): string => (typeof shown === 'string' ? shown : JSON.stringify(shown, null, 2));
  const isAsTyped = $derived(typed !== undefined && typed.value === (value ?? undefined));
  const text = $derived(isAsTyped ? typed!.text : print(value ?? ''));
  /** A date field would hide a value that is no date, and a number field one that is no number. */
  const asDate = $derived(kind === 'date' && (text === '' || isDate(text)));
  const dateText = $derived(isAsTyped || value != null ? text : print(fallback ?? ''));
  const hint = $derived({ text: '', date: '', int: 'A whole number', number: 'A number', json: printType(type) }[kind]);
  const placeholder = $derived(print(fallback ?? (optional ? 'Optional' : hint)).slice(0, 300));
  const common = $derived({ 'aria-label': label, placeholder, ...attributes });

  function change(next: string): void {
    const read = kind === 'text' || next === '' ? undefined : readInput(next, type, types);
    typed = { text: next, value: read && 'value' in read ? read.value : next || undefined };
    onchange(typed.value);
  }

  /**
   * A date field has no text while a part is missing or the day is not in the month, and may send no `input` event then.
   * That must not pass for "not set", so the value is an empty text, which is no date.
   */
  function readDate(): void {
    if (!asDate || !field) return;
    if (field.validity.badInput) {
      typed = { text: '', value: '' };
      if (value !== '') onchange('');
    } else if (field.value !== dateText || value === '') change(field.value);
  }

  function pasteLongText(event: ClipboardEvent & { currentTarget: HTMLTextAreaElement }): void {
    const pasted = event.clipboardData?.getData('text/plain') ?? '';
    if (pasted.length <= longestShown) return;
    event.preventDefault();
    const { selectionStart, selectionEnd } = event.currentTarget;
    change(text.slice(0, selectionStart) + pasted.replace(/\r\n?/g, '\n') + text.slice(selectionEnd));
  }
</script>

{#if text.length > longestShown}
  <div class="long row">
    <span class="clipped">{text.slice(0, 200)}</span>
    <span class="muted">{count(text.length, 'character')}</span>
    <Button kind="link" aria-label="Clear {label}" onclick={() => change('')}>Clear</Button>
  </div>
{:else if kind === 'text' || kind === 'json'}
  <Marked {text} {marks}>
    <textarea
      {...common}
      class={{ code: kind === 'json' }}
      rows={Math.min(text.split('\n', 8).length + Math.floor(text.length / 80), 8)}
      spellcheck="false"
      dir={kind === 'text' ? 'auto' : undefined}
      value={text}
      oninput={(event) => change(event.currentTarget.value)}
      onpaste={pasteLongText}></textarea>
  </Marked>
{:else}
  <!-- Bound, since setting `value` on a date field with one part missing would empty its other parts. -->
  <input
    {...common}
    type={asDate ? 'date' : 'text'}
    max={asDate ? '9999-12-31' : undefined}
    autocomplete="off"
    bind:this={field}
    bind:value={() => (asDate ? dateText : text), (next) => (asDate ? readDate() : change(next))}
    onkeyup={({ key }) => key !== 'Tab' && readDate()}
    onblur={() => asDate && value === undefined && (typed = undefined)}
  />
{/if}

<style>
  textarea {
    display: block;
    width: 100%;
    max-height: 180px;
    field-sizing: content;
    resize: none;
  }

  .code {
    font-family: var(--mono);
    font-size: var(--code-size);
    font-variant-ligatures: none;
  }

  input {
    width: 170px;
    max-width: 100%;
  }

  .long {
    min-height: 35px;
    padding: 0 10px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    white-space: nowrap;
  }
</style>
