import { foldersAround, lexiconName, libraryFolder } from '../../base/files.ts';
import type { DirectiveNode } from '../../syntax/ast.ts';
import type { Checker } from './checker.ts';
import { readFile, readNamed, type NamedFile } from './files.ts';

export interface LexiconFiles {
  /** The workspace's, strongest first. */
  own: NamedFile[];
  global?: NamedFile;
  domains: DirectiveNode[];
  dependencies: DirectiveNode[];
}

const spellings = [lexiconName, 'lexicon.md', 'Lexicon.md'];
const start = { from: 0, to: 0 };

/** The lexicons that a prompt may draw on. Nothing, if there are none or it wants none. */
export function findLexicons(nodes: readonly DirectiveNode[], checker: Checker): LexiconFiles | undefined {
  const named = (name: string): DirectiveNode[] => nodes.filter((node) => node.name === name);
  let own: NamedFile[] = [];
  let isOff = false;
  for (const node of named('lexicon')) {
    const name = checker.argumentsOf('expression', node);
    isOff = name?.kind === 'name' && name.name === 'off';
    const file = name && !isOff && readNamed(name, checker);
    own = isOff ? [] : file ? [file, ...own] : own;
  }
  if (isOff) return undefined;

  const nearest = (within: string): NamedFile | undefined => {
    const paths = foldersAround(checker.path).flatMap((folder) => spellings.map((name) => folder + within + name));
    const path = paths.find((path) => checker.files.read(path) !== undefined);
    return path ? readFile(path, start, checker) : undefined;
  };
  const [usual, global] = [nearest(''), nearest(libraryFolder)];
  if (usual && usual.path !== global?.path && own.every(({ path }) => path !== usual.path)) own.push(usual);
  const domains = named('domain');
  return own.length || global || domains.length
    ? { own, global, domains, dependencies: named('dependency') }
    : undefined;
}
