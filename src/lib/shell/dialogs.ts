import type { Component } from 'svelte';

type LazyDialog = () => Promise<{ default: Component<{ onclose: () => void }> }>;

/** Set `view.dialog` to one of these names to open it. Each is loaded when it is first opened. */
export const dialogs: Record<string, LazyDialog> = {
  share: () => import('$lib/features/share/ShareDialog.svelte'),
  export: () => import('$lib/features/export/ExportDialog.svelte'),
  addFile: () => import('$lib/features/files/AddFileDialog.svelte'),
  newWorkspace: () => import('$lib/features/workspaces/NewWorkspaceDialog.svelte'),
  renameWorkspace: () => import('$lib/features/workspaces/RenameWorkspaceDialog.svelte'),
  erase: () => import('$lib/features/workspaces/EraseDialog.svelte'),
  sidebar: () => import('./SidebarDialog.svelte'),
};
