import type { Range } from '../../base/diagnostic.ts';
import { builtinPath, foldersAround, isPromptPath, libraryFolder, resolvePath } from '../../base/files.ts';
import { limits } from '../../base/limits.ts';
import { addSource, segmentAt, type Segment } from '../../base/sources.ts';
import { nearest } from '../../base/suggest.ts';
import { suggest } from '../../expression/context.ts';
import type { DirectiveNode, Item } from '../../syntax/ast.ts';
import { readLines, readVerbatim } from '../../syntax/lines.ts';
import { labelOf } from '../../syntax/text.ts';
import type { Checker } from './checker.ts';
import { readFile, readNamed, type NamedFile } from './files.ts';

const notInherited = new Set(['case', 'cases', 'trigger']);
const overridable = new Set(['input', 'var', 'type']);

/** Puts the items of each included file after its `@include`, and those of each template before the file's own. */
export function expand(items: Item[], checker: Checker): Item[] {
  return new Expander(checker).file(items);
}

class Expander {
  /** The files that are being taken in, outermost first. */
  private readonly open: string[];
  private readonly parsed = new Map<string, Item[]>();
  /** A template that two others extend counts once. */
  private readonly extended = new Set<string>();
  private taken = { characters: 0, files: 0 };

  constructor(private readonly checker: Checker) {
    this.open = [checker.path];
  }

  file(items: Item[]): Item[] {
    const layers: Item[][] = [];
    for (const item of items) {
      const template = item.kind === 'directive' && item.name === 'extends' && this.template(item);
      if (!template || (this.extended.has(template.path) && !this.open.includes(template.path))) continue;
      this.extended.add(template.path);
      const { from, line } = item;
      layers.push([...this.take(template, item), { kind: 'blank', from, to: from, line, text: '' }]);
    }
    const own = this.block(items);
    return layers.length ? [...layers, own].reduce((earlier, later) => this.override(earlier, later)) : own;
  }

  private block(items: Item[]): Item[] {
    if (!items.some(includes)) return items;
    return items.flatMap((item): Item[] => {
      if (item.kind !== 'directive') return [item];
      if (item.name !== 'include') return [{ ...item, block: this.block(item.block) }];
      const name = this.checker.argumentsOf('expression', item);
      const file = name && readNamed(name, this.checker);
      return file ? [item, ...this.take(file, item)] : [item];
    });
  }

  private take({ path, text }: NamedFile, node: DirectiveNode): Item[] {
    const { checker, open, taken } = this;
    const { reporter } = checker;
    const tooMuch = (taken.characters += text.length) > limits.sourceCharacters || ++taken.files > limits.includedFiles;
    if (open.includes(path)) reporter.report('circular-include', node.args, [...open.slice(open.indexOf(path)), path]);
    else if (open.length > limits.includeDepth) reporter.report('includes-too-deep', node.args);
    else if (tooMuch) reporter.report('too-much-included', node.args);
    else {
      open.push(path);
      const items = this.file(this.itemsOf(addSource(checker, path, text)));
      open.pop();
      return items;
    }
    return [];
  }

  private itemsOf(segment: Segment): Item[] {
    const { source, reporter } = this.checker;
    const read = (): Item[] =>
      isPromptPath(segment.path) ? readLines(source, reporter, segment) : readVerbatim(source, segment);
    const items =
      this.parsed.get(segment.path) ??
      read().filter((item) => item.kind !== 'directive' || !notInherited.has(item.name));
    this.parsed.set(segment.path, items);
    return items;
  }

  /** The nearest file of that name: beside this one, in a folder around it, in the library, or built in. */
  private template(node: DirectiveNode): NamedFile | undefined {
    const { checker } = this;
    const name = labelOf(checker.text(node.args)).replace(/\.parl$/i, '');
    if (!name) return void checker.reporter.report('missing-arguments', node, '@extends name');
    const from = segmentAt(checker, node.from).path;
    const paths = templatePaths(name, from);
    const isThere = (path: string): boolean => path === checker.path || checker.files.read(path) !== undefined;
    // A file may extend the template whose name it has taken.
    const path = paths.find((path) => path !== from && isThere(path));
    if (path) return readFile(path, node.args, checker);
    const builtin = readBuiltin(name, node.args, checker);
    if (builtin) return builtin;
    if (paths.includes(from)) return readFile(from, node.args, checker);
    const builtins = checker.options.templates?.().keys() ?? [];
    const near = nearest(name, [...templateNames(from, checker.files.list()), ...builtins]);
    return void suggest(checker.reporter.report('unknown-template', node.args, name, near), near);
  }

  /** A name that is declared again takes the earlier declaration's place, so that what reads it still comes after. */
  private override(earlier: Item[], later: Item[]): Item[] {
    const keyOf = (item: Item): string | undefined =>
      item.kind === 'directive' && overridable.has(item.name)
        ? `${item.name} ${this.checker.salvageName(item.args)?.text}`
        : undefined;
    const again = new Map(later.toReversed().map((item) => [keyOf(item), item]));
    const merged = earlier.map((item) => (keyOf(item) && again.get(keyOf(item))) || item);
    const moved = new Set(merged.filter(keyOf));
    // Its line still vanishes where it stood.
    return [
      ...merged,
      ...later.map((item): Item =>
        moved.has(item) ? { kind: 'comment', from: item.from, to: item.to, line: item.line } : item,
      ),
    ];
  }
}

/** It is not among the files that a program uses: every release has the same one, so links and runs need no copy. */
export function readBuiltin(name: string, at: Range, checker: Checker): NamedFile | undefined {
  const template = checker.options.templates?.().get(name);
  if (!template) return undefined;
  checker.onFile?.(at, builtinPath(name));
  return { path: builtinPath(name), text: template.text };
}

function includes(item: Item): boolean {
  return item.kind === 'directive' && (item.name === 'include' || item.block.some(includes));
}

export function templateFolders(from: string): string[] {
  const folders = foldersAround(from);
  return [...folders, ...folders.map((folder) => folder + libraryFolder)];
}

/** Where `@extends name` looks from the file `from`, the nearest first. */
export function templatePaths(name: string, from: string): string[] {
  return templateFolders(from).map((folder) => resolvePath(folder, `${name}.parl`));
}

/** What `@extends` could name in the file `from`. */
export function templateNames(from: string, paths: readonly string[]): string[] {
  const folders = templateFolders(from).sort((a, b) => b.length - a.length);
  const nameOf = (path: string): string =>
    path.slice(folders.find((folder) => path.startsWith(folder))!.length, -'.parl'.length);
  return [...new Set(paths.filter((path) => path !== from && isPromptPath(path)).map(nameOf))];
}

/** Whether a file is only a part of other prompts, and so needs no text of its own. */
export function isPart(items: readonly Item[], { path, files, isTemplate }: Checker): boolean {
  if (isTemplate || path.startsWith(libraryFolder)) return true;
  if (items.some((item) => item.kind === 'directive' && item.name === 'trigger')) return true;
  const stem = path.slice(path.lastIndexOf('/') + 1).replace(/\.parl$/i, '');
  return files.list().some((other) => {
    const text = other !== path && isPromptPath(other) && files.read(other);
    if (typeof text !== 'string' || !text.includes(stem)) return false;
    const named = [...text.matchAll(/^[ \t]*@(?:include|extends)[ \t]+["']?([^"'\r\n]*)/gm)];
    return named.some(
      ([, name]) =>
        name!
          .trim()
          .replace(/\.parl$/i, '')
          .split('/')
          .at(-1) === stem,
    );
  });
}
