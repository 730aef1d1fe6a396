import PromptActions from '$lib/features/prompt/PromptActions.svelte';
import PromptTab from '$lib/features/prompt/PromptTab.svelte';
import ReplyActions from '$lib/features/reply/ReplyActions.svelte';
import ReplyTab from '$lib/features/reply/ReplyTab.svelte';
import { compilation } from '$lib/state/compilation.svelte.ts';
import type { Component } from 'svelte';

export interface ResultTab {
  id: string;
  label: string;
  /** Stays mounted while it is hidden. */
  body?: Component;
  /** In place of a body: is fetched and mounted when the tab is shown. */
  load?: () => Promise<{ default: Component }>;
  /** Stands at the right end of the tab bar. */
  actions?: Component;
  /** The model is chosen above this tab on a narrow screen, whose header has no room for it. */
  choosesModel?: true;
}

const always: ResultTab[] = [
  { id: 'prompt', label: 'Prompt', body: PromptTab, actions: PromptActions },
  { id: 'reply', label: 'Reply', body: ReplyTab, actions: ReplyActions, choosesModel: true },
];

// Each stays the same object, since a new one would be mounted afresh at every keystroke.
const flow: ResultTab = { id: 'flow', label: 'Flow', load: () => import('$lib/features/flow/FlowTab.svelte') };
const cases: ResultTab = {
  id: 'cases',
  get label() {
    return `Cases ${compilation.caseCount}`;
  },
  load: () => import('$lib/features/cases/CasesTab.svelte'),
};

/** The tabs of the right pane: those that the open file has something for. */
export function resultTabs(): ResultTab[] {
  return [...always, ...(compilation.result?.tasks.length ? [flow] : []), ...(compilation.caseCount ? [cases] : [])];
}

/** On a narrow screen the middle pane's two halves are tabs as well. */
export function narrowTabs(): { id: string; label: string }[] {
  return [{ id: 'source', label: 'Source' }, { id: 'inputs', label: 'Inputs' }, ...resultTabs()];
}
