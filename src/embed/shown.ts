// What the embed shows of a link. It compiles in the page, as a frame with no origin may not start a worker.

import { editorText } from '$lib/state/workspace/bundles.ts';
import { lazyWorkspace } from '$lib/worker/lazy-workspace.ts';
import { loadExample } from '../content/examples.ts';
import { fromBase64 } from '../core/base/base64.ts';
import { filesOf, isDocumentPath, isPromptPath, isWebPagePath, type Content, type Files } from '../core/base/files.ts';
import type { Message } from '../core/base/message.ts';
import { Refusal } from '../core/base/refusal.ts';
import { previewTask } from '../core/compiler/compile.ts';
import type { Compiled } from '../core/compiler/compiled.ts';
import { declaredAmong, type Program } from '../core/compiler/program.ts';
import type { Bundle, WorkspaceFile } from '../core/records/bundle.ts';
import { lessonPaths } from '../core/records/lesson-paths.ts';

export interface Shown {
  bundle: Bundle;
  files: Files;
  /** Of the files that are text. */
  paths: string[];
  first: string;
}

export interface Preview {
  program: Program;
  compiled: Compiled;
  /** One for each task that asks a model, or one for the whole. */
  steps: { title?: string; messages: Message[] }[];
}

const mostSteps = 20;
const unread = { problem: 'Only the playground reads such a file.' };

async function loadLesson(id: string): Promise<Bundle | undefined> {
  const lesson = (await import('../content/lessons.ts')).builtinLesson(id);
  return lesson && { parlance: 1, files: lesson.files, inputs: lesson.inputs };
}

async function bundleAt(fragment: string): Promise<Bundle> {
  const [, kind, rest = ''] = /^#([we])(?:=|%3D)([^]*)/i.exec(fragment) ?? [];
  if (kind === 'w') return (await import('../bundle/link.ts')).readLink(rest);
  if (!kind) throw new Refusal('There is nothing to show: the address needs the `#w=` or `#e=` part of a link.');
  const example = await (/^\d/.test(rest) ? loadLesson(rest) : loadExample(rest.toLowerCase()));
  if (!example) throw new Refusal(`There is no example named \`${rest.slice(0, 60)}\`.`);
  return example;
}

function contentOf(file: WorkspaceFile): Content {
  if ('text' in file) {
    const text = editorText(file.text);
    return isWebPagePath(file.path) ? { original: text, extracted: unread } : text;
  }
  const bytes = fromBase64(file.base64);
  return isDocumentPath(file.path) ? { original: bytes, extracted: unread } : bytes;
}

/** Throws a `Refusal` that names the cause. */
export async function readShown(fragment: string): Promise<Shown> {
  const linked = await bundleAt(fragment);
  const mayBeLesson = linked.files.some(({ path }) => path === lessonPaths.text);
  const bundle = mayBeLesson ? (await import('./lesson.ts')).withoutAnswers(linked) : linked;
  const paths = bundle.files.flatMap((file) => ('text' in file ? file.path : []));
  const first = paths.find((path) => path === bundle.open) ?? paths.find(isPromptPath) ?? paths[0];
  if (first === undefined) throw new Refusal('This link holds no text to show.');
  return { bundle, paths, first, files: filesOf(new Map(bundle.files.map((file) => [file.path, contentOf(file)]))) };
}

export const textAt = ({ files }: Shown, path: string): string => files.read(path) as string;

/** With the inputs that the link carries, or else those of the first case, as the playground would open it. */
export async function preview(shown: Shown, path: string): Promise<Preview> {
  const workspace = lazyWorkspace({ files: shown.files });
  return workspace.settle(() => {
    const program = workspace.check(path, textAt(shown, path));
    const given = shown.bundle.inputs?.find((each) => each.path === path)?.values;
    const inputs = declaredAmong(given ?? program.cases[0]?.inputs ?? {}, program.inputs);
    const compiled = workspace.compile(program, inputs);
    const steps = compiled.tasks
      .filter(({ kind }) => kind === 'model')
      .slice(0, mostSteps)
      .flatMap(({ id }) => {
        const task = program.flow?.tasks.get(id);
        return task ? { title: id, messages: previewTask(program, task, inputs, workspace.parts).messages } : [];
      });
    return { program, compiled, steps: compiled.tasks.length ? steps : [{ messages: compiled.messages }] };
  });
}
