// Changes that the page makes for the person, and the notice that takes one back.

import type { FileRow } from '$lib/storage/rows.ts';
import { pathKey } from '../../../core/base/paths.ts';
import { notices } from '../notices.svelte.ts';
import { editorText } from './bundles.ts';
import { sameInputs, type OpenFile } from './file.svelte.ts';
import { session } from './session.svelte.ts';
import type { OpenWorkspace } from './workspace.svelte.ts';

type Content = FileRow['content'];

/** The file that has this path, in whatever letter case. */
export function fileNamed({ files }: OpenWorkspace, path: string): OpenFile | undefined {
  return files.find((file) => pathKey(file.path) === pathKey(path));
}

export function holds({ content: own }: OpenFile, content: Content): boolean {
  if (typeof content === 'string') return own === editorText(content);
  return typeof own !== 'string' && own.length === content.length && own.every((byte, at) => byte === content[at]);
}

/** Makes a file, or replaces all that it holds. A version that would be lost goes under "Recently deleted". */
export function putFile(workspace: OpenWorkspace, path: string, content: Content): OpenFile {
  const file = fileNamed(workspace, path);
  if (!file) return workspace.addFiles([{ path, text: content }], { show: false })[0]!;
  if (holds(file, content)) return file;
  if (!keepsEveryLine(file.content, content)) workspace.keepVersion(file);
  workspace.edit(file, typeof content === 'string' ? editorText(content) : content);
  return file;
}

function keepsEveryLine(before: Content, after: Content): boolean {
  if (typeof before !== 'string' || typeof after !== 'string') return false;
  const lines = new Set(['', ...after.split('\n')]);
  return before.split('\n').every((line) => lines.has(line));
}

/**
 * Makes a change to any files of the open workspace, and shows a notice whose Undo takes all of it back. If nothing
 * changed it shows none, so that an earlier Undo stays, and gives false.
 */
export function withUndo(notice: string, change: () => void, onundo?: () => void): boolean {
  const undo = undoable(change, onundo);
  if (undo) notices.show(notice, { action: { label: 'Undo', run: undo } });
  return !!undo;
}

/** Makes a change, and gives the way to take it back, unless nothing changed. */
export function undoable(change: () => void, onundo?: () => void): (() => void) | undefined {
  const { workspace } = session;
  const rows = (): Map<OpenFile, FileRow> => new Map(workspace.files.map((file) => [file, file.toRow(workspace.id)]));
  const before = rows();
  change();
  const after = rows();
  const deleted = [...before.keys()].filter((file) => !after.has(file));
  const changed = [...after].flatMap(([file, made]) => {
    const was = before.get(file);
    return was?.path === made.path && was.content === made.content && sameInputs(was, made) ? [] : { file, was, made };
  });
  if (changed.length + deleted.length === 0) return undefined;

  return () => {
    const rewritten = changed.filter(({ was, made }) => was?.content !== made.content);
    // Ctrl+Z may have taken a file back already.
    const isEdited = rewritten.some(({ file, was, made }) => ![made.content, was?.content].includes(file.content));
    // The references that are put back must find the file under its old name.
    const isMoved = changed.some(
      ({ file, was, made }) =>
        was && was.path !== made.path && (file.path !== made.path || workspace.pathProblem(was.path, file)),
    );
    if (isEdited || isMoved || session.workspace !== workspace)
      return notices.show('Nothing was undone, because that would lose what you have changed since.');
    for (const { file, was } of rewritten) {
      if (was) workspace.edit(file, was.content, { isUndo: true });
      else workspace.deleteFile(file);
    }
    for (const { file, was, made } of changed) {
      if (was && was.path !== made.path) workspace.renameFile(file, was.path);
      if (was && sameInputs(file, made)) workspace.setInputs(file, was.inputs);
    }
    for (const file of deleted) if (file.deletedAt !== undefined) workspace.restoreFile(file);
    onundo?.();
  };
}
