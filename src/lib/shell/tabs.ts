import PromptActions from '$lib/features/prompt/PromptActions.svelte';
import PromptTab from '$lib/features/prompt/PromptTab.svelte';
import ReplyActions from '$lib/features/reply/ReplyActions.svelte';
import ReplyTab from '$lib/features/reply/ReplyTab.svelte';
import { compilation } from '$lib/state/compilation.svelte.ts';
import { isRunGrounded } from '$lib/state/runs/runs.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import type { Component } from 'svelte';
import { isClaimsPath } from '../../core/base/files.ts';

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

/** Their panels stay mounted even while they are not offered. */
export const always: ResultTab[] = [
  { id: 'prompt', label: 'Prompt', body: PromptTab, actions: PromptActions },
  { id: 'reply', label: 'Reply', body: ReplyTab, actions: ReplyActions, choosesModel: true },
];

// Each stays the same object, since a new one would be mounted afresh at every keystroke.
const flow: ResultTab = { id: 'flow', label: 'Flow', load: () => import('$lib/features/flow/FlowTab.svelte') };
const lesson: ResultTab = { id: 'lesson', label: 'Lesson', load: () => import('$lib/features/learn/LessonTab.svelte') };
const claims: ResultTab = {
  id: 'claims',
  label: 'Claims',
  load: () => import('$lib/features/claims/ClaimsTab.svelte'),
};
const cases: ResultTab = {
  id: 'cases',
  get label() {
    return `Cases ${compilation.caseCount}`;
  },
  load: () => import('$lib/features/cases/CasesTab.svelte'),
};

/** The tabs of the right pane: those that the open file has something for. */
export function resultTabs(): ResultTab[] {
  const isClaimsFile = isClaimsPath(session.workspace.file?.path ?? '');
  if (isClaimsFile && !session.workspace.prompt) return [claims];
  const { result, caseCount } = compilation;
  return [
    ...(session.workspace.isLesson ? [lesson] : []),
    ...always,
    ...(isClaimsFile || result?.isGrounded || isRunGrounded() ? [claims] : []),
    ...(result?.tasks.length ? [flow] : []),
    ...(caseCount ? [cases] : []),
  ];
}

/** On a narrow screen the middle pane's two halves are tabs as well. */
export function narrowTabs(): { id: string; label: string }[] {
  const results = resultTabs();
  return [
    ...results.filter((tab) => tab === lesson),
    { id: 'source', label: 'Source' },
    ...(results.length > 1 ? [{ id: 'inputs', label: 'Inputs' }] : []),
    ...results.filter((tab) => tab !== lesson),
  ];
}
