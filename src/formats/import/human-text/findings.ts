// Most names in a script's conditions are things that the task finds out. They become the fields of its output.

import { excerpt } from '../../../core/base/source.ts';
import type { Field, Type } from '../../../core/types/type.ts';
import type { Note } from '../importer.ts';
import { Names } from '../write.ts';
import { readCondition, type Comparison, type Operand } from './condition.ts';
import { kindOfValue, type Inputs, type Kind } from './inputs.ts';
import { allOf, type Task } from './script.ts';

interface Finding {
  field: string;
  kind: Kind;
  /** The texts that it is compared with. */
  texts: Set<string>;
  help?: string;
}

export interface Test {
  source: string;
  readsOutput: boolean;
}

/** What one task's conditions ask. */
export class Findings {
  readonly found = new Map<string, Finding>();
  /** The inputs that the model has to be told in order to answer. */
  readonly told = new Set<string>();
  /** By the line of each condition. */
  readonly tests = new Map<number, Test>();
  private readonly fields = new Names();
  private readonly constants = new Set<string>();
  private readsOutput = false;

  constructor(
    task: Task,
    private readonly inputs: Inputs,
    private readonly notes: Note[],
  ) {
    for (const arm of allOf(task.items, 'if').flatMap(({ arms }) => arms)) {
      if (!arm.condition) continue;
      this.readsOutput = false;
      const source = this.translate(arm.condition, arm.line);
      this.tests.set(arm.line, { source, readsOutput: this.readsOutput });
    }
  }

  get type(): Type {
    const fields = Array.from(this.found.values(), ({ field, kind, texts, help }): Field => {
      const spellings = texts.size
        ? `Where one applies, exactly ${[...texts].map((text) => `"${text}"`).join(' or ')}`
        : '';
      return { name: field, type: { kind }, optional: false, help: help ?? spellings };
    });
    const name = this.fields.of(' report');
    const report: Field = { name, type: { kind: 'string' }, optional: true, help: 'What you did and found' };
    return { kind: 'object', fields: [report, ...fields] };
  }

  private translate(written: string, line: number): string {
    const parts = readCondition(written);
    if (parts?.every((part) => typeof part === 'string' || this.isSound(part)))
      return parts.map((part) => (typeof part === 'string' ? part : this.compare(part, line))).join('');
    const field = this.fields.fresh('holds');
    this.found.set(` ${field}`, { field, kind: 'bool', texts: new Set(), help: `Whether this holds: ${written}` });
    for (const name of written.match(/\p{ID_Continue}+/gu) ?? []) if (this.inputs.kindOf(name)) this.told.add(name);
    this.notes.push({
      line,
      message: `The model judges whether \`${excerpt(written)}\` holds, as \`output.${field}\`.`,
    });
    this.readsOutput = true;
    return `output.${field}`;
  }

  /** Nothing, for a name whose kind is still open. */
  private kindOf(operand: Operand): Kind | undefined {
    if ('value' in operand) return kindOfValue(operand.value);
    return this.inputs.isBlank(operand.name) ? undefined : this.inputs.kindOf(operand.name);
  }

  /** Whether it compares like with like. */
  private isSound({ left, operator = '', right }: Comparison): boolean {
    const kinds = [left, right].flatMap((operand) => (operand && this.kindOf(operand)) ?? []);
    if (/[<>]/.test(operator)) return !kinds.includes('bool') && !kinds.includes('any') && new Set(kinds).size < 2;
    return kinds.includes('any') || new Set(kinds).size < 2;
  }

  private compare({ left, operator, right }: Comparison, line: number): string {
    if (!operator || !right) return this.operand(left, 'bool', line);
    const isOrder = /[<>]/.test(operator);
    const isWord = 'name' in right && !right.isMarked && !right.name.includes('.') && !this.inputs.kindOf(right.name);
    const isTextual = 'name' in left && (this.kindOf(left) ?? 'string') === 'string';
    const other = isWord && isTextual && !isOrder ? { value: right.name } : right;
    const kind = this.kindOf(other) ?? this.kindOf(left) ?? (isOrder ? 'number' : 'any');
    // In `balance < floor`, a `floor` of 0 is meant.
    const isBound = 'name' in left && 'name' in other && kind === 'number' && this.inputs.kindOf(other.name) === kind;
    return `${this.operand(left, kind, line, other)} ${operator} ${this.operand(other, kind, line, left, isBound)}`;
  }

  private operand(operand: Operand, kind: Kind, line: number, against?: Operand, isBound = false): string {
    if ('value' in operand) return JSON.stringify(operand.value);
    const { inputs, notes } = this;
    const name = operand.name.replace(/^result\.(?=.)/, '');
    const isResult = name !== operand.name;
    const isGiven = inputs.kindOf(name) ? !inputs.isBlank(name) || isBound : operand.isMarked;
    if (isGiven && !isResult) {
      if (inputs.variables.has(name) && !this.constants.has(name))
        notes.push({ line, message: `\`${name}\` has a value of its own, so the condition reads it as an input.` });
      this.constants.add(name);
      return inputs.use(name, line, kind);
    }
    let finding = this.found.get(name);
    if (!finding) {
      this.found.set(name, (finding = { field: this.fields.fresh(name), kind, texts: new Set() }));
      const message = `\`${operand.name}\` is taken to be something that the task finds out, as \`output.${finding.field}\`.`;
      notes.push({ line, message });
      if (inputs.variables.has(name)) this.told.add(name);
    }
    if (finding.kind !== kind) finding.kind = 'any';
    if (against && 'value' in against && typeof against.value === 'string' && against.value)
      finding.texts.add(against.value);
    this.readsOutput = true;
    return `output.${finding.field}`;
  }
}
