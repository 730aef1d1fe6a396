import type { Json } from '../../base/json.ts';
import { Refusal, refuse, type Reporter } from '../../base/reporter.ts';
import { Evaluator, unknown, type Values } from '../../expression/evaluate.ts';
import { Names } from '../../expression/scope.ts';
import { display } from '../../expression/values.ts';
import type { Expression } from '../../syntax/ast.ts';
import { arePassages } from '../../text/search/passage.ts';
import { holdsImage } from '../../types/image.ts';
import { describeValue } from '../../types/print.ts';
import type { Body, ExampleStep, OptionalStep, Slot, Step, TextStep } from '../program.ts';
import type { CompileEnvironment } from '../render.ts';
import { Assembly } from './assembly.ts';
import type { Omissions } from './budget.ts';
import type { Passage, Shown } from './passage.ts';
import { labelled, tagFor } from './wrap.ts';

/** Runs the steps of a program. All that one renderer does shares one allowance of steps and of output. */
export class Renderer {
  /** The examples and optional blocks that were met, in order: what a budget could cut. */
  examples: ExampleStep[] = [];
  readonly optionalBlocks = new Set<OptionalStep>();
  /** The tags that values were wrapped in, each with the line of its first use. */
  readonly tags = new Map<string, number>();
  readonly evaluator: Evaluator;
  private written = 0;

  constructor(
    readonly source: string,
    readonly engines: CompileEnvironment,
    readonly reporter: Reporter,
    readonly omit: Omissions,
  ) {
    this.evaluator = new Evaluator(source, engines.regex);
  }

  /** Throws a `Refusal` past a limit. `values` gains the body's own variables. */
  assemble(body: Body, values: Values): Assembly {
    const assembly = new Assembly();
    this.run(body, values, assembly);
    return assembly;
  }

  /** Renders the block of a text directive. */
  passage(body: Body, values: Values): Passage {
    return this.assemble(body, new Names(values)).text.trim();
  }

  /** An expression that fails is reported and counts as unknown, so that the rest still renders. */
  private attempt<T>(work: () => T): T | typeof unknown {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Refusal) || this.evaluator.allowance.exhausted || this.reporter.full) throw thrown;
      this.reporter.add(thrown.finding);
      this.evaluator.allowance.spend(stepsForFailure);
      return unknown;
    }
  }

  evaluate(expression: Expression | undefined, values: Values): Json | typeof unknown {
    return expression ? this.attempt(() => this.evaluator.evaluate(expression, values)) : unknown;
  }

  private run({ variables, steps }: Body, values: Values, assembly: Assembly): void {
    for (const { name, value } of variables) values.set(name, this.evaluate(value, values));
    for (const step of steps) {
      if (step.kind === 'text') this.writeLine(step, values, assembly.text);
      else if (step.kind === 'blank') assembly.text.blank(this.count(step.text), step.line);
      else {
        assembly.text.vanish();
        this.runDirective(step, values, assembly);
      }
    }
  }

  private runDirective(step: Step, values: Values, assembly: Assembly): void {
    switch (step.kind) {
      case 'next':
        return void assembly.routes.push({ step, values });
      case 'tool':
        return void assembly.tools.add(step.name);
      case 'if': {
        if (step.afterCall && values.get('output') === undefined) return void assembly.routes.push({ step, values });
        const holds = (value: Json | typeof unknown): boolean => value !== unknown && Boolean(value);
        const arm = step.arms.find(({ test }) =>
          typeof test === 'boolean' ? test : holds(this.evaluate(test, values)),
        );
        return arm && this.runNested(arm.body, new Names(values), assembly);
      }
      case 'for':
        return this.runLoop(step, values, assembly);
      case 'optional':
        if (this.omit.blocks.has(step)) return;
        this.optionalBlocks.add(step);
        return this.runNested(step.body, new Names(values), assembly);
      case 'brief':
        return assembly.addBrief(step.name, step.line, this.passage(step.body, values));
      case 'turn':
        return assembly.addTurn({ role: step.role, text: this.passage(step.body, values) });
      case 'example':
      case 'examples':
        return void assembly.examples.push({ step, values });
      case 'rule': {
        const stated = this.passage({ variables: [], steps: step.message ? [step.message] : [] }, values);
        const rule = { ...step, values, stated, message: stated.text || undefined };
        return void (step.checksInputs ? assembly.inputRules : assembly.rules).push(rule);
      }
      case 'judge':
        return void assembly.rubrics.push(this.passage(step.body, values).text);
      case 'setting':
        if (step.settings.budget) assembly.budgetAt = step.at;
        return assembly.addSettings(step.settings);
    }
  }

  private runNested(body: Body, values: Values, assembly: Assembly): void {
    this.evaluator.allowance.spend(1 + body.steps.length);
    this.run(body, values, assembly);
  }

  private runLoop(
    { item, index, list, body }: Extract<Step, { kind: 'for' }>,
    values: Values,
    assembly: Assembly,
  ): void {
    const items = this.attempt(() => {
      const value = this.evaluate(list, values);
      if (value === unknown || value === null || Array.isArray(value)) return value;
      return refuse('wrong-type', list!, 'What a loop goes over', 'a list', describeValue(value));
    });
    // Over a list that is not known yet, one round shows the placeholders that it will fill.
    const rounds: (Json | typeof unknown)[] = items === unknown ? [unknown] : (items ?? []);
    for (const [position, value] of rounds.entries()) {
      const round: Values = new Names(values);
      round.set(item, value);
      if (index) round.set(index, position);
      if (list) this.evaluator.allowance.at = list;
      this.runNested(body, round, assembly);
    }
  }

  /** Holds a text to the limit on output. */
  count(text: string): string {
    this.evaluator.allowance.limitText((this.written += text.length));
    return text;
  }

  private writeLine({ parts, line }: TextStep, values: Values, passage: Passage): void {
    const filled = parts.map((part) => (typeof part === 'string' ? part : this.fill(part, values)));
    if (filled.includes(null)) return passage.vanish();
    passage.startLine();
    this.written++;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index]!;
      const text = filled[index];
      if (typeof part === 'string') {
        passage.add(this.count(part), 'text', line);
        continue;
      }
      const pictured = typeof text === 'object' ? text! : undefined;
      const shown = this.count(
        typeof text === 'string' ? text : (pictured?.text ?? this.source.slice(part.from, part.to)),
      );
      const tag = part.wrap && tagFor(part.wrap, shown);
      if (tag) passage.add(this.count(`<${tag}>\n`), 'added', line);
      passage.add(shown, text === unknown ? 'missing' : 'value', line, pictured);
      if (!tag) continue;
      passage.add(this.count(`${shown === '' || shown.endsWith('\n') ? '' : '\n'}</${tag}>`), 'added', line);
      if (!this.tags.has(tag)) this.tags.set(tag, line);
    }
  }

  /** A placeholder's text; `null` if it stands alone and has none, so that its line goes. */
  private fill(slot: Slot, values: Values): string | (Shown & { text: string }) | null | typeof unknown {
    const { value, alone } = slot;
    const result = this.evaluate(value, values);
    if (result === unknown || typeof result === 'string') return result;
    if (alone && arePassages(result)) return labelled('passage', result);
    if (result === null && alone) return null;
    const text = this.attempt(() => display(result, alone, this.evaluator.allowance));
    return text !== unknown && holdsImage(result) ? { ...this.engines.media!.show(result, alone), at: slot } : text;
  }
}

/** Throwing is slow, and a loop may fail on every round. */
const stepsForFailure = 50;
