import type { Range } from '../../base/diagnostic.ts';
import type { ModelSettings } from '../../base/settings.ts';
import type { Rule } from '../../contract/contract.ts';
import type { DirectiveName } from '../../directives/table.ts';
import type { Values } from '../../expression/evaluate.ts';
import type { ExampleStep, ExamplesStep, Step } from '../program.ts';
import { Passage } from './passage.ts';

export interface Turn {
  role: 'user' | 'assistant';
  text: Passage;
}

/** What the steps of a body have made, before it is put in the order of the messages. */
export class Assembly {
  readonly briefs = new Map<DirectiveName, { line: number; text: Passage }[]>();
  readonly examples: { step: ExampleStep | ExamplesStep; values: Values }[] = [];
  readonly rules: (Rule & { line: number; stated: Passage; checksInputs?: string[] })[] = [];
  /** The rules that do not read `output`. */
  readonly inputRules: Assembly['rules'] = [];
  readonly rubrics: string[] = [];
  readonly tools = new Set<string>();
  /** The `@next` lines that were reached, and the `@if`s that have to wait for the task's output, in order. */
  readonly routes: { step: Extract<Step, { kind: 'if' | 'next' }>; values: Values }[] = [];
  readonly settings: ModelSettings = {};
  /** The `@budget` that counts. */
  budgetAt?: Range;
  private readonly allTurns: Turn[] = [];
  private loose?: Passage;

  /** The user turn that text outside any directive goes to. */
  get text(): Passage {
    if (!this.loose) this.allTurns.push({ role: 'user', text: (this.loose = new Passage()) });
    return this.loose;
  }

  addTurn(turn: Turn): void {
    this.allTurns.push(turn);
    this.loose = undefined;
  }

  addBrief(name: DirectiveName, line: number, text: Passage): void {
    if (text.isEmpty) return;
    if (!this.briefs.has(name)) this.briefs.set(name, []);
    this.briefs.get(name)!.push({ line, text });
  }

  /** Stops and fallbacks add up; of anything else the later one counts. */
  addSettings({ stop, fallbacks, ...single }: ModelSettings): void {
    const { settings } = this;
    Object.assign(settings, single);
    for (const text of stop ?? []) if (!settings.stop?.includes(text)) (settings.stop ??= []).push(text);
    for (const model of fallbacks ?? [])
      if (!settings.fallbacks?.includes(model)) (settings.fallbacks ??= []).push(model);
  }

  /** The turns that have any text. */
  turns(): Turn[] {
    return this.allTurns.filter(({ text }) => !text.trim().isEmpty);
  }
}
