// A prompt as a template that any template language can spell. The compiler itself lays out the messages: it is given
// marks in place of the placeholders, conditions and loops that such a language can hold.

import type { Role } from '../../core/base/message.ts';
import { excerpt } from '../../core/base/source.ts';
import { previewTask } from '../../core/compiler/compile.ts';
import type { Input, Rendering } from '../../core/compiler/compiled.ts';
import { gap, type Arm, type Body, type Slot, type Step, type TextStep } from '../../core/compiler/program.ts';
import { prepare } from '../../core/compiler/render.ts';
import { directives, type Directive } from '../../core/directives/table.ts';
import { Names } from '../../core/expression/scope.ts';
import type { Expression } from '../../core/syntax/ast.ts';
import { typesWithin } from '../../core/types/shared.ts';
import { anyType } from '../../core/types/type.ts';
import { PathReader, type Meaning, type Path, type Shown, type Test } from './paths.ts';
import { namesRead, stepsWithin } from './steps.ts';
import type { ExportInput } from './subject.ts';

/** All but `value` have a line to themselves. */
export type Mark =
  | Shown
  | { kind: 'if' | 'end-if'; test: Test }
  | { kind: 'else' | 'end-for' }
  | { kind: 'for'; item: string; index?: string; list: Path };

export interface Template {
  messages: { role: Role; pieces: (string | Mark)[] }[];
  /** With those that stand for what a task reads of the others. */
  inputs: Input[];
  /** The source of what depends on the inputs, but was worked out with the present ones. */
  fixed: string[];
}

type Scope = Names<Meaning>;

/** With `loopsOverTurns`, a condition or a loop may begin in one message and end in another. */
export function templateOf(subject: ExportInput, loopsOverTurns: boolean): Template {
  const { program, environment, compiled, inputs, task } = subject;
  const marker = new Marker(subject, loopsOverTurns);
  const scope: Scope = new Names();
  const declared = [...compiled.inputs];
  for (const id of task?.needs ?? []) scope.set(id, { task: id });
  const item = task?.each && [task.each.item, task.each.index ?? []].flat();
  for (const name of item ?? []) declared.push({ name, required: true, type: anyType });
  for (const { name, type, required, default: value } of declared)
    scope.set(name, { path: { names: [name], type, mayLack: !required && value === undefined } });

  const body = marker.body((task ?? program.main).body, scope);
  const marked: Rendering = task
    ? previewTask(program, { ...task, body }, inputs, environment)
    : prepare({ ...program, main: { ...program.main, body } }, inputs, environment).rendering;

  // An example with inputs is asked in the words of the body, with its own values in place of the marks.
  const isExample = ({ messages, sourceMap }: Rendering, index: number): boolean =>
    messages[index]!.role !== 'system' && sourceMap[index]![0]?.part === 'examples';
  const examples = compiled.messages.filter((_, index) => isExample(compiled, index));
  const hasOwnInputs = stepsWithin(body).some((step) => step.kind === 'example' && step.inputs);
  const messages = marked.messages.filter((_, index) => !hasOwnInputs || !isExample(marked, index));
  if (hasOwnInputs) messages.splice(messages[0]?.role === 'system' ? 1 : 0, 0, ...examples);

  for (const type of typesWithin([(task ?? program.main).output.type], program.types))
    if (type.kind === 'oneof' && scope.get(type.source)) marker.fixed.add(`oneof(${type.source})`);
  return {
    messages: messages.map(({ role, text }) => ({ role, pieces: marker.split(text) })),
    inputs: [...declared, ...marker.paths.outputs.values()],
    fixed: [...marker.fixed],
  };
}

class Marker {
  readonly fixed = new Set<string>();
  readonly paths: PathReader;
  private readonly marks: Mark[] = [];
  private readonly source: string;
  /** Stands on both sides of a mark's number, and nowhere else. */
  private sign = '\uFDD0';

  constructor(
    { program, compiled, inputs }: ExportInput,
    private readonly loopsOverTurns: boolean,
  ) {
    this.source = program.source;
    this.paths = new PathReader(program);
    const all = program.source + JSON.stringify([inputs, compiled.messages]);
    for (let code = 0xf0000; all.includes(this.sign); code++) this.sign = String.fromCodePoint(code);
  }

  split(text: string): (string | Mark)[] {
    // A brief's bullet belongs within the conditions that `briefs` has put at its start.
    const conditions = this.marks.flatMap(({ kind }, number) => (kind === 'if' ? number : []));
    const opening = new RegExp(`^- ((?:${this.sign}(?:${conditions.join('|')})${this.sign}\\n)+)`, 'gmu');
    const bulleted = text.replace(opening, '$1- ');
    return bulleted.split(this.sign).map((piece, index) => (index % 2 ? this.marks[Number(piece)]! : piece));
  }

  body({ variables, steps }: Body, outer: Scope): Body {
    const scope: Scope = new Names(outer);
    for (const { name, value } of variables) {
      const path = value && this.paths.path(value, scope);
      if (path || this.varies(value, scope)) scope.set(name, { path });
    }
    return { variables, steps: steps.flatMap((step) => this.step(step, scope)) };
  }

  private varies(expression: Expression | undefined, scope: Scope): boolean {
    return namesRead(expression).some((name) => scope.get(name));
  }

  private fix(expression: Expression | undefined, scope: Scope): void {
    if (expression && this.varies(expression, scope))
      this.fixed.add(excerpt(this.source.slice(expression.from, expression.to)));
  }

  private spell(mark: Mark): string {
    return `${this.sign}${this.marks.push(mark) - 1}${this.sign}`;
  }

  private line(mark: Mark): TextStep {
    return { kind: 'text', line: 1, parts: [this.spell(mark)] };
  }

  private step(step: Step, scope: Scope): Step[] {
    switch (step.kind) {
      case 'text': {
        const slot = step.parts.find((part): part is Slot => typeof part !== 'string' && part.alone);
        const path = slot?.value && this.paths.shown(slot.value, true, scope)?.path;
        if (!path?.mayLack) return [this.text(step, scope)];
        const test: Test = { path, isPresence: true };
        return [this.line({ kind: 'if', test }), this.text(step, scope), this.line({ kind: 'end-if', test })];
      }
      case 'if':
        if (step.afterCall) return [];
        if (this.choosesBriefs(step.arms, scope)) return this.briefs(step.arms, scope);
        if (
          step.arms.some(({ test }) => typeof test !== 'boolean' && this.varies(test, scope)) &&
          this.holds(step, scope)
        )
          return this.arms(step.arms, scope);
        for (const { test } of step.arms) if (typeof test !== 'boolean') this.fix(test, scope);
        return [{ ...step, arms: step.arms.map((arm) => ({ ...arm, body: this.body(arm.body, scope) })) }];
      case 'for': {
        const { item, index, list, body } = step;
        if (!this.holds(step, scope)) {
          this.fix(list, scope);
          return [{ ...step, body: this.body(body, scope) }];
        }
        const path = this.paths.path(list!, scope)!;
        const { steps } = this.body(body, this.paths.within(step, path, scope));
        return [this.line({ kind: 'for', item, index, list: path }), ...steps, this.line({ kind: 'end-for' })];
      }
      case 'rule':
        return [{ ...step, message: step.message && this.text(step.message, scope) }];
      case 'brief':
      case 'turn':
      case 'example':
      case 'optional':
        return [{ ...step, body: this.body(step.body, scope) }];
      default:
        return [step];
    }
  }

  /** Briefs are gathered under their headings, far from the `@if`. Numbered ones would be left with gaps. */
  private choosesBriefs(arms: readonly Arm[], scope: Scope): boolean {
    const isHeld = (step: Step): boolean => {
      if (step.kind !== 'brief') return step.kind === 'blank' || step.kind === 'gap';
      const { brief }: Directive = directives[step.name];
      return (
        /^(bullets|paragraphs)$/.test(brief?.layout ?? '') && step.body.steps.every((inner) => this.holds(inner, scope))
      );
    };
    return arms.every(
      ({ test, body }) =>
        (typeof test === 'boolean' ? test : this.paths.test(test, scope)) &&
        !body.variables.length &&
        body.steps.every(isHeld),
    );
  }

  /** Each takes its conditions with it. */
  private briefs(arms: readonly Arm[], scope: Scope): Step[] {
    const failed: Test[] = [];
    return arms.flatMap((arm) => {
      const own = typeof arm.test === 'boolean' ? [] : [this.paths.test(arm.test, scope)!];
      const tests = [...failed, ...own];
      failed.push(...own.map((test) => ({ ...test, negated: !test.negated })));
      return this.body(arm.body, scope).steps.map((step): Step => {
        if (step.kind !== 'brief') return gap;
        const opening = tests.map((test) => this.line({ kind: 'if', test }));
        const closing = tests.toReversed().map((test) => this.line({ kind: 'end-if', test }));
        return { ...step, body: { ...step.body, steps: [...opening, ...step.body.steps, ...closing] } };
      });
    });
  }

  private arms([arm, ...rest]: readonly Arm[], scope: Scope): Step[] {
    const { steps } = this.body(arm!.body, scope);
    if (typeof arm!.test === 'boolean') return steps;
    const test = this.paths.test(arm!.test, scope)!;
    const otherwise = rest.length ? [this.line({ kind: 'else' }), ...this.arms(rest, scope)] : [];
    return [this.line({ kind: 'if', test }), ...steps, ...otherwise, this.line({ kind: 'end-if', test })];
  }

  private text(step: TextStep, scope: Scope): TextStep {
    const parts = step.parts.map((part): string | Slot => {
      if (typeof part === 'string' || !part.value) return part;
      const shown = this.paths.shown(part.value, part.alone, scope);
      if (!shown) return (this.fix(part.value, scope), part);
      return { ...part, value: { kind: 'literal', from: part.from, to: part.to, value: this.spell(shown) } };
    });
    return { ...step, parts };
  }

  /** Whether a template can hold all of a step, with nothing in it worked out beforehand. */
  private holds(step: Step, scope: Scope): boolean {
    const holdsAll = ({ variables, steps }: Body, within = scope): boolean =>
      !variables.length && steps.every((inner) => this.holds(inner, within));
    switch (step.kind) {
      case 'blank':
      case 'gap':
        return true;
      case 'text':
        return step.parts.every(
          (part) =>
            typeof part === 'string' || !this.varies(part.value, scope) || this.paths.shown(part.value!, true, scope),
        );
      case 'turn':
        return this.loopsOverTurns && holdsAll(step.body);
      case 'if':
        return step.arms.every(
          ({ test, body }) => (typeof test === 'boolean' ? test : this.paths.test(test, scope)) && holdsAll(body),
        );
      case 'for': {
        const path = step.list && this.paths.path(step.list, scope);
        return !!path && holdsAll(step.body, this.paths.within(step, path, scope));
      }
      default:
        return false;
    }
  }
}
