import PromptActions from '$lib/features/prompt/PromptActions.svelte';
import PromptTab from '$lib/features/prompt/PromptTab.svelte';
import ReplyActions from '$lib/features/reply/ReplyActions.svelte';
import ReplyTab from '$lib/features/reply/ReplyTab.svelte';
import type { Component } from 'svelte';

export interface ResultTab {
  id: string;
  label: string;
  body: Component;
  /** Stands at the right end of the tab bar. */
  actions: Component;
  /** The model is chosen above this tab on a narrow screen, whose header has no room for it. */
  choosesModel?: true;
}

/** The tabs of the right pane. */
export const resultTabs: ResultTab[] = [
  { id: 'prompt', label: 'Prompt', body: PromptTab, actions: PromptActions },
  { id: 'reply', label: 'Reply', body: ReplyTab, actions: ReplyActions, choosesModel: true },
];

/** On a narrow screen the middle pane's two halves are tabs as well. */
export const narrowTabs = [{ id: 'source', label: 'Source' }, { id: 'inputs', label: 'Inputs' }, ...resultTabs];
