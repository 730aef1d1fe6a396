<!-- Asks which encoding a file is in, and shows how it then reads. -->
<script lang="ts">
  import { decode, whyUndecodable } from '../../documents/encodings.ts';
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';
  import { count } from './format.ts';

  interface Props {
    path: string;
    bytes: Uint8Array;
    initial: string;
    /** How many more files there are to ask about. */
    others: number;
    /** It came with other files, which can do without it. */
    canSkip: boolean;
    onanswer: (answer: { encoding: string; forAll: boolean } | 'skip' | 'cancel') => void;
  }

  let { path, bytes, initial, others, canSkip, onanswer }: Props = $props();

  const encodings: Record<string, string[]> = {
    'Western European': ['Windows-1252', 'ISO-8859-15', 'Macintosh'],
    'Central European': ['Windows-1250', 'ISO-8859-2', 'ISO-8859-16'],
    Cyrillic: ['Windows-1251', 'KOI8-R', 'KOI8-U', 'IBM866', 'ISO-8859-5', 'x-mac-cyrillic'],
    Greek: ['Windows-1253', 'ISO-8859-7'],
    Turkish: ['Windows-1254'],
    Baltic: ['Windows-1257', 'ISO-8859-13', 'ISO-8859-4'],
    Hebrew: ['Windows-1255', 'ISO-8859-8'],
    Arabic: ['Windows-1256', 'ISO-8859-6'],
    Thai: ['Windows-874'],
    Vietnamese: ['Windows-1258'],
    'Chinese, simplified': ['GBK', 'GB18030'],
    'Chinese, traditional': ['Big5'],
    Japanese: ['Shift_JIS', 'EUC-JP'],
    Korean: ['EUC-KR'],
    Unicode: ['UTF-16LE', 'UTF-16BE'],
  };
  const shownLines = 6;

  let encoding = $derived(initial);
  let forAll = $state(false);
  const text = $derived(decode(bytes, encoding)?.text);
  // Plain ASCII reads the same in nearly all of them, and so would tell nothing.
  const preview = $derived.by(() => {
    const lines = text?.split(/\r\n?|\n/) ?? [];
    const telling = lines.filter((line) => /\P{ASCII}/u.test(line));
    return (telling.length > 0 ? telling : lines).slice(0, shownLines).map((line) => {
      const from = Math.max(0, line.search(/\P{ASCII}/u) - 12);
      return `${from > 0 ? '…' : ''}${line.slice(from, from + 200)}`;
    });
  });
</script>

<Dialog title="Choose an encoding" onclose={() => onanswer('cancel')}>
  <div><p class="clipped"><code>{path}</code></p></div>
  <p class="muted">{whyUndecodable(bytes)} Choose the encoding in which the letters look right.</p>
  <select aria-label="Encoding" bind:value={encoding}>
    {#each Object.entries(encodings) as [script, names] (script)}
      {#each names as name (name)}<option value={name}>{script} ({name})</option>{/each}
    {/each}
  </select>
  <section aria-label="Preview">
    {#if text === undefined}<p class="error-text" role="alert">{whyUndecodable(bytes, encoding)}</p>{/if}
    {#each preview as line, index (index)}<p class="clipped" dir="auto">{line}</p>{/each}
  </section>
  {#if canSkip}
    <label class={['row', { unused: others === 0 }]}>
      <input type="checkbox" bind:checked={forAll} /> Also for {count(others, 'other file')}
    </label>
  {/if}
  {#snippet footer()}
    <Button onclick={() => onanswer('cancel')}>Cancel</Button>
    {#if canSkip}<Button onclick={() => onanswer('skip')}>Skip</Button>{/if}
    <Button kind="primary" disabled={text === undefined} onclick={() => onanswer({ encoding, forAll })}>
      Use this encoding
    </Button>
  {/snippet}
</Dialog>

<style>
  /* The dialog keeps its size, so that its buttons stay where they are from one file to the next. */
  section {
    flex: none;
    height: calc(6lh + 16px);
    padding: 8px 10px;
    border-radius: var(--radius);
    background: var(--panel);
  }

  .unused {
    visibility: hidden;
  }
</style>
