// The tasks of a file, in the shape of human-text's compiled output.

import { version } from '../../../package.json';
import type { Range } from '../../core/base/diagnostic.ts';
import type { Json, JsonObject } from '../../core/base/json.ts';
import { placeOfLine } from '../../core/base/sources.ts';
import type { Body, FlowTask, Program, Step, Task, TextStep } from '../../core/compiler/program.ts';
import { isData } from '../../core/types/output.ts';
import { printType } from '../../core/types/print.ts';
import { toSchema } from '../../core/types/to-schema.ts';
import { lineFinder } from '../views/line-numbers.ts';
import { leftOut, notesOf, settingsBeyond } from './losses.ts';
import { titleOf, type ExportInput } from './subject.ts';

type Conditional = Extract<Step, { kind: 'if' }>;

const variableTypes: Record<string, string> = { string: 'string', int: 'integer', number: 'float', bool: 'boolean' };

class GraphWriter {
  /** The directives that have no place in it. */
  readonly lost = new Set<string>();
  readonly remarks = new Set<string>();
  private readonly lineAt: (offset: number) => number;

  constructor(private readonly program: Program) {
    this.lineAt = lineFinder(program.source);
  }

  task(task: Task & Partial<FlowTask>, id = task.id): JsonObject {
    const { action, each, rounds, output, body, line = 1 } = task;
    const blocks = this.blocks(body, line);
    if (action) {
      const args = action.args.map(({ name, value }) => `${name}=${this.written(value)}`).join(', ');
      const type = action.program ? 'agent_call' : 'tool_call';
      const choosing = blocks.findIndex((block) => block.type === 'conditional' || block.type === 'next_action');
      const call = { type, name: action.name, parameters: args, line_number: this.number(line) };
      blocks.splice(choosing < 0 ? blocks.length : choosing, 0, call);
    }
    return {
      id,
      title: task.title ?? id,
      body: blocks,
      next: body.steps.flatMap((step) => (step.kind === 'next' ? step.target : [])),
      dependencies: task.needs ?? [],
      metadata: {
        ...(each?.list && { each: `${[each.item, each.index ?? []].flat().join(', ')} in ${this.written(each.list)}` }),
        ...(rounds && { rounds: rounds.count }),
        ...(output.form !== 'text' && {
          output: isData(output.form) ? toSchema(output.type, this.program.types) : output.form,
        }),
      },
    };
  }

  written({ from, to }: Range): string {
    return this.program.source.slice(from, to);
  }

  private number(line: number): number {
    return placeOfLine(this.program, line).line;
  }

  private text({ parts }: TextStep): string {
    return parts.map((part) => (typeof part === 'string' ? part : this.written(part))).join('');
  }

  /** As Parlance would write it, for what the graph has no block for. */
  private source(body: Body): string {
    const under = (head: string, inner: Body): string => {
      const text = this.source(inner);
      return text.includes('\n') || /^@(for|if|elif|else|example|optional)\b/.test(head)
        ? `${head}\n${text.replace(/^(?=.)/gm, '  ')}`
        : `${head} ${text}`;
    };
    const variables = body.variables.flatMap(({ name, value }) =>
      value ? `@var ${name} = ${this.written(value)}` : [],
    );
    const steps = body.steps.flatMap((step): string | string[] => {
      switch (step.kind) {
        case 'text':
          return this.text(step);
        case 'blank':
          return '';
        case 'brief':
          return under(`@${step.name}`, step.body);
        case 'turn':
          return under(`@${step.role}`, step.body);
        case 'example':
          if (step.inputs) this.remarks.add('The inputs of an `@example` are left out.');
          return under(`@example ${step.label}`.trim(), step.body);
        case 'optional':
        case 'judge':
          return under(`@${step.kind}`, step.body);
        case 'for':
          return under(
            `@for ${[step.item, step.index ?? []].flat().join(', ')} in ${this.written(step.list!)}`,
            step.body,
          );
        case 'if':
          return step.arms.map(({ test, body }, index) =>
            under(typeof test === 'boolean' ? '@else' : `@${index ? 'elif' : 'if'} ${this.written(test)}`, body),
          );
        case 'rule': {
          if (step.fixes.length) this.lost.add('@fix');
          const message = step.message ? JSON.stringify(this.text(step.message)) : '';
          return [step.onlyWarns ? '@prefer' : '@require', this.written(step.test), message, step.code]
            .filter(Boolean)
            .join(' ');
        }
        case 'next':
          return `@next ${step.target}`;
        case 'tool':
          return `@tool ${step.name}`;
        case 'setting':
          for (const name of settingsBeyond(step.settings, [])) this.lost.add(name);
          return [];
        default:
          return [];
      }
    });
    return [...variables, ...steps].join('\n').trim();
  }

  /** `nested` takes the conditions of a branch, which holds only actions, and so has neither lines nor directives. */
  private blocks(body: Body, start: number, nested?: (step: Conditional) => void): JsonObject[] {
    const blocks: JsonObject[] = [];
    let line = start;
    let blanks = '';
    const add = (block: JsonObject): number =>
      blocks.push(nested ? block : { ...block, line_number: this.number(line) });
    const addDirective = (part: Body): void => {
      const content = this.source(part);
      if (!content) return;
      add({ type: nested ? 'text' : 'directive', content });
      this.remarks.add('Directives that the graph has no block for stand in it as Parlance source.');
    };
    addDirective({ variables: body.variables, steps: [] });
    for (const step of body.steps) {
      if ('line' in step) line = step.line;
      else if ('at' in step) line = this.lineAt(step.at.from);
      const last = blocks.at(-1);
      if (step.kind === 'text' && last?.type === 'text') last.content += `\n${blanks}${this.text(step)}`;
      else if (step.kind === 'text') add({ type: 'text', content: this.text(step) });
      else if (step.kind === 'tool') add({ type: 'tool_call', name: step.name, description: this.describe(step.name) });
      else if (step.kind === 'if' && nested) nested(step);
      else if (step.kind === 'if') for (const block of this.conditionals(step, [])) blocks.push(block);
      else if (step.kind === 'next') {
        const note = this.source(step.note);
        add({ type: nested ? 'jump' : 'next_action', target: step.target, ...(note && { content: note }) });
      } else if (step.kind !== 'blank') addDirective({ variables: [], steps: [step] });
      if (step.kind === 'blank') blanks += '\n';
      else if (step.kind !== 'gap') blanks = '';
    }
    return blocks;
  }

  /** One within another comes before it, with the conditions that lead to it. So the first jump reached still wins. */
  private conditionals({ arms }: Conditional, guards: readonly string[]): JsonObject[] {
    const inner: JsonObject[] = [];
    const failed: string[] = [];
    const all = (tests: readonly string[]): string =>
      (tests.length > 1 ? tests.map((test) => `(${test})`) : tests).join(' && ');
    const branches = arms.map(({ test, body }): JsonObject => {
      const own = typeof test === 'boolean' ? [] : [this.written(test)];
      const actions = this.blocks(body, 1, (step) => {
        this.remarks.add(
          'A branch cannot hold an `@if`, so one within another is a block of its own, with both conditions.',
        );
        inner.push(...this.conditionals(step, [...guards, ...failed, ...own]));
      });
      const condition = all([...guards, ...own]);
      failed.push(...own.map((text) => `!(${text})`));
      return { ...(condition && { condition }), actions };
    });
    return [...inner, { type: 'conditional', branches, line_number: this.number(this.lineAt(arms[0]!.at.from)) }];
  }

  private describe(tool: string): string {
    return this.program.tools.find(({ name }) => name === tool)?.description ?? '';
  }
}

function typeName(type: Program['inputs'][number]['type']): string {
  return variableTypes[type.kind] ?? printType(type);
}

/** A file with no `@task` is a graph of one. */
export function graphOf({ program, time }: ExportInput): { graph: JsonObject; notes: string[] } {
  const writer = new GraphWriter(program);
  const { flow, main, inputs } = program;
  const flowTasks = [...(flow?.tasks.values() ?? [])];
  const tasks = flow ? flowTasks.map((task) => writer.task(task)) : [writer.task(main, 'main')];
  const [first] = flow?.order ?? [];
  const metadata: Record<string, Json> = { name: titleOf(program), spec_hash: program.specHash };
  if (flow?.result) metadata.result = writer.written(flow.result);
  const graph = {
    version: '1.0',
    metadata,
    variables: inputs.map(({ name, default: value = null, type }) => ({
      name,
      value,
      type: typeName(type),
      scope: 'global',
    })),
    tools: program.tools.map(({ name, description, parameters }) => ({ id: name, name, description, parameters })),
    tasks,
    entry_point: (typeof first === 'object' ? first.head : first) ?? tasks[0]!.id!,
    compiled_at: time,
    compiler_version: `parlance ${version}`,
    source_files: [program.path, ...program.uses],
  };
  if (program.cases.length) writer.lost.add('@case');
  if (program.scoped) writer.lost.add('@lexicon');
  const checksResult =
    flow && (main.output.form !== 'text' || main.body.steps.some(({ kind }) => kind === 'rule' || kind === 'judge'));
  const notes = notesOf([
    'Conditions and placeholders are Parlance expressions, as text.',
    ...writer.remarks,
    tasks.some(({ metadata }) => Object.keys(metadata!).length) &&
      "A task's `@output`, `@each` and `@rounds` are only in its `metadata`.",
    inputs.some(({ type }) => !variableTypes[type.kind]) &&
      "An input that is no plain text, number or truth value has Parlance's name for its type.",
    inputs.some(({ help }) => help) && 'The help of inputs is left out.',
    checksResult && 'The contract of the whole result is left out.',
    leftOut('The graph', [...writer.lost]),
  ]);
  return { graph, notes };
}
