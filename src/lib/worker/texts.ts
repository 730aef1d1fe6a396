import { isAudioPath, isImagePath, isWorkbookPath, type Content } from '../../core/base/files.ts';
import type { ToolSpec } from '../../core/directives/tools.ts';

/** Files by their paths, as the compiler may read them. */
export type Texts = ReadonlyMap<string, Content>;

/** Only what has changed goes to the worker, or each keystroke would copy the whole workspace. A lone path is one that has gone. */
export type Changes = [path: string, text?: Content][];

export const noTexts: Texts = new Map();

const unread = new Uint8Array();

/** The bytes of a file that the compiler has no use for are not copied to it. */
export function usablePart(path: string, content: string | Uint8Array): string | Uint8Array {
  return typeof content === 'string' || isWorkbookPath(path) || isImagePath(path) || isAudioPath(path)
    ? content
    : unread;
}

export function textsOf(files: readonly { path: string; content: string | Uint8Array; document?: Content }[]): Texts {
  return new Map(files.map(({ path, content, document }) => [path, document ?? usablePart(path, content)]));
}

function changesBetween(before: Texts, after: Texts): Changes {
  if (before === after) return [];
  const gone = [...before.keys()].flatMap((path): Changes => (after.has(path) ? [] : [[path]]));
  return [...gone, ...[...after].filter(([path, text]) => before.get(path) !== text)];
}

export function withChanges(before: Texts, changes: Changes): Texts {
  if (!changes.length) return before;
  const after = new Map(before);
  for (const [path, text] of changes) {
    if (text === undefined) after.delete(path);
    else after.set(path, text);
  }
  // In the same order however they came, since order may decide what is found first.
  return new Map([...after].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** A prompt with all that it may read. */
export interface Source {
  source: string;
  path: string;
  isTemplate?: boolean;
  /** The workspace's other files. */
  files: Texts;
  library: Texts;
  /** Those of the person's servers. */
  tools?: readonly ToolSpec[];
}

/** A source, and how its workspace and the library differ from those of the request before. */
export type Request = Omit<Source, 'files' | 'library'> & { changes: { files: Changes; library: Changes } };

/** The files that one worker holds, so that it is sent only what has changed. */
export class SentFiles {
  #files = noTexts;
  #library = noTexts;

  requestFor({ source, path, isTemplate, tools, files, library }: Source): Request {
    const changes = { files: changesBetween(this.#files, files), library: changesBetween(this.#library, library) };
    [this.#files, this.#library] = [files, library];
    return { source, path, isTemplate, tools, changes };
  }
}
