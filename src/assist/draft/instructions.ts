import complaint from '../../builtins/drafting/examples/complaint.parl?raw';
import leaflet from '../../builtins/drafting/examples/leaflet.parl?raw';
import news from '../../builtins/drafting/examples/news.parl?raw';
import shorten from '../../builtins/drafting/examples/shorten.parl?raw';
import sampleTool from '../../builtins/drafting/examples/tool.parl?raw';
import forPrompt from '../../builtins/drafting/prompt.parl?raw';
import forTool from '../../builtins/drafting/tool.parl?raw';
import { relativePath } from '../../core/base/files.ts';
import type { JsonObject } from '../../core/base/json.ts';
import type { CheckOptions } from '../../core/compiler/check.ts';
import type { Prepared } from '../../core/compiler/render.ts';
import type { ReplyFile } from '../../core/contract/reply-files.ts';
import { backticksAround } from '../../core/text/markdown-lines.ts';
import { workspaceOf } from '../../core/workspace/eager.ts';
import { shownFiles, type Assignment } from './assignment.ts';
import { referenceFor } from './reference.ts';

const samples: Record<string, string>[] = [{ complaint }, { leaflet }, { news, shorten }];

/** All that a model is sent for an assignment. */
export function instructionsFor(assignment: Assignment, options: CheckOptions): Prepared {
  const { aim, path, source = '', request, failures, revision } = assignment;
  const shown = (files: readonly ReplyFile[]): string =>
    asReply(files.map((file) => ({ ...file, path: relativePath(path, file.path) })));
  const given: JsonObject = {
    ...(request.trim() && { request }),
    ...(revision && { wishes: revision.wishes }),
    ...(revision?.files.length && { earlier: shown(revision.files) }),
  };
  if (aim === 'tool') return filled(forTool, { ...given, example: fenced(sampleTool) });
  return filled(forPrompt, {
    ...given,
    ...referenceFor([request, ...(revision?.wishes ?? []), source].join('\n'), { ...options, path }),
    aim,
    name: relativePath(path, path),
    ...(aim !== 'create' && { current: shown(shownFiles(assignment, options)) }),
    ...(failures && { failures: failures.join('\n\n') }),
    examples: samples.map((files) =>
      asReply(Object.entries(files).map(([name, content]) => ({ path: `${name}.parl`, content }))),
    ),
  });
}

function filled(source: string, inputs: JsonObject): Prepared {
  const workspace = workspaceOf();
  return workspace.prepare(workspace.check('draft.parl', source), inputs);
}

/** Files in the form that a model is to reply in. */
function asReply(files: readonly ReplyFile[]): string {
  return files.map(({ path, content }) => `### ${path}\n${fenced(content)}`).join('\n');
}

/** A prompt may hold fences of its own. */
function fenced(content: string): string {
  const marks = backticksAround(content, 4);
  return `${marks}parl\n${content.trimEnd()}\n${marks}`;
}
