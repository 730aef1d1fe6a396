import { own, type JsonObject } from '../../../core/base/json.ts';
import { Inputs, type Input } from './inputs.ts';
import { constantOf, valueOf, type Node, type Value } from './nodes.ts';
import type { Notes } from './notes.ts';
import { Typing } from './typing.ts';

/** `truth` and `test` suit a value of any type, and `maybe` needs one. Each makes an input optional. */
export type Use = 'text' | 'list' | 'number' | 'truth' | 'test' | 'maybe';

/** One reading of a template. */
export class Reading {
  readonly inputs = new Inputs(undefined, {}, () => {});
  readonly typing = new Typing();
  /** The `@var` lines. */
  readonly variables: string[] = [];
  /** For each input, the use of each reading of it, where that is known. */
  readonly uses = new Map<Input, Map<Value, Use | undefined>>();
  /** How many tags could not be carried over. */
  losses = 0;
  private constants: JsonObject = {};

  constructor(readonly notes: Notes) {}

  /** Reads a part in which these names have fixed values, and so are no inputs. */
  withConstants(constants: JsonObject, read: () => Node[]): Node[] {
    this.constants = constants;
    const nodes = read();
    this.constants = {};
    return nodes;
  }

  input(key: string): Value {
    const constant = own(this.constants, key);
    if (constant !== undefined) return constantOf(typeof constant === 'object' ? JSON.stringify(constant) : constant);
    const input = this.inputs.add(key, key, {});
    if (!this.uses.has(input)) this.uses.set(input, new Map());
    this.typing.declare(input.name, input.type);
    return this.again(valueOf(input));
  }

  /** A further reading of an input. */
  again(read: Value): Value {
    const value = { ...read };
    this.uses.get(value.input!)?.set(value, undefined);
    return value;
  }

  variable(wanted: string, { code, type, mayLack }: Value): Value {
    const name = this.inputs.names.fresh(wanted);
    this.variables.push(`@var ${name} = ${code}`);
    return { ...this.typing.declare(name, type), mayLack };
  }

  use(value: Value, use: Use): Value {
    if (value.input) this.uses.get(value.input)?.set(value, use);
    return value;
  }
}
