// Keeps what prompts, claims and forms say about files true when files are renamed.

import type { Edit, Range } from '../base/diagnostic.ts';
import { foldersAround, isClaimsPath, isPromptPath, relativePath, resolvePath, type Files } from '../base/files.ts';
import { isObject, type Json, type JsonObject } from '../base/json.ts';
import { replace } from '../base/reporter.ts';
import { headOf, nameIn, readStatements } from '../claims/forms.ts';
import { importedPath, importNameOf } from '../claims/modules.ts';
import { quoted } from '../claims/value.ts';
import { check, type CheckOptions } from '../compiler/check.ts';
import { templateNames, templatePaths } from '../compiler/checks/expand.ts';
import type { Program } from '../compiler/program.ts';
import { agentPaths } from '../compiler/tasks/callee.ts';
import type { Arguments, Expression, TypeSyntax, Word } from '../syntax/ast.ts';
import type { ArgumentForm } from '../syntax/parser.ts';
import { isName } from '../syntax/words.ts';
import { alternatives, anyType, isMedia, type Type } from '../types/type.ts';

/** The new path of each file that is renamed, by its old one. */
export type Moves = ReadonlyMap<string, string>;

/** What has to change in one file. */
export interface Carried {
  edits: Edit[];
  /** Its form's values, if they change. */
  inputs?: JsonObject;
  /** Why one of its references cannot be written any more. */
  problem?: string;
}

/** Looks at the files that `forms` lists, with their forms' values, and gives those that change. All is by the old paths. */
export function carryReferences(
  moves: Moves,
  forms: ReadonlyMap<string, JsonObject | undefined>,
  options: CheckOptions & { files: Files },
): Map<string, Carried> {
  const places = placesAfter(moves, options.files.list());
  const all = new Map<string, Carried>();
  for (const [path, inputs] of forms) {
    const source = options.files.read(path);
    if (typeof source !== 'string') continue;
    const carrier = new Carrier(path, source, places);
    if (isPromptPath(path)) carrier.prompt(options, inputs);
    else if (isClaimsPath(path)) carrier.claims();
    const { carried } = carrier;
    if (carried.edits.length > 0 || carried.inputs || carried.problem) all.set(path, carried);
  }
  return all;
}

/** Where each file and folder will be. A folder has its slash, and moves if all its files go to one other. */
function placesAfter(moves: Moves, paths: readonly string[]): Moves {
  const places = new Map<string, string>();
  for (const path of paths) {
    const moved = moves.get(path) ?? path;
    places.set(path, moved);
    for (const folder of foldersAround(path)) {
      const within = `/${path.slice(folder.length)}`;
      const place = folder && `/${moved}`.endsWith(within) ? `/${moved}`.slice(1, 1 - within.length) : folder;
      places.set(folder, (places.get(folder) ?? place) === place ? place : folder);
    }
  }
  return places;
}

/** Rewrites the references of one file. */
class Carrier {
  readonly carried: Carried = { edits: [] };
  private readonly newPath: string;

  constructor(
    private readonly path: string,
    private readonly source: string,
    private readonly places: Moves,
  ) {
    this.newPath = places.get(path) ?? path;
  }

  prompt(options: CheckOptions, inputs: JsonObject | undefined): void {
    const named: [Range, string][] = [];
    const read: [Range, ArgumentForm, unknown][] = [];
    const program = check(this.source, {
      ...options,
      path: this.path,
      onFile: (...found) => named.push(found),
      onRead: (...found) => read.push(found),
    });
    // What lies past the source's end stands in the files that it takes in, which have their own turn.
    for (const [range, target] of named) if (range.to <= this.source.length) this.byName(range, target);
    for (const [range, form, value] of read)
      if (range.to <= this.source.length) this.byPath(range, form, value, program);

    const fields = program.inputs.map(({ name, type }) => ({ name, type, optional: true }));
    const values = inputs && this.value(inputs, { kind: 'object', fields }, program);
    if (JSON.stringify(values) !== JSON.stringify(inputs)) this.carried.inputs = values as JsonObject;
  }

  claims(): void {
    const forms = readStatements(this.source).map(({ form }) => form);
    for (const form of forms) {
      if (form.kind !== 'list') continue;
      for (const item of form.items) forms.push(item);
      const [, module, document] = form.items;
      const written = headOf(form) === 'load-document' && document?.kind === 'string' && this.respell(document.value);
      if (written) this.edit(document!, quoted(written));
      if (headOf(form) !== 'import') continue;
      const name = module?.kind === 'list' ? module.items[1] : module;
      const old = nameIn(name) ?? '';
      const target = this.places.get(importedPath(old, this.path));
      if (!target || importedPath(old, this.newPath) === target) continue;
      // The last part of a module's name also begins the name of each of its claims, wherever that is used.
      const wanted = importNameOf(target, this.newPath);
      const stem = (text: string): string => text.replace(/^\.+/, '');
      if (stem(wanted) === stem(old)) this.edit(name!, name!.kind === 'string' ? quoted(wanted) : wanted);
      else
        this.carried.problem = `\`${this.path}\` imports it as \`${old}\`, and uses its claims by that name. Change that import first.`;
    }
  }

  /** `@extends` and `@agent` take the nearest prompt of a name. */
  private byName(range: Range, oldTarget: string): void {
    const directive = this.directiveAt(range);
    const target = this.places.get(oldTarget);
    if (!target || (directive !== 'extends' && directive !== 'agent')) return;
    const isAgent = directive === 'agent';
    const paths = [...this.places.values()];
    const old = this.source.slice(range.from, range.to);
    const [, quote = '', oldName = '', ending = ''] = /^("?)(.*?)(\.parl)?"?$/is.exec(old) ?? [];
    const finds = (name: string): boolean =>
      (!isAgent || isName(name)) &&
      (isAgent ? agentPaths : templatePaths)(name, this.newPath).find(
        (path) => path !== this.newPath && paths.includes(path),
      ) === target;
    if (oldTarget === this.path || finds(oldName)) return;
    const name = [...templateNames(this.newPath, [target]), relativePath(this.newPath, target).replace(/\.parl$/i, '')]
      .map((each) => (isAgent ? each.replaceAll('-', '_') : each))
      .find(finds);
    if (name) return this.edit(range, quote + name + ending + quote);
    const rule = isAgent
      ? 'An agent is a `.parl` file in the same folder or one around it, named with letters, digits and `-` or `_`.'
      : 'A template is a `.parl` file.';
    this.carried.problem = `\`@${directive} ${old}\` in \`${this.path}\` would no longer find it. ${rule}`;
  }

  /** Only a string that is read as a path changes. Any other is the author's text, whatever it looks like. */
  private byPath(range: Range, form: ArgumentForm, read: unknown, program: Program): void {
    const directive = this.directiveAt(range);
    const document: Type = { kind: 'document' };
    const paths: Type = { kind: 'union', options: [document, { kind: 'list', item: document }] };
    const give = ({ name, value }: { name: Word; value?: Expression }, toTool: boolean): void => {
      const input = program.inputs.find((each) => each.name === name.text)?.type;
      const type = toTool ? (/^(path|source)$/.test(name.text) ? paths : undefined) : input;
      if (value && type) this.expression(value, type, program);
    };
    if (form === 'expression' && /^(include|cases|lexicon)$/.test(directive))
      this.expression(read as Expression, document, program);
    else if (form === 'table') this.expression((read as Arguments['table']).file, document, program);
    else if (form === 'input' || (form === 'var' && !directive))
      give(read as Arguments['input'], !directive && this.ownerOf(range) === 'call');
    else if (form === 'call' && directive === 'call')
      for (const each of (read as Arguments['call']).args) give(each, true);

    const nodes = [read];
    for (const node of nodes) {
      if (typeof node !== 'object' || !node) continue;
      for (const part of Object.values(node)) nodes.push(part);
      const call = node as Expression | TypeSyntax;
      if (call.kind !== 'call') continue;
      if ('argument' in call) {
        if (call.name.text === 'schema') this.expression(call.argument, document, program);
      } else if (call.callee.kind === 'name' && call.callee.name === 'search' && call.args[0]) {
        this.expression(call.args[0], paths, program);
      }
    }
  }

  private expression(node: Expression, type: Type, program: Program): void {
    if (node.kind === 'list') for (const item of node.items) this.expression(item, partOf(type, program), program);
    else if (node.kind === 'object')
      for (const { key, value } of node.entries) this.expression(value, partOf(type, program, key.text), program);
    else if (node.kind === 'conditional')
      for (const branch of [node.then, node.otherwise]) this.expression(branch, type, program);
    else if (node.kind === 'literal') {
      const value = this.value(node.value, type, program);
      if (value !== node.value) this.edit(node, JSON.stringify(value));
    }
  }

  private value(value: Json, type: Type, program: Program): Json {
    if (Array.isArray(value)) return value.map((item) => this.value(item, partOf(type, program), program));
    if (isObject(value))
      return Object.fromEntries(
        Object.entries(value).map(([key, item]) => [key, this.value(item, partOf(type, program, key), program)]),
      );
    const isPath = alternatives(type, program.types).some((option) => option.kind === 'document' || isMedia(option));
    return (isPath && typeof value === 'string' && this.respell(value)) || value;
  }

  /** How to write a path from now on. Undefined if it still holds, or named nothing. */
  private respell(written: string): string | undefined {
    const old = resolvePath(this.path, written);
    const target = this.places.get(old) ?? this.places.get(`${old}/`);
    if (!written || target === undefined || resolvePath(this.newPath, written) === target.replace(/\/$/, '')) return;
    const path = relativePath(this.newPath, target) || './';
    return written.endsWith('/') ? path : path.replace(/\/$/, '');
  }

  /** A range may be read more than once. */
  private edit(range: Range, text: string): void {
    if (!this.carried.edits.some(({ from }) => from === range.from)) this.carried.edits.push(replace(range, text));
  }

  /** The directive whose arguments start there, if any. */
  private directiveAt({ from }: Range): string {
    return /^\s*@(\w+)\s*$/.exec(this.source.slice(this.source.lastIndexOf('\n', from) + 1, from))?.[1] ?? '';
  }

  /** The directive above a `name = value` line. */
  private ownerOf({ from }: Range): string | undefined {
    const indent = from - this.source.lastIndexOf('\n', from) - 1;
    const above = this.source.slice(0, from).matchAll(/^([ \t]*)@(\w+)/gm);
    return [...above].findLast(([, own]) => own!.length < indent)?.[2];
  }
}

/** The type of a list's items, or with a key, that of an object's field. */
function partOf(type: Type, { types }: Program, key?: string): Type {
  const parts = alternatives(type, types).map((option) => {
    if (key === undefined) return option.kind === 'list' ? option.item : undefined;
    if (option.kind === 'map') return option.value;
    return option.kind === 'object' ? option.fields.find(({ name }) => name === key)?.type : undefined;
  });
  return parts.find(Boolean) ?? anyType;
}
