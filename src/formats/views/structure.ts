// A prompt by its parts, as it is written: with its templates, and before any input is filled in.

import type { Range } from '../../core/base/diagnostic.ts';
import { placeOfLine } from '../../core/base/sources.ts';
import type { Body, Program, Step, Task, TextStep } from '../../core/compiler/program.ts';
import type { DirectiveName } from '../../core/directives/table.ts';
import { printType } from '../../core/types/print.ts';
import { typesWithin } from '../../core/types/shared.ts';

export const partNames = ['Role', 'Objective', 'Constraints', 'Style', 'Steps', 'Examples', 'Schema'] as const;
export type PartName = (typeof partNames)[number];

export interface Entry {
  text: string;
  file: string;
  line: number;
  /** When it applies, or what kind it is: `if formal`, `dependency`. */
  remarks: string[];
  /** How a rule is held to. */
  enforced?: string;
}

export type Structure = Record<PartName, Entry[]>;

/** Every other brief is part of the objective. */
const partOfBrief: Partial<Record<DirectiveName, PartName>> = {
  role: 'Role',
  system: 'Role',
  constraint: 'Constraints',
  style: 'Style',
  step: 'Steps',
};

export function structureOf(program: Program, task: Task): Structure {
  const structure = Object.fromEntries(partNames.map((name) => [name, []])) as unknown as Structure;
  const written = ({ from, to }: Range): string => program.source.slice(from, to);
  const lineText = ({ parts }: TextStep): string =>
    parts.map((part) => (typeof part === 'string' ? part : written(part))).join('');
  const add = (part: PartName, text: string, line: number, remarks: string[], enforced?: string): void => {
    if (text.trim()) structure[part].push({ text: text.trim(), ...placeOfLine(program, line), remarks, enforced });
  };

  /** The blocks within a step, each with the words for when it counts. */
  function branchesOf(step: Step): [remark: string, body: Body][] {
    if (step.kind === 'optional') return [['if it fits', step.body]];
    if (step.kind === 'for') return [[`for each ${step.item}`, step.body]];
    // What is decided after the call is a note for another task.
    if (step.kind !== 'if' || step.afterCall) return [];
    return step.arms.map(({ test, body }) => [typeof test === 'object' ? `if ${written(test)}` : 'otherwise', body]);
  }

  function textOf({ steps }: Body): string {
    const lines = steps.flatMap((step) => {
      if (step.kind === 'text' || step.kind === 'blank') return step.kind === 'text' ? lineText(step) : '';
      if (step.kind === 'turn') return `${step.role === 'user' ? 'User' : 'Assistant'}: ${textOf(step.body)}`;
      return branchesOf(step).flatMap(([remark, body]) => (textOf(body) ? `(${remark}) ${textOf(body)}` : []));
    });
    return lines.join('\n').trim();
  }

  function visit({ steps }: Body, remarks: string[]): void {
    let run: Step[] = [];
    const endRun = (): void => {
      const first = run.find((step) => step.kind === 'text');
      if (first) add('Objective', textOf({ variables: [], steps: run }), first.line, remarks);
      run = [];
    };
    for (const step of steps) {
      if (step.kind === 'text' || step.kind === 'blank' || step.kind === 'gap') {
        run.push(step);
        continue;
      }
      endRun();
      for (const [remark, body] of branchesOf(step)) visit(body, [...remarks, remark]);
      if (step.kind === 'brief') {
        const part = partOfBrief[step.name];
        const kind = part || step.name === 'description' ? [] : [step.name];
        add(part ?? 'Objective', textOf(step.body), step.line, [...remarks, ...kind]);
      } else if (step.kind === 'rule') {
        const text = step.message ? lineText(step.message) : written(step.test);
        const how = step.checksInputs ? 'checked on the inputs' : step.onlyWarns ? 'preferred' : 'checked';
        add('Constraints', text, step.line, remarks, how);
      } else if (step.kind === 'example') {
        const inputs = Object.entries(step.inputs ?? {}).map(([name, value]) => `${name} = ${JSON.stringify(value)}\n`);
        add(
          'Examples',
          inputs.join('') + textOf(step.body),
          step.line,
          step.label ? [...remarks, step.label] : remarks,
        );
      } else if (step.kind === 'turn' || step.kind === 'judge') {
        const line = step.body.steps.find((inner) => inner.kind === 'text')?.line ?? 1;
        if (step.kind === 'judge') add('Constraints', textOf(step.body), line, remarks, 'judged by a model');
        else add('Objective', textOf(step.body), line, [...remarks, `the ${step.role}'s turn`]);
      }
    }
    endRun();
  }

  visit(task.body, []);
  const { form, type, line } = task.output;
  const names = new Set(typesWithin([type], program.types).flatMap((each) => (each.kind === 'named' ? each.name : [])));
  const definitions = [...names].map((name) => `\n${name} = ${printType(program.types[name]!)}`);
  if (form !== 'text') add('Schema', form === 'typed' ? printType(type) + definitions.join('') : form, line, []);
  return structure;
}

/** An entry with its remarks, for where there is only text. */
function entryAsText({ text, remarks }: Entry): string {
  return remarks.length ? `${text} (${remarks.join(', ')})` : text;
}

export function partAsText(name: PartName, entries: readonly Entry[]): string {
  if (name === 'Steps') return entries.map((entry, index) => `${index + 1}. ${entryAsText(entry)}`).join('\n');
  const isList = name === 'Constraints' || name === 'Style';
  return entries.map((entry) => `${isList ? '- ' : ''}${entryAsText(entry)}`).join(isList ? '\n' : '\n\n');
}
