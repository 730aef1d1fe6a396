<script lang="ts">
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import { download, downloadText } from '$lib/ui/download.ts';
  import Menu from '$lib/ui/Menu.svelte';
  import type { MenuAction, MenuItem } from '$lib/ui/menu.ts';
  import { valueFormats, valueText } from '../../../runtime/value-text.ts';
  import { replyFiles } from '../../../core/contract/reply-files.ts';
  import { downloadFiles } from './download.ts';
  import { shown, type Form } from './shown.svelte.ts';

  const downloads = $derived.by((): MenuAction[] => {
    const { result: value = null, reply, check, isData } = shown;
    if (runs.current?.summary.status !== 'ok') return [];
    const files = replyFiles(reply.text || (typeof value === 'string' ? value : ''), value, check?.form);
    const asData = valueFormats.map((format) => ({
      label: `As ${format.toUpperCase()}`,
      run: () => downloadText('reply', format, valueText(value, format)),
    }));
    const asText = { label: 'As text', run: () => download('reply.md', String(value ?? reply.text)) };
    const asZip = {
      label: check?.form === 'files' ? 'As a zip' : 'Its code blocks, as a zip',
      run: () => downloadFiles(files),
    };
    return [...(isData ? asData : [asText]), ...(files.length > 0 ? [asZip] : [])];
  });

  const items = $derived<MenuItem[]>([
    ...Object.entries(shown.forms).map(([form, label]) => ({
      label,
      checked: form === shown.form,
      run: () => (shown.wanted = form as Form),
    })),
    ...(downloads.length > 0 ? ['separator' as const, { heading: 'Download' }, ...downloads] : []),
  ]);
</script>

{#if (shown.attempts.length > 0 || shown.result !== undefined) && !runs.refused && !shown.live?.question}
  <Menu label={shown.forms[shown.form]} {items} />
  <CopyButton text={() => shown.text} disabled={!shown.text} />
{/if}
