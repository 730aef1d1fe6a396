import type { Range } from '../../base/diagnostic.ts';
import { relativePath, resolvePath } from '../../base/files.ts';
import { limits } from '../../base/limits.ts';
import { normalizeSource } from '../../base/source.ts';
import { segmentAt } from '../../base/sources.ts';
import { nearest } from '../../base/suggest.ts';
import { suggest } from '../../expression/context.ts';
import type { Expression } from '../../syntax/ast.ts';
import type { Checker } from './checker.ts';

export interface NamedFile {
  path: string;
  text: string;
}

/** The file that a string names, from the file that the string stands in. Gives nothing if it had to report a mistake. */
export function readNamed(name: Expression, checker: Checker): NamedFile | undefined {
  const path = findNamed(name, checker);
  return path === undefined ? undefined : readFile(path, name, checker);
}

/** The path of that file, if it is there. */
export function findNamed(name: Expression, checker: Checker): string | undefined {
  const { reporter, files } = checker;
  if (name.kind !== 'literal' || typeof name.value !== 'string') {
    return void suggest(
      reporter.report('needs-file-name', name),
      /^[\w.-]+$/.test(checker.text(name)) ? `"${checker.text(name)}"` : undefined,
    );
  }
  const from = segmentAt(checker, name.from).path;
  const path = resolvePath(from, name.value);
  if (path === checker.path || files.read(path) !== undefined) return path;
  const near = nearest(
    name.value,
    files.list().map((other) => relativePath(from, other)),
  );
  return void suggest(reporter.report('unknown-file', name, name.value, near), near && JSON.stringify(near));
}

/** A file that is known to be there. `at` is where to report that it cannot be had. */
export function readFile(path: string, at: Range, checker: Checker): NamedFile | undefined {
  const text = path === checker.path ? '' : (checker.files.read(path) ?? '');
  checker.onFile?.(at, path);
  if (typeof text !== 'string') return void checker.reporter.report('unreadable-file', at, path, text.problem);
  if (checker.source.length + text.length > limits.sourceCharacters) {
    return void checker.reporter.report('too-much-included', at);
  }
  checker.uses.add(path);
  return { path, text: normalizeSource(text) };
}
