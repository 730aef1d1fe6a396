// What a prompt takes and gives, as named fields.

import type { Json } from '../../core/base/json.ts';
import type { FlowTask, Program } from '../../core/compiler/program.ts';
import { writeKey } from '../../core/syntax/words.ts';
import { itemType } from '../../core/types/kinds.ts';
import { printType } from '../../core/types/print.ts';
import { alternatives, anyType, listOf, type Field, type TypeTable } from '../../core/types/type.ts';

export interface Signature {
  inputs: (Field & { default?: Json })[];
  outputs: Field[];
  types: TypeTable;
}

/** The fields of a reply that is an object are its outputs. Any other reply is one output. */
export function signatureOf(program: Program, task?: FlowTask): Signature {
  const { inputs, types } = program;
  const { output } = task ?? program.main;
  const [only, ...others] = alternatives(output.type, types);
  const name = output.form === 'code' || output.form === 'files' ? output.form : 'answer';
  const isRecord = only?.kind === 'object' && only.fields.length > 0 && !others.length;
  return {
    inputs: [
      ...inputs.map((input) => ({ ...input, optional: !input.required })),
      ...(task ? handedTo(task, program) : []),
    ],
    outputs: isRecord ? only.fields : [{ name, optional: false, type: output.type }],
    types,
  };
}

/** Its item, and what it reads of other tasks. */
function handedTo({ each, needs, reads, after }: FlowTask, { flow, inputs, types }: Program): Field[] {
  const outputs = needs.flatMap((name) => {
    const other = flow?.tasks.get(name);
    if (!other || (after.includes(name) && !reads.includes(name))) return [];
    return { name, optional: !reads.includes(name), type: other.each ? listOf(other.output.type) : other.output.type };
  });
  if (!each) return outputs;
  const list = inputs.find(({ name }) => each.list?.kind === 'name' && each.list.name === name);
  return [{ name: each.item, optional: false, type: list ? itemType(list.type, types) : anyType }, ...outputs];
}

/** `question: string -> answer: string`. */
export function printSignature({ inputs, outputs }: Signature): string {
  const print = (fields: readonly Field[]): string =>
    fields.map(({ name, optional, type }) => `${writeKey(name)}${optional ? '?' : ''}: ${printType(type)}`).join(', ');
  return `${print(inputs) || '()'} -> ${print(outputs)}`;
}
