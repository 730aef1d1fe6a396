import { toBundleFile } from '$lib/state/bundles.ts';
import type { OpenFile } from '$lib/state/file.svelte.ts';
import type { Workspace } from '$lib/state/workspace.svelte.ts';
import { compiler } from '$lib/worker/client.ts';
import { lineWithKey } from '../../../bundle/keys.ts';
import { isPromptPath } from '../../../bundle/paths.ts';
import type { JsonObject } from '../../../core/base/json.ts';
import type { Bundle } from '../../../core/records/bundle.ts';

/** One thing that a link may include: a file, or the values in its input form. */
export interface Part {
  file: OpenFile;
  inputs?: JsonObject;
  /** Prompts and their inputs are included unless unticked. Documents are left out unless ticked. */
  byDefault: boolean;
}

export async function partsOf({ files }: Workspace): Promise<Part[]> {
  const parts: Part[] = [];
  for (const file of files) {
    const isPrompt = isPromptPath(file.path);
    parts.push({ file, byDefault: isPrompt });
    if (isPrompt && file.inputs) parts.push({ file, inputs: await inputsInForm(file), byDefault: true });
  }
  return parts;
}

/** A value stays stored when its input is removed from the source. It can no longer be seen, so it is not shared. */
async function inputsInForm({ text, path, inputs = {} }: OpenFile): Promise<JsonObject> {
  const declared = new Set((await compiler.check({ source: text, path })).inputs.map(({ name }) => name));
  return Object.fromEntries(Object.entries(inputs).filter(([name]) => declared.has(name)));
}

/** What a later version put into the link that this workspace came in. Recorded runs are not passed on. */
export function laterFields({ extra = {} }: Workspace): JsonObject {
  return Object.fromEntries(Object.entries(extra).filter(([key]) => key !== 'runs'));
}

export function bundleOf(workspace: Workspace, parts: readonly Part[]): Bundle {
  const files = parts.filter(({ inputs }) => !inputs).map(({ file }) => file);
  const inputs = parts.flatMap(({ file, inputs: values }) => (values ? [{ path: file.path, values }] : []));
  return {
    ...laterFields(workspace),
    parlance: 1,
    name: workspace.name,
    open: [workspace.prompt, workspace.file].find((file) => file && files.includes(file))?.path,
    files: files.map(toBundleFile),
    ...(inputs.length > 0 && { inputs }),
  };
}

/** Where these parts hold something that looks like a key. */
export function placesWithKeys(parts: readonly Part[], ownKeys: readonly string[]): string[] {
  return parts.flatMap(({ file, inputs }) => {
    if (inputs) {
      const names = Object.keys(inputs).filter((name) =>
        lineWithKey(JSON.stringify({ [name]: inputs[name] }), ownKeys),
      );
      return names.map((name) => `the input \`${name}\``);
    }
    const line = lineWithKey(file.text, ownKeys);
    return line ? [`line ${line} of \`${file.path}\``] : [];
  });
}
