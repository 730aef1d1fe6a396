<!-- Labels the chosen case, by a button or its key. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import type { Json } from '../../../core/base/json.ts';
  import { answerIn, type AnswerField, type Label } from '../../../core/cases/label.ts';
  import { markOf, replyHash, replyOf } from '../../../core/records/breakdown.ts';
  import type { Trial } from '../../../core/records/suite.ts';
  import { answersOf, type Labelling } from './labelling.svelte.ts';
  import { expectedIn, type Row } from './rows.ts';

  interface Props {
    row: Row;
    trial?: Trial;
    labelling: Labelling;
    /** The focus is to go back to the grid, this many rows further. */
    onmove: (rows: number) => void;
  }

  let { row, trial, labelling, onmove }: Props = $props();

  let editing = $state<'answers' | 'note'>();

  const fields = $derived(row.now?.result.answerFields ?? []);
  const cells = $derived(row.now?.result.cells ?? {});
  const answers = $derived(trial && answersOf(trial, fields));
  const reply = $derived(trial && replyOf(trial));
  const mark = $derived(trial && markOf(trial, cells));
  const note = $derived(String(cells.my_note ?? ''));

  const actions = $derived([
    { key: 'a', label: 'Accept', can: !!answers, run: () => write({ answers }, 'Accepted') },
    { key: 'c', label: 'Correct', can: fields.length > 0, run: () => (editing = 'answers') },
    ...(['good', 'bad'] as const).map((word) => ({
      key: word[0]!,
      label: word === 'good' ? 'Good' : 'Bad',
      can: reply !== undefined,
      isOn: mark === word,
      run: () => write({ remarks: { my_mark: word, marked_reply: replyHash(reply!) } }, `Marked ${word}`),
    })),
    { key: 'n', label: 'Note', can: true, run: () => (editing = 'note') },
  ]);

  /** Says whether the key is one of its own. */
  export function press(key: string): boolean {
    const action = actions.find((each) => each.key === key);
    if (action?.can) action.run();
    return !!action;
  }

  function write(label: Label, verb: string, rows = 1): void {
    labelling.write(row, label, verb);
    close(rows);
  }

  function close(rows = 0): void {
    editing = undefined;
    onmove(rows);
  }

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const typed = new FormData(event.currentTarget).getAll('typed') as string[];
    if (editing === 'note') return write({ remarks: { my_note: typed[0] } }, 'Noted', 0);
    const answerOf = (field: AnswerField, text: string): Json =>
      field.choices?.length ? JSON.parse(text) : answerIn(text, field);
    write(
      { answers: Object.fromEntries(fields.map((each, at) => [each.field, answerOf(each, typed[at]!)])) },
      'Corrected',
    );
  }

  function startingAnswer(field: string): Json {
    return expectedIn(row).find((compared) => compared.field === field)?.expected ?? answers?.[field] ?? null;
  }

  const textOf = (answer: Json): string =>
    typeof answer === 'string' ? answer : answer === null ? '' : JSON.stringify(answer);
  const focusFirst = (form: HTMLElement): void => form.querySelector<HTMLElement>('[name]')?.focus();

  function onkeydown(event: KeyboardEvent & { currentTarget: { form: HTMLFormElement | null } }): void {
    if (event.isComposing || event.shiftKey || !['Escape', 'Enter'].includes(event.key)) return;
    event.preventDefault();
    if (event.key === 'Escape') close();
    else event.currentTarget.form?.requestSubmit();
  }
</script>

{#if editing}
  <form class="row wraps" onsubmit={submit} {@attach focusFirst}>
    {#if editing === 'note'}
      <input class="grows" name="typed" aria-label="Note" value={note} autocomplete="off" {onkeydown} />
    {:else}
      {#each fields as { field, choices, isOptional } (field)}
        {const answer = $derived(startingAnswer(field))}
        <label class="row grows">
          <span>The right <code>{field}</code></span>
          {#if choices?.length}
            <select class="grows" name="typed" {onkeydown}>
              {#each isOptional ? [...choices, null] : choices as choice, index (index)}
                <option value={JSON.stringify(choice)} selected={choice === answer}>{textOf(choice) || 'None'}</option>
              {/each}
            </select>
          {:else}
            <textarea
              class="grows"
              name="typed"
              rows={textOf(answer).includes('\n') ? 4 : 1}
              value={textOf(answer)}
              {onkeydown}></textarea>
          {/if}
        </label>
      {/each}
    {/if}
    <Button type="submit" kind="primary">Save</Button>
    <Button onclick={() => close()}>Cancel</Button>
  </form>
{:else}
  <div class="row wraps" role="group" aria-label="Label this case">
    {#each actions as action (action.key)}
      <Button
        aria-label={action.key === 'a' ? 'Accept the reply' : undefined}
        aria-keyshortcuts={action.key}
        aria-pressed={'isOn' in action ? action.isOn : undefined}
        disabled={!action.can}
        onclick={(event) => event.detail < 2 && action.run()}
      >
        {action.label}<kbd class="muted small" aria-hidden="true">{action.key}</kbd>
      </Button>
    {/each}
  </div>
  {#if note}<p class="small"><span class="muted">Your note:</span> {note}</p>{/if}
{/if}

<style>
  label {
    flex-basis: 100%;
  }

  div :global([aria-pressed='true']) {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  @media (pointer: coarse) {
    kbd {
      display: none;
    }

    div :global(button.default) {
      padding: 0 8px;
    }
  }
</style>
