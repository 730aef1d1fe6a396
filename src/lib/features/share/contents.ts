import { toBundleFile } from '$lib/state/workspace/bundles.ts';
import type { OpenWorkspace } from '$lib/state/workspace/workspace.svelte.ts';
import { download } from '$lib/ui/download.ts';
import { count } from '$lib/ui/format.ts';
import { compiler } from '$lib/worker/client.ts';
import { lineWithKey } from '../../../bundle/keys.ts';
import { isPromptPath, libraryFolder } from '../../../core/base/files.ts';
import type { JsonObject } from '../../../core/base/json.ts';
import { declaredAmong } from '../../../core/compiler/program.ts';
import type { Bundle } from '../../../core/records/bundle.ts';
import { lessonPaths } from '../../../core/records/lesson-paths.ts';
import type { Run } from '../../../core/records/run.ts';
import { canStandIn } from '../../../documents/decode.ts';

/** One thing that a link may include: a file, or the values in its input form. */
export interface Part {
  file: { path: string; content: string | Uint8Array; extra?: JsonObject };
  inputs?: JsonObject;
  /** Prompts, their inputs and the files that they build on are included unless unticked. Documents are not. */
  byDefault: boolean;
  /** Says where it comes from, if not from the workspace. */
  origin?: string;
  /** A document's text, which is far smaller and can be shared in its place. */
  text?: string;
  /** The text that a run reads in a document. */
  extracted?: string;
}

export function isWrittenLesson(workspace: OpenWorkspace): boolean {
  return !workspace.extra?.lesson && [lessonPaths.text, lessonPaths.checks].every((path) => workspace.fileAt(path));
}

export async function partsOf(workspace: OpenWorkspace): Promise<Part[]> {
  const used = new Set<string>();
  const domains = new Map<string, Set<string>>();
  const forms = new Map<string, JsonObject>();
  for (const file of workspace.files.filter(({ path }) => isPromptPath(path))) {
    const { uses, tables, scoped, inputs } = await compiler.ask('check', workspace.sourceOf(file));
    for (const path of [...uses, ...tables]) used.add(path);
    for (const { name, file, applies } of scoped?.report.domains ?? []) {
      if (applies) domains.set(file, (domains.get(file) ?? new Set<string>()).add(name));
    }
    // A value stays stored when its input is removed from the source. It can no longer be seen, so it is not shared.
    if (file.inputs) forms.set(file.path, declaredAmong(file.inputs, inputs));
  }

  // Whatever it holds is a part of a lesson's task, starter or solution.
  const isWhole = isWrittenLesson(workspace);
  const parts = workspace.files.flatMap((file): Part[] => {
    const inputs = forms.get(file.path);
    const extracted = file.document?.extracted;
    const said = typeof file.content === 'string' || used.has(file.path) ? undefined : extracted;
    const text = typeof said === 'string' && canStandIn(said) ? said : undefined;
    return [
      {
        file,
        text,
        extracted: typeof extracted === 'string' ? extracted : undefined,
        byDefault: isWhole || isPromptPath(file.path) || used.has(file.path),
      },
      ...(inputs ? [{ file, inputs, byDefault: true }] : []),
    ];
  });
  for (const path of [...used].filter((path) => !workspace.fileAt(path))) {
    const text = workspace.libraryTexts.get(path.slice(libraryFolder.length)) ?? '';
    if (typeof text !== 'string') continue;
    const names = [...(domains.get(path) ?? [])];
    const content = names.length ? (await import('../../../core/lexicon/domains.ts')).domainsText(text, names) : text;
    parts.push({
      file: { path, content },
      byDefault: true,
      origin: names.length ? `your domain ${names.join(', ')}` : 'from your library',
    });
  }
  return parts;
}

export function asTextAlone(part: Part): Part {
  return { ...part, file: { path: part.file.path, content: part.text ?? part.file.content } };
}

/** What a later version put into the link that this workspace came in. Recorded runs and a learner's name are not passed on. */
export function laterFields({ extra = {} }: OpenWorkspace): JsonObject {
  return Object.fromEntries(Object.entries(extra).filter(([key]) => key !== 'runs' && key !== 'handIn'));
}

export function bundleOf(
  workspace: OpenWorkspace,
  parts: readonly Part[],
  runs: readonly Run[] = [],
  fields = laterFields(workspace),
): Bundle {
  const files = parts.filter(({ inputs }) => !inputs).map(({ file }) => file);
  const inputs = parts.flatMap(({ file, inputs: values }) => (values ? [{ path: file.path, values }] : []));
  return {
    ...fields,
    parlance: 1,
    name: workspace.name,
    open: [workspace.prompt, workspace.file].find((file) => file && files.includes(file))?.path,
    files: files.map(toBundleFile),
    ...(inputs.length > 0 && { inputs }),
    ...(runs.length > 0 && { runs: JSON.parse(JSON.stringify(runs)) as Run[] }),
  };
}

export async function downloadArchive(bundle: Bundle): Promise<void> {
  const { writeArchive } = await import('../../../bundle/archive.ts');
  download(`${bundle.name}.zip`, writeArchive(bundle));
}

/** Every file, with copies of what it takes from the library, so that it runs the same wherever it is unzipped. */
export async function downloadWhole(workspace: OpenWorkspace): Promise<void> {
  await downloadArchive(bundleOf(workspace, await partsOf(workspace)));
}

/** All of a bundle for a person to read, with only the size of what is not text. */
export function listingOf({ files, ...rest }: Bundle): string {
  const listed = files.map((file) =>
    'text' in file ? file : { ...file, base64: `(${count(file.base64.length, 'character')})` },
  );
  return JSON.stringify({ files: listed, ...rest }, null, 2);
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
    const line = typeof file.content === 'string' && lineWithKey(file.content, ownKeys);
    return line ? [`line ${line} of \`${file.path}\``] : [];
  });
}
