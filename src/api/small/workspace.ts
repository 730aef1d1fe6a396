import { filesOf, isDocumentPath, isWebPagePath, resolvePath, type Content } from '../../core/base/files.ts';
import { Workspace } from '../../core/workspace/workspace.ts';
import { describedSpecs } from '../../runtime/tools/functions.ts';
import { contentOf, defaultPath, type CompileOptions } from '../options.ts';
import { engines } from './engines.ts';
import { loader } from './lazy.ts';

const unread = {
  problem:
    '`parlance/run` reads no PDF, Office file or web page. Give its text as a `.md` file, or use `run` of `parlance`.',
};

/** A workspace that reads no documents. `own` has files by their paths from its root. */
export function smallWorkspace(
  { path = defaultPath, files, encoding, tools }: CompileOptions,
  own: Iterable<readonly [string, Content]> = [],
): Workspace {
  const given = Object.entries(files ?? {}).map(([name, file]): [string, Content] => {
    const content = contentOf(name, file, encoding);
    // Or a web page's markup would be sent, where the other entry sends its text.
    const needsReader = isDocumentPath(name) && (content instanceof Uint8Array || isWebPagePath(name));
    const isReadable = typeof content === 'string' || content instanceof Uint8Array;
    return [resolvePath(path, name), needsReader && isReadable ? { original: content, extracted: unread } : content];
  });
  return new Workspace(
    { ...engines, path, files: filesOf(new Map([...own, ...given])), tools: describedSpecs(tools) },
    loader,
  );
}
