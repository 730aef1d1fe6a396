// The three ways into the import dialog: a drop, a paste, and the menu.

import { compiler } from '$lib/worker/client.ts';
import type { Occasion, Original } from '$lib/worker/import.ts';
import { textsOf } from '$lib/worker/texts.ts';
import { isPromptPath, resolvePath } from '../../../core/base/files.ts';
import { pathProblem } from '../../../core/base/paths.ts';
import type { Conversion } from '../dialogs.ts';
import { notices } from '../notices.svelte.ts';
import { view } from '../view.svelte.ts';
import type { OpenFile } from './file.svelte.ts';
import { session } from './session.svelte.ts';
import type { OpenWorkspace } from './workspace.svelte.ts';

async function convert(workspace: OpenWorkspace, originals: Original[], occasion: Occasion): Promise<Conversion[]> {
  const around = { source: '', path: '', files: textsOf(workspace.files), library: workspace.libraryTexts };
  const results = await compiler.ask('import', around, originals, occasion);
  if (workspace !== session.workspace) return [];
  return results.flatMap((result, index) => {
    if (result && !result.label) notices.show(result.notes[0]!.message, { tone: 'bad' });
    return result?.label ? { ...result, original: originals[index]! } : [];
  });
}

function promptPathOf(path: string): string {
  return `${path.replace(/(?<=[^/])\.[^./]+$/, '')}.parl`;
}

/** Adds what the source needs and the workspace lacks. A file that differs is never replaced, and a note says so. */
function addOthers(workspace: OpenWorkspace, conversion: Conversion): OpenFile[] {
  return Object.entries(conversion.files).flatMap(([name, text]) => {
    const path = resolvePath(conversion.original.path, name);
    if (workspace.fileAt(path)?.text === text || pathProblem(path)) return [];
    const added = workspace.addFiles([{ path, text }], { show: false });
    if (added[0]!.path !== path)
      notices.show(`There is already a \`${path}\`, so the imported one is \`${added[0]!.path}\`.`, { tone: 'bad' });
    return added;
  });
}

function addResult(workspace: OpenWorkspace, conversion: Conversion, path: string): OpenFile[] {
  const [prompt] = workspace.addFiles([{ path, text: conversion.source }]);
  conversion.path = prompt!.path;
  return [prompt!, ...addOthers(workspace, conversion)];
}

/** Converts those of the files that are of another format. The originals stay. */
export async function convertAdded(workspace: OpenWorkspace, added: readonly OpenFile[]): Promise<void> {
  const paths = new Set(added.map(({ path }) => path));
  // Dotprompt's partials go into the prompts that use them. What came with its `.parl` file was converted before.
  const isPartial = (path: string): boolean => added.length > 1 && /(^|\/)_[^/]*\.prompt$/.test(path);
  const originals = added
    .filter(({ path, text, document }) => text && !document && !paths.has(promptPathOf(path)) && !isPartial(path))
    .map(({ path, text }) => ({ path, text }));
  const all = !originals.length
    ? []
    : await convert(workspace, originals, 'dropped').catch((error) => {
        notices.fail('The files were added, but not looked at for other formats.', error);
        return [];
      });
  // A plan brings its own pipelines.
  const brought = new Set(
    all.flatMap(({ original, files }) => Object.keys(files).map((name) => resolvePath(original.path, name))),
  );
  const conversions = all.filter(({ original }) => !brought.has(promptPathOf(original.path)));
  if (!conversions.length) return;
  const made = conversions.flatMap((each) => addResult(workspace, each, promptPathOf(each.original.path)));
  workspace.open(made[0]!);
  view.ask('import', { conversions, undo: () => workspace.deleteFile(...made) });
}

function replaceAll(workspace: OpenWorkspace, file: OpenFile, conversion: Conversion): void {
  addOthers(workspace, conversion);
  workspace.edit(file, conversion.source);
}

/** What fills the file is offered at once. Amid other text it may well be material, so a notice is enough. */
export async function offerPasted(text: string): Promise<void> {
  const { workspace } = session;
  const { file } = workspace;
  if (!file || !isPromptPath(file.path)) return;
  const [conversion] = await convert(workspace, [{ path: file.path, text }], 'pasted');
  if (!conversion || !file.text.includes(text)) return;
  const fillsFile = (): boolean => file.text.trim() === text.trim();
  function accept(): void {
    if (fillsFile()) return replaceAll(workspace, file!, conversion!);
    workspace.edit(file!, file!.text.replace(text, ''));
    addResult(workspace, conversion!, resolvePath(file!.path, 'imported.parl'));
  }
  const run = (): void =>
    void (workspace === session.workspace && view.ask('import', { conversions: [conversion], accept }));
  if (fillsFile() && !view.dialog && workspace.file === file) run();
  else notices.show(`That looks like ${conversion.label}.`, { action: { label: 'Convert it…', run } });
}

export async function offerOpenFile(): Promise<void> {
  const { workspace } = session;
  const { file } = workspace;
  if (!file) return;
  const { path, text } = file;
  const [conversion] = await convert(workspace, [{ path, text }], 'asked');
  if (!conversion) {
    const formats =
      'Jinja, a Python format string, LangChain, Prompty, promptfoo, Dotprompt, chat messages in JSON, CQL, human-text, Trellis, promptc or llmcc';
    const action = { label: 'Add a file…', run: () => view.ask('addFile') };
    return notices.show(`\`${path}\` is in no other format. Drop, paste or add ${formats}.`, { action });
  }
  const accept = (): void =>
    isPromptPath(path)
      ? replaceAll(workspace, file, conversion)
      : void addResult(workspace, conversion, promptPathOf(path));
  view.ask('import', { conversions: [conversion], accept });
}
