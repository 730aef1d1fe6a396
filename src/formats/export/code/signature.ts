// What a prompt takes and gives, for any language's types.

import type { Flow, Program } from '../../../core/compiler/program.ts';
import { typeOfTasks } from '../../../core/compiler/tasks/callee.ts';
import { isData } from '../../../core/types/output.ts';
import { typesWithin } from '../../../core/types/shared.ts';
import { alternatives, anyType, listOf, type Type } from '../../../core/types/type.ts';

export interface Signature {
  inputs: Type & { kind: 'object' };
  output: Type;
  /** The named types that those lead to, in the order of the source. */
  named: [string, Type][];
  /** What the items of a `oneof` are. */
  choiceOf(source: string): Type;
}

export function signatureOf({ inputs: declared, types, main, flow, ground }: Program): Signature {
  const fields = declared.map(({ name, required, type, help }) => ({ name, optional: !required, type, help }));
  const inputs = { kind: 'object' as const, fields };
  const output = flow && !ground && !isData(main.output.form) ? resultOf(flow) : main.output.type;
  const names = new Set(
    typesWithin([inputs, output], types).flatMap((type) => (type.kind === 'named' ? type.name : [])),
  );
  return {
    inputs,
    output,
    named: Object.entries(types).filter(([name]) => names.has(name)),
    choiceOf(source) {
      const list = declared.find(({ name }) => name === source);
      const [only, other] = list ? alternatives(list.type, types).filter((option) => option.kind === 'list') : [];
      return only && !other && /^(string|int|number|bool|date)$/.test(only.item.kind) ? only.item : anyType;
    },
  };
}

/** With no `@next`, no task is skipped, and the result is sure to be the last one's. */
function resultOf(flow: Flow): Type {
  const tasks = [...flow.tasks.values()];
  const last = tasks.findLast(({ id }) => id !== 'END');
  if (!last || flow.result || tasks.some(({ next }) => next.length > 0)) return typeOfTasks(flow);
  return last.each ? listOf(last.output.type) : last.output.type;
}

/** The words of a file's name, which is all that a function's name is made of. */
export function wordsOf(title: string): string[] {
  const words = title.normalize('NFKC').match(/[\p{L}\p{Nd}\p{Mn}\p{Mc}]+/gu) ?? [];
  return /^\p{L}/u.test(words[0] ?? '') ? words : ['prompt', ...words];
}

/** The name itself, or else that with underscores after it. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  while (isTaken(name)) name += '_';
  return name;
}

export function capitalised(word: string): string {
  return word.replace(/^./u, (first) => first.toUpperCase());
}
