import {
  folderOf,
  isHiddenPath,
  isPromptPath,
  libraryFolder,
  noFiles,
  relativePath,
  resolvePath,
  type Files,
} from '../../core/base/files.ts';
import { pathKey, pathProblem } from '../../core/base/paths.ts';
import type { Problem } from '../../core/base/problem.ts';
import { normalizeSource } from '../../core/base/source.ts';
import { placeBlocks, type CodeBlock } from '../../core/contract/read/code-blocks.ts';
import type { ReplyFile } from '../../core/contract/reply-files.ts';
import { draftLimits, type Assignment } from './assignment.ts';
import * as said from './problems.ts';

/** What a reply comes to. With a problem it may still have files, which are then the best that there is. */
export interface Drafted {
  /** By their paths in the workspace. The main file comes first. */
  files: ReplyFile[];
  problems: Problem[];
  warnings: Problem[];
}

const refused = (problem: Problem): Drafted => ({ files: [], problems: [problem], warnings: [] });

/** The blocks of a reply that hold Parlance source, and the names of those that are files of another kind. */
export function sourceBlocks(reply: string): { blocks: CodeBlock[]; others: string[] } | Problem {
  const text = normalizeSource(reply).trim();
  // A chat site's Copy button gives a block without its fence.
  if (/^@[#a-z]/.test(text)) return { blocks: [{ content: `${text}\n` }], others: [] };
  const placed = placeBlocks(text);
  if (placed.some(({ fence }) => !fence.closed)) return said.unclosedBlock();
  const all = placed.map(({ block }) => block);
  const isNamed = ({ path = '' }: CodeBlock): boolean => isPromptPath(path);
  const isMarked = (block: CodeBlock): boolean => isNamed(block) || /^parl/.test(block.language ?? '');
  const marked = all.filter(isMarked);
  const blocks = marked.length ? marked : all.filter(({ content }) => /^@[a-z]|\{\{/m.test(content));
  if (blocks.length === 0) return said.noSource();
  return {
    // The sentence before a block may name a document that the prompt reads.
    blocks: blocks.map((block) => (isNamed(block) ? block : { content: block.content })),
    others: all.flatMap((block) => (!blocks.includes(block) && block.path) || []),
  };
}

/** Takes a reply's files. Their paths are a model's, so it may replace only what it was `shown`. */
export function readFiles(
  reply: string,
  { aim, path: main }: Assignment,
  shown: readonly ReplyFile[],
  around: Files = noFiles,
): Drafted {
  const found = sourceBlocks(reply);
  if ('code' in found) return refused(found);
  const { blocks, others } = found;
  if (blocks.length > draftLimits.files) return refused(said.tooManyFiles());
  if (blocks.length > 1 && blocks.some(({ path }) => !path)) return refused(said.unnamedBlocks());

  const replaceable = [main, ...shown.map(({ path }) => path)];
  const taken = [...around.list(), main];
  const files: ReplyFile[] = [];
  const problems: Problem[] = [];
  for (const { path: written = relativePath(main, main), content } of blocks) {
    const resolved = resolvePath(main, written);
    const known = replaceable.find((path) => [resolved, written].some((each) => pathKey(each) === pathKey(path)));
    // What a model calls its only file does not matter.
    const path = known ?? (blocks.length === 1 ? main : resolved);
    const objection = files.some((file) => pathKey(file.path) === pathKey(path))
      ? 'It is given twice.'
      : !replaceable.includes(path) && objectionTo(path, folderOf(main), taken, around);
    if (objection) problems.push(said.badPath(written, objection));
    else files[path === main ? 'unshift' : 'push']({ path, content });
    if (!objection) taken.push(path);
  }
  if (aim === 'create' && files[0]?.path !== main) problems.push(said.noMainFile(relativePath(main, main)));
  return { files, problems, warnings: others.slice(0, draftLimits.files).map(said.leftOut) };
}

/** Why a new file may not have this path. */
function objectionTo(path: string, folder: string, taken: readonly string[], around: Files): string | undefined {
  const key = pathKey(path);
  const within = key.slice(folder.length);
  if (!path.startsWith(folder) || /^(\.\.)?\//.test(within)) return "It must be in the main file's folder, or below.";
  if (isHiddenPath(within)) return 'It may not be hidden.';
  if (`/${within}`.includes(`/${libraryFolder}`)) return 'It may not be in the library.';
  const clashes = (other: string): boolean =>
    other === key || other.startsWith(`${key}/`) || key.startsWith(`${other}/`);
  const isTaken = taken.map(pathKey).some(clashes) || around.read(path) !== undefined;
  return pathProblem(path) ?? (isTaken ? 'That name is taken. Choose another.' : undefined);
}
