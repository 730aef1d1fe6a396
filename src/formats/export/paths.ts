// The few expressions that every template language has: a path into an input, and a simple test of one.

import type { Input } from '../../core/compiler/compiled.ts';
import type { Program } from '../../core/compiler/program.ts';
import { Names } from '../../core/expression/scope.ts';
import type { Expression } from '../../core/syntax/ast.ts';
import { itemType } from '../../core/types/kinds.ts';
import { alternatives, anyType, intType, listOf, stringType, type Literal, type Type } from '../../core/types/type.ts';

export interface Path {
  /** An input or a loop's name, and then the fields. */
  names: string[];
  type: Type;
  mayLack: boolean;
}

export interface Test {
  path: Path;
  /** Without it, the test is whether the value counts as true. */
  equals?: Literal;
  /** Then 0 counts as true too. */
  isPresence?: true;
  negated?: boolean;
}

export interface Shown {
  kind: 'value';
  path: Path;
  as: 'text' | 'image' | 'lines' | 'commas' | 'json';
  indent: number;
}

/** Of a name whose value depends on the inputs. It has no path if it is worked out from them. */
export interface Meaning {
  path?: Path;
  task?: string;
}

type Scope = Names<Meaning>;

export class PathReader {
  /** An input for each output of another task that was read. */
  readonly outputs = new Map<string, Input>();

  constructor(private readonly program: Program) {}

  path(node: Expression, scope: Scope): Path | undefined {
    if (node.kind === 'name') return scope.get(node.name)?.path;
    if (node.kind !== 'member') return undefined;
    const task = node.object.kind === 'name' && scope.get(node.object.name)?.task;
    if (task) return this.outputOf(task);
    const object = this.path(node.object, scope);
    if (!object) return undefined;
    const { text } = node.property;
    const [type] = this.kinds(object.type);
    const field = type?.kind === 'object' ? type.fields.find(({ name }) => name === text) : undefined;
    return {
      names: [...object.names, text],
      type: field?.type ?? (type?.kind === 'map' ? type.value : text === 'length' ? intType : anyType),
      mayLack: object.mayLack || !!field?.optional,
    };
  }

  /** How a placeholder shows its value, if it only shows one. */
  shown(node: Expression, alone: boolean, scope: Scope): Shown | undefined {
    if (node.kind === 'call' && node.callee.kind === 'name' && node.args[0]) {
      const [value, indent] = node.args;
      if (node.callee.name === 'raw') return this.shown(value, alone, scope);
      const path = node.callee.name === 'json' && (!indent || indent.kind === 'literal') && this.path(value, scope);
      const spaces = indent?.kind === 'literal' ? Number(indent.value) : 0;
      return path ? { kind: 'value', path, as: 'json', indent: spaces } : undefined;
    }
    const path = this.path(node, scope);
    if (!path) return undefined;
    const isNested = (type: Type): boolean => this.kinds(type).some(({ kind }) => /^(list|object|map)$/.test(kind));
    const [type] = this.kinds(path.type);
    const listed = type?.kind === 'list' && !isNested(type.item) && (alone ? 'lines' : 'commas');
    const as = listed || (isNested(path.type) ? 'json' : type?.kind === 'image' ? 'image' : 'text');
    return { kind: 'value', path, as, indent: alone ? 2 : 0 };
  }

  test(node: Expression, scope: Scope): Test | undefined {
    if (node.kind === 'unary' && node.operator === '!') {
      const test = this.test(node.operand, scope);
      return test && { ...test, negated: !test.negated };
    }
    const path = this.path(node.kind === 'binary' ? node.left : node, scope);
    if (!path) return undefined;
    // An empty list is true here, and false in Handlebars.
    if (node.kind !== 'binary') return this.kinds(path.type)[0]?.kind === 'list' ? undefined : { path };
    if (node.right.kind !== 'literal') return undefined;
    const { value } = node.right;
    if (node.operator === '>' && value === 0 && path.names.at(-1) === 'length') return { path };
    if (!/^[=!]==?$/.test(node.operator)) return undefined;
    const differs = node.operator.startsWith('!');
    return value === null ? { path, isPresence: true, negated: !differs } : { path, equals: value, negated: differs };
  }

  /** The scope of a loop's block. */
  within({ item, index }: { item: string; index?: string }, list: Path, outer: Scope): Scope {
    const scope: Scope = new Names(outer);
    scope.set(item, { path: { names: [item], type: itemType(list.type, this.program.types), mayLack: false } });
    if (index) scope.set(index, { path: { names: [index], type: intType, mayLack: false } });
    return scope;
  }

  private outputOf(id: string): Path {
    const { output, each } = this.program.flow!.tasks.get(id)!;
    const one = output.form === 'text' ? stringType : output.type;
    const input = { name: `${id}_output`, required: true, type: each ? listOf(one) : one };
    this.outputs.set(id, input);
    return { names: [input.name], type: input.type, mayLack: false };
  }

  private kinds(type: Type): Type[] {
    return alternatives(type, this.program.types).filter(({ kind }) => kind !== 'null');
  }
}
