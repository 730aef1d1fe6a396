import type { ExportFormat } from '../../formats/export/formats.ts';

export const promptViews = {
  messages: 'Messages',
  structure: 'Structure',
  signature: 'Signature',
  request: 'Request',
  export: 'Export',
} as const;

/** What the Prompt tab's body and its actions in the tab bar have in common. */
export const promptView = $state({
  shown: 'messages' as keyof typeof promptViews,
  /** Of the view Export. */
  format: 'typescript' as ExportFormat,
  /** What Copy takes from any view but the messages, once that is worked out. */
  text: undefined as string | undefined,
});
