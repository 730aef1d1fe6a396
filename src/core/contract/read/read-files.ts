import { asideLanguages, placeBlocks, unclearEnd } from './code-blocks.ts';
import type { Fitter } from './fit/fitter.ts';
import { toLoose } from './loose.ts';
import { failures } from './messages.ts';
import { failed, fromTrial, type ReadResult } from './result.ts';
import { announcesCorrection } from './text/cues.ts';

/** A block that is the list of files itself, in JSON. */
const listsFiles = /^(?:\{\s*"files":\s*)?\[\s*\{\s*"path":[^\n]*?\s{0,40}"content":/;

/** Reads `{ path, content }[]` from code blocks, if any of them is named. */
export function readFiles(text: string, fitter: Fitter): ReadResult | undefined {
  const placed = placeBlocks(text);
  if (!placed.some(({ block }) => block.path) || placed.some(({ block }) => listsFiles.test(block.content)))
    return undefined;
  const unclear = unclearEnd(placed);
  if (unclear) return failed(unclear);
  const files = new Map<string, string>();
  let corrected = false;
  for (const { block, fence, lead } of placed) {
    const { path, content } = block;
    if (!fence.closed) return failed(failures.cutOff(path ?? 'a code block'));
    if (path === undefined) {
      const isTree = /[├└]/.test(content);
      if (
        isTree ||
        asideLanguages.test(fence.language) ||
        (!fence.language && /\b(?:run|output|prints|usage|structure|layout)\b/i.test(lead))
      )
        continue;
      return failed(failures.malformed('list of files', 'a code block has no file name', content));
    }
    const earlier = files.get(path);
    if (earlier !== undefined && earlier !== content) {
      if (!announcesCorrection(lead)) return failed(failures.rivals(`${path}: ${earlier}`, `${path}: ${content}`));
      corrected = true;
    }
    files.set(path, content);
  }
  const loose = toLoose([...files].map(([path, content]) => ({ path, content })));
  return fromTrial(
    fitter.trial(loose, fitter.schema.shape),
    corrected ? ['code-blocks', 'correction'] : ['code-blocks'],
  );
}
