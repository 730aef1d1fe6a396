import { draftHeadless, type DraftRequest, type DraftResult } from '../assist/draft/headless.ts';
import { enhance as enhanceWith, type Choices, type Enhanced } from '../assist/enhance/enhance.ts';
import { routeIn } from '../assist/router/in-workspace.ts';
import type { Routing } from '../assist/router/route.ts';
import { filesAround, foreignOf, importForeign, noteText } from '../formats/import/import-source.ts';

import { defaultPath, workspaceFor, type CompileOptions } from './options.ts';

/** Proposes a better source, by rule, with a reason for each change. It calls no model. */
export function enhance(source: string, options: Omit<CompileOptions, 'inputs'> & Choices = {}): Enhanced {
  return enhanceWith(source, options, workspaceFor(options).parts);
}

/** Picks a template for a request: a built-in one, or one among `files` by its `@trigger` lines. It calls no model. */
export function route(request: string, options: Pick<CompileOptions, 'files' | 'path' | 'encoding'> = {}): Routing {
  return routeIn(request, workspaceFor(options).parts);
}

export interface ImportResult {
  /** Such as `jinja`, `promptfoo` or `dotprompt`, as the manual lists them; or else `parlance` or `text`. */
  format: string;
  source: string;
  /** What the source needs beside it, and further prompts, by their paths from its folder. */
  files: Record<string, string>;
  /** What was not carried over as it stood, and the faults of the original. */
  notes: string[];
}

/** Converts a file of another format, which is told by its content. Parlance source and plain text stay as they are. */
export function importSource(
  text: string,
  fileName = '',
  files?: CompileOptions['files'],
  { encoding }: Pick<CompileOptions, 'encoding'> = {},
): ImportResult {
  const around = workspaceFor({ files, encoding }).files;
  const foreign = foreignOf(String(text ?? ''), String(fileName ?? ''), filesAround(defaultPath, around));
  const { format, source, files: made, notes } = importForeign(foreign);
  return { format, source, files: made, notes: notes.map(noteText) };
}

export type DraftOptions = DraftRequest & Omit<CompileOptions, 'inputs'>;

/** Has a model write or change a prompt, and mend it until it compiles. It writes no file. */
export async function draft(request: string, options: DraftOptions): Promise<DraftResult> {
  return draftHeadless(request, options, workspaceFor(options), options.path ?? defaultPath);
}
