import { builtinAt, isPromptPath, libraryFolder, noFiles, type Files } from '../../core/base/files.ts';
import { check, type CheckOptions } from '../../core/compiler/check.ts';
import type { ReplyFile } from '../../core/contract/reply-files.ts';

export const aims = ['create', 'change', 'fix', 'tool'] as const;
export type Aim = (typeof aims)[number];

/** What a model is to draft. It is plain data. */
export interface Assignment {
  aim: Aim;
  /** Of the prompt to write or to change. */
  path: string;
  /** That prompt as it is. Absent if there is no such file yet. */
  source?: string;
  /** A description, an instruction, a remark on the failures, or a command's help text. */
  request: string;
  /** For a fix: each failed case, in words. */
  failures?: string[];
  /** A draft that the person has seen, and all that they have asked to be different. */
  revision?: { files: ReplyFile[]; wishes: string[] };
}

export const draftLimits = {
  /** Of the request, and of the files that are to be changed. */
  characters: 200_000,
  files: 20,
  failures: 8,
  /** Those of a file that are checked, of which a table may have many. */
  cases: 200,
};

/** The files that a model is shown, and so the only ones that it may replace. The library is not the workspace's to change. */
export function shownFiles({ aim, path, source }: Assignment, options: CheckOptions): ReplyFile[] {
  if (source === undefined) return [];
  const uses = aim === 'change' || aim === 'fix' ? check(source, { ...options, path }).uses : [];
  const others = uses.flatMap((used) => {
    const isOwn = isPromptPath(used) && !builtinAt(used) && !used.startsWith(libraryFolder);
    const content = isOwn && options.files?.read(used);
    return typeof content === 'string' ? { path: used, content } : [];
  });
  return [{ path, content: source }, ...others];
}

/** The workspace as it would be with these files. */
export function withFiles(files: Files = noFiles, written: readonly ReplyFile[]): Files {
  const contents = new Map(written.map(({ path, content }) => [path, content]));
  return {
    ...files,
    read: (path) => contents.get(path) ?? files.read(path),
    list: () => [...new Set([...files.list(), ...contents.keys()])],
  };
}

/** One file's source, or each of several after a comment that names it. */
export function asText(files: readonly ReplyFile[]): string {
  return files.map(({ path, content }) => (files.length > 1 ? `@# ==> ${path}\n${content}` : content)).join('\n');
}
