import { filesOf, resolvePath } from '../core/base/files.ts';
import { sha256Of } from '../core/base/hash.ts';
import type { Workspace } from '../core/workspace/workspace.ts';
import { decodeFile, mayBeText, whyNotText } from '../documents/decode.ts';
import { extract } from '../documents/extract.ts';
import { readWebPage } from '../documents/html/read.ts';
import { workspaceWithDocuments } from '../documents/workspace.ts';
import { convertPrompt } from '../formats/import/convert-prompt.ts';
import { describedSpecs, type FunctionTools } from '../runtime/tools/functions.ts';

export interface CompileOptions {
  inputs?: Record<string, unknown>;
  /** The workspace's other files, by their path from the source's folder. Those in `library/` are the person's library. */
  files?: Record<string, string | Uint8Array>;
  /** The encoding of those among `files` that are bytes of text, and not UTF-8: `windows-1252`, for one. */
  encoding?: string;
  /** The source's own path, as diagnostics should name it. */
  path?: string;
  /** Your own tools, by name. They need no approval. */
  tools?: FunctionTools;
}

export const defaultPath = 'main.parl';

export function contentOf(path: string, given: unknown, encoding?: string): string | Uint8Array | { problem: string } {
  if (!(given instanceof Uint8Array)) return typeof given === 'string' ? given : new Uint8Array();
  const decoded = decodeFile(path, given, encoding);
  if (decoded || !mayBeText(path, given)) return decoded?.text ?? given;
  const howToName = 'Save it as UTF-8, or name its encoding, as in `encoding: "windows-1252"`.';
  return { problem: whyNotText(path, given, howToName, encoding) };
}

/** In JavaScript, the spec hash is a seventh of a compile. The library may also run where there is no Node. */
function sha256(text: string): string {
  const crypto = globalThis.process?.getBuiltinModule?.('node:crypto');
  return crypto ? crypto.createHash('sha256').update(text).digest('hex') : sha256Of(text);
}

/** `gaps` is given what the texts of its documents lack. */
export function workspaceFor(
  { path = defaultPath, files, encoding, tools }: CompileOptions,
  gaps: string[] = [],
): Workspace {
  const contents = Object.entries(files ?? {}).map(
    ([name, content]) => [resolvePath(path, name), contentOf(name, content, encoding)] as const,
  );
  return workspaceWithDocuments(
    { path, files: filesOf(new Map(contents)), tools: describedSpecs(tools), convertPrompt, sha256 },
    { read: extract, readWebPage, onNote: (name, note) => gaps.push(`\`${name}\`: ${note}`) },
  );
}
