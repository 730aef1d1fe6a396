// Handlebars' paths and tests, as expressions.

import { isName } from '../../../core/syntax/words.ts';
import { misfit } from '../../../core/types/fit.ts';
import { itemType } from '../../../core/types/kinds.ts';
import { alternatives, anyType, boolType, intType, stringType, type Type } from '../../../core/types/type.ts';
import { nothing, stringOf, tight, valueOf, type Value } from '../template/nodes.ts';
import type { Inputs } from '../template/inputs.ts';
import type { Tell } from '../template/notes.ts';

export interface Loop {
  list: Value;
  item: string;
  /** Is given a name when it is first read. */
  index(): string;
  key?: Value;
}

/** What `this` is at one place of a template. */
export interface Context {
  /** Absent at the top, where a name is an input. */
  value?: Value;
  /** The arguments of a partial, which hide fields of the same names. */
  given?: ReadonlyMap<string, Value>;
  /** What `../` leads to. */
  outer?: Context;
  /** Those of `as |item|`. */
  locals: ReadonlyMap<string, Value | (() => Value)>;
  loops: readonly Loop[];
}

export class Values {
  constructor(private readonly inputs: Inputs) {}

  /** The one shape that a value has, `null` aside. */
  shape({ type }: Value): Type {
    const options = alternatives(type, this.inputs.types).filter(({ kind }) => kind !== 'null');
    if (options.length > 1) return options.every(({ kind }) => kind === 'literal') ? stringType : anyType;
    return options[0] ?? nothing.type;
  }

  itemOf(list: Value): Type {
    return itemType(list.type, this.inputs.types);
  }

  /** Whether one is a constant that the type of the other does not allow. */
  neverEqual(one: Value, other: Value): boolean {
    const excludes = ({ type }: Value, { constant }: Value): boolean =>
      constant !== undefined && !!misfit(constant, type, this.inputs.types);
    return excludes(one, other) || excludes(other, one);
  }

  /** An empty list is false in Handlebars. */
  truth(value: Value): Value {
    const { kind } = this.shape(value);
    if (kind === 'list') return { code: `${tight(value)}${value.mayLack ? '?' : ''}.length`, type: intType };
    return kind === 'any' ? { code: `${value.code} && ${value.code} != []`, type: boolType, isLoose: true } : value;
  }

  path(path: hbs.AST.PathExpression, context: Context, tell: Tell): Value {
    const follow = (start: Value, keys: readonly string[]): Value =>
      keys.reduce((value, key) => this.field(value, key, tell), start);
    const [first, ...rest] = path.parts;
    if (path.data && first !== 'root')
      return follow(this.data(first ?? '', context.loops.at(-1 - path.depth), tell), rest);
    const local =
      first !== undefined &&
      !path.data &&
      !path.depth &&
      !/^(this\b|\.)/.test(path.original) &&
      context.locals.get(first);
    if (local) return follow(typeof local === 'function' ? local() : local, rest);

    let here: Partial<Context> | undefined = path.data ? {} : context;
    for (let depth = path.data ? 0 : path.depth; depth > 0; depth--) here = here?.outer;
    if (!here) return (tell(`\`${path.original}\` leads above the inputs, and gives nothing.`), nothing);
    const [name, ...fields] = path.data ? rest : path.parts;
    if (name === undefined) return here.value ?? this.whole(tell);
    const given = here.given?.get(name);
    if (given) return follow(given, fields);
    return here.value ? follow(here.value, [name, ...fields]) : follow(valueOf(this.inputs.of(name, tell)), fields);
  }

  field(object: Value, key: string, tell: Tell): Value {
    const shape = this.shape(object);
    const isIndex = /^\d+$/.test(key) && shape.kind !== 'object' && shape.kind !== 'map';
    const access = isIndex ? `[${key}]` : isName(key) ? key : `[${stringOf(key)}]`;
    const code = tight(object) + (object.mayLack ? '?.' : access.startsWith('[') ? '' : '.') + access;
    const field = shape.kind === 'object' && shape.fields.find(({ name }) => name === key);
    if (field)
      return { code, type: field.type, mayLack: object.mayLack || field.optional || this.admitsNull(field.type) };
    if (shape.kind === 'any') return { code, type: anyType, mayLack: true };
    if (shape.kind === 'map') return { code, type: shape.value, mayLack: true };
    if (shape.kind === 'list' && isIndex) return { code, type: shape.item, mayLack: true };
    if (key === 'length' && (shape.kind === 'list' || shape.kind === 'string'))
      return { code, type: intType, mayLack: object.mayLack };
    if (shape.kind !== 'null') tell(`\`${object.code}\` has no \`${key}\` in the schema, so that gives nothing.`);
    return nothing;
  }

  private admitsNull(type: Type): boolean {
    return alternatives(type, this.inputs.types).some(({ kind }) => kind === 'null');
  }

  /** `this`, at the top. */
  private whole(tell: Tell): Value {
    const names = [...this.inputs.all.values()].flatMap(({ name, schema }) => (schema ? name : []));
    if (names.length) return { code: `({ ${names.join(', ')} })`, type: { kind: 'map', value: anyType } };
    const input = this.inputs.add('@this', 'value', {});
    tell(`\`this\`, the whole input, is the input \`${input.name}\` here.`);
    return valueOf(input);
  }

  private data(name: string, loop: Loop | undefined, tell: Tell): Value {
    if (!/^(index|key|first|last)$/.test(name)) {
      const input = this.inputs.add(`@${name}`, name, {});
      tell(`Parlance has no context values, so \`@${name}\` is the input \`${input.name}\`.`);
      return valueOf(input);
    }
    if (!loop) return (tell(`\`@${name}\` stands in no loop, and gives nothing.`), nothing);
    if (name === 'key' || name === 'index')
      return (name === 'key' && loop.key) || { code: loop.index(), type: intType };
    const position = name === 'first' ? '0' : `${tight(loop.list)}.length - 1`;
    return { code: `${loop.index()} == ${position}`, type: boolType, isLoose: true };
  }
}
