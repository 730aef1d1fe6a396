<!-- Asks for one name. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import Button from './Button.svelte';
  import CodeText from './CodeText.svelte';
  import Dialog from './Dialog.svelte';

  interface Props {
    title: string;
    /** The label of the button that accepts. */
    verb: string;
    initial: string;
    /** Why this name will not do. */
    check?: (name: string) => string | undefined;
    onaccept: (name: string) => void;
    onclose: () => void;
    /** It is given the name as typed so far. */
    children?: Snippet<[string]>;
  }

  let { title, verb, initial, check, onaccept, onclose, children }: Props = $props();
  const id = $props.id();
  let typed = $state(untrack(() => initial));
  const name = $derived(typed.trim().normalize('NFC'));
  const problem = $derived(name === '' ? undefined : check?.(name));

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (name === '' || problem) return;
    onaccept(name);
    onclose();
  }

  /** Typing replaces the name, and spares a file's ending. */
  function selectStem(input: HTMLInputElement): void {
    input.setSelectionRange(0, input.value.replace(/(?<=.)\.\w+$/, '').length);
  }
</script>

<Dialog {title} {onclose}>
  <form class="stack" onsubmit={submit}>
    <div class="row">
      <input
        class="grows"
        aria-label="Name"
        aria-invalid={problem !== undefined}
        aria-describedby={id}
        maxlength="120"
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        bind:value={typed}
        {@attach selectStem}
      />
      <Button type="submit" kind="primary" disabled={name === '' || problem !== undefined}>{verb}</Button>
    </div>
    {#if problem}<p {id} class="error-text" role="alert"><CodeText text={problem} /></p>{/if}
  </form>
  {@render children?.(name)}
</Dialog>
