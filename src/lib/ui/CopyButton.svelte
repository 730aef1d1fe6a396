<script lang="ts">
  import Button, { type ButtonKind } from './Button.svelte';
  import { copyText } from './clipboard.ts';

  interface Props {
    /** Called on the click, so that a long text is put together only when it is wanted. */
    text: () => string;
    label?: string;
    kind?: ButtonKind;
    wide?: boolean;
    disabled?: boolean;
  }

  let { text, label = 'Copy', kind = 'quiet', wide = false, disabled = false }: Props = $props();
  let outcome = $state<string>();
  let timer: ReturnType<typeof setTimeout>;

  async function copy(): Promise<void> {
    outcome = (await copyText(text())) ? 'Copied' : 'The browser refused to copy';
    clearTimeout(timer);
    timer = setTimeout(() => (outcome = undefined), 2000);
  }
</script>

<Button {kind} {wide} {disabled} onclick={copy}><span aria-live="polite">{outcome ?? label}</span></Button>
