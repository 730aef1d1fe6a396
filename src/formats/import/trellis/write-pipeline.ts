import { own, type Json } from '../../../core/base/json.ts';
import { builtinTools } from '../../../core/directives/tools.ts';
import { isName } from '../../../core/syntax/words.ts';
import { printType } from '../../../core/types/print.ts';
import { anyType, listOf, stringType } from '../../../core/types/type.ts';
import type { Foreign, Note } from '../importer.ts';
import { ToolNames } from '../tool-names.ts';
import { TypeWriter } from '../write-types.ts';
import { block, comments, file, lines, Names, text } from '../write.ts';
import { Inputs } from './inputs.ts';
import type { Pipeline, Step } from './pipeline.ts';
import { at, impliedType, ofItems, readsOf, storedKey, type Reads } from './reads.ts';
import { modelSetting, numberSetting, retrySetting } from './settings.ts';
import { soleReference, withinOutput, type Reference } from './templates.ts';
import { mapTool, type Arguments, type Mapped, type Use } from './tools.ts';
import { follow, Values, type Typed } from './values.ts';

const longestCall = 100;

/** A goal, which YAML may have folded into one long line, as a comment. */
export function goalComment(goal: string, id = ''): string {
  const whole = [id, goal].filter(Boolean).join(': ');
  return comments([whole.replace(/(?=.{111})(.{1,110}) /g, '$1\n')]);
}

/** `@call name` or `@agent name` with its arguments, which are its block if they are long. */
export function invocation(head: string, args: Arguments): string {
  const pairs = Object.entries(args).flatMap(([name, value]) => (value === undefined ? [] : `${name} = ${value}`));
  const line = `${head}(${pairs.join(', ')})`;
  return line.length <= longestCall ? line : block(head, pairs);
}

export function nameTask(id: string, line: number, names: Names, notes: Note[]): void {
  const own = names.of(id);
  if (own !== id) notes.push({ line, message: `\`${id}\` cannot be the id of a task, so it is \`${own}\`.` });
}

/** A tool with nothing behind it, as all the tasks that call it use it. */
interface Declared {
  foreign: string;
  args: Names;
  taken: Set<string>;
  shape?: string;
  isWritten?: true;
}

interface Written {
  mapped: Mapped;
  each?: string;
  after: string[];
}

export class PipelineWriter {
  readonly inputs: Inputs;
  /** Our own prompts that it runs. */
  readonly prompts = new Set<string>();
  /** For each key that is written out, the last task that stores it. */
  readonly stores = new Map<string, Step>();
  private readonly names = new Names();
  private readonly toolNames = new ToolNames(builtinTools.map(({ name }) => name));
  private readonly types = new TypeWriter();
  private readonly declared = new Map<string, Declared>();
  private readonly written = new Map<string, Written>();
  private readonly reads: Reads;
  private readonly item: string;
  private goal?: { name: string; expression: string };

  /** `later` is what the other pipelines of a plan read of the session. */
  constructor(
    private readonly pipeline: Pipeline,
    private readonly files: Foreign['files'],
    private readonly notes: Note[],
    private readonly later?: Reads,
  ) {
    const steps = [...pipeline.steps.values()];
    for (const { id, lineOf } of steps) nameTask(id, lineOf(), this.names, notes);
    this.reads = readsOf(pipeline, later);
    this.inputs = new Inputs(this.names, this.reads, notes);
    for (const parameter of pipeline.parameters) this.inputs.add(parameter);
    this.item = this.names.fresh('item');
    // A task's type is known before any that reads it is written.
    for (const step of steps.toSorted((one, other) => one.wave - other.wave)) {
      this.written.set(step.id, this.map(step));
      const key = storedKey(step);
      if (key !== undefined) this.stores.set(key, step);
    }
  }

  /** What the session holds under a key, once this task has stored it. */
  stored({ id, over }: Step): string {
    return `${this.names.of(id)}.output${over === undefined ? '' : '.at(-1)'}`;
  }

  write(result?: string): string {
    const { id, goal, steps, comments: above } = this.pipeline;
    const tasks = Array.from(steps.values(), (step) => this.writeTask(step));
    return file([
      goalComment(goal, id),
      comments(above),
      lines([...this.inputs.declarations(), this.goal && `@var ${this.goal.name} = ${this.goal.expression}`]),
      ...this.types.declarations,
      ...tasks,
      result && `@result ${result}`,
    ]);
  }

  private writeTask(step: Step): string {
    const { mapped, each, after } = this.written.get(step.id)!;
    const { action, type, settings = [] } = mapped;
    return lines([
      comments(step.comments),
      block(`@task ${this.names.of(step.id)}`, [
        after.length > 0 && `@after ${after.map((id) => this.names.of(id)).join(', ')}`,
        each && `@each ${this.item} in ${each}`,
        ...settings,
        'text' in action && action.isTyped && `@output ${this.types.of(type, `${step.id}_result`)}`,
        'call' in action && this.declaration(action.call),
        'text' in action
          ? action.text
          : invocation('call' in action ? `@call ${action.call}` : `@agent ${action.agent}`, action.args),
      ]),
    ]);
  }

  /** It stands in the first task that calls the tool, since outside the tasks it would be offered to every model. */
  private declaration(name: string): string | undefined {
    const tool = this.declared.get(name);
    if (!tool || tool.isWritten) return undefined;
    tool.isWritten = true;
    const shape = tool.shape ? ` Its result is JSON, of which this is read: ${tool.shape}` : '';
    const inputs = Array.from(tool.taken, (arg) => `@input ${arg}?: any`);
    return block(`@tool ${name}`, [text(`Does what Trellis's ${tool.foreign} does.${shape}`), ...inputs]);
  }

  private map(step: Step): Written {
    const { inputs, over, retry, timeout, lineOf } = step;
    let line = lineOf();
    const said = new Set<string>();
    const note = (message: string): void => {
      if (!said.has(message)) this.notes.push({ line, message });
      said.add(message);
    };
    const about = (...path: string[]): typeof note => ((line = lineOf(...path)), note);
    const read = new Set<string>();
    const scope: { item?: Typed } = {};
    const values = new Values((reference) => this.resolve(reference, step, { ...scope, read, line, note }), note);

    let each: string | undefined;
    if (over !== undefined) {
      about('parallel_over');
      const { expression, type, mayBeNull, fields } = values.of(over);
      const isList = type.kind === 'list' || type.kind === 'any';
      if (!isList) note('`parallel_over` gives no list, so the task runs once for all of it.');
      each = isList ? `${expression}${mayBeNull ? ' ?? []' : ''}` : `[${expression}]`;
      scope.item = { expression: this.item, type: type.kind === 'list' ? type.item : type, fields };
    }

    const left = new Map(Object.entries(inputs));
    const take = (key: string): Json | undefined => {
      about('inputs', key);
      left.delete(key);
      return own(inputs, key) ?? undefined;
    };
    const whole = at(this.reads, ['tasks', step.id]);
    const use: Use = {
      ...{ step, values, note, take },
      reads: over === undefined ? whole : ofItems(whole),
      rest: () => [...left.keys()].map((key) => [key, take(key) ?? null]),
      settings: (...keys) =>
        keys.flatMap((key) => {
          const value = this.fixed(take(key), note);
          if (value == null) return [];
          return (key === 'model' ? modelSetting(value, note) : numberSetting(key, value, note)) ?? [];
        }),
      expectFile: (path) => {
        if (!this.files.list().includes(path)) note(`Add \`${path}\` to the workspace before you run this.`);
      },
    };
    const mapped = mapTool(use) ?? this.declare(use, about('tool'));
    if ('agent' in mapped.action) this.prompts.add(mapped.action.agent);
    for (const key of left.keys()) about('inputs', key)(`\`${key}\` has no counterpart here, and is left out.`);
    mapped.settings = [
      ...(mapped.settings ?? []),
      retry == null ? undefined : retrySetting(retry, about('retry')),
      timeout == null ? undefined : numberSetting('timeout', timeout, about('timeout')),
    ];
    return { mapped, each, after: [...step.needs].filter((id) => !read.has(id)) };
  }

  /** A setting cannot read an input, so it takes the input's default. */
  private fixed(value: Json | undefined, note: Use['note']): Json | undefined {
    const [first, second = '', third = ''] = soleReference(value) ?? [];
    const input = first === 'params' ? this.inputs.find(first, second) : this.inputs.find(second, third);
    if (input?.default == null) return value;
    note(`A setting cannot read an input, so this one has the default of \`${input.own}\`.`);
    return input.default;
  }

  private declare({ step, values, reads, rest }: Use, note: Use['note']): Mapped {
    const call = this.toolNames.of(step.tool);
    if (!this.declared.has(call)) {
      note(
        `Nothing is behind this use of \`${step.tool}\` here. It is declared as \`${call}\`, for an MCP server or you to answer.`,
      );
      this.declared.set(call, { foreign: step.tool, args: new Names(), taken: new Set() });
    }
    const tool = this.declared.get(call)!;
    if (reads.size) tool.shape ??= printType(impliedType(reads));
    const args = rest().map(
      ([key, value]) => [isName(key) ? key : tool.args.of(key), values.of(value).expression] as const,
    );
    for (const [name] of args) tool.taken.add(name);
    return { action: { call, args: Object.fromEntries(args) }, type: anyType };
  }

  private resolve(reference: Reference, step: Step, site: Site): Typed {
    const { note, read } = site;
    const [first = '', second = '', ...rest] = reference;
    if (first === 'item' && site.item) return follow(site.item, reference.slice(1), note);
    if (first === 'params' && second) return follow(this.input(first, second, site), rest, note);
    if (first === 'pipeline' && second === 'inputs' && rest[0])
      return follow(this.input(second, rest[0], site), rest.slice(1), note);
    if (first === 'pipeline' && second === 'goal') return this.readGoal(step, site);
    if (first === 'pipeline' && second === 'id')
      return { expression: JSON.stringify(this.pipeline.id), type: stringType };
    if (first === 'session' && second) {
      const store = this.stores.get(second);
      if (!store || store.wave >= step.wave) return follow(this.input(first, second, site), rest, note);
      // What was stored can be read where it came from, with no wait for the task that stores it.
      const source = store.inputs.append || store.over ? undefined : soleReference(store.inputs.value);
      if (source && !/^(session|item)$/.test(source[0]!) && !step.needs.has(store.id))
        return follow(this.resolve(source, store, site), rest, note);
      read.add(store.id);
      return follow({ expression: this.stored(store), type: anyType }, rest, note);
    }
    if (!step.needs.has(first)) return this.input('other', reference.join('_'), site);
    const { type, fields } = this.written.get(first)!.mapped;
    const isList = this.pipeline.steps.get(first)!.over !== undefined;
    const whole = `${this.names.of(first)}.output`;
    const value = follow(
      { expression: whole, type: isList ? listOf(type) : type, fields },
      withinOutput(reference),
      note,
    );
    if (value.expression.startsWith(whole)) read.add(first);
    return value;
  }

  private readGoal(step: Step, site: Site): Typed {
    if (!this.goal) {
      const goal = (this.goal = { name: this.names.fresh('goal'), expression: '' });
      const resolve = (reference: Reference): Typed =>
        /^(params|pipeline\.inputs)\./.test(reference.join('.'))
          ? this.resolve(reference, step, site)
          : { expression: JSON.stringify(reference.join('.')), type: stringType };
      goal.expression = new Values(resolve, site.note).string(this.pipeline.goal);
    }
    return { expression: this.goal.name, type: stringType };
  }

  private input(section: string, name: string, { line, note }: Site): Typed {
    const twin = section === 'params' ? 'inputs' : section === 'inputs' ? 'params' : section;
    let input = this.inputs.find(section, name) ?? this.inputs.find(twin, name);
    if (!input) {
      const isStored = section === 'session';
      input = this.inputs.add({ section, name, line, type: isStored || section === 'other' ? 'object' : 'string' });
      if (!isStored) note(`Nothing gives \`${name}\` here, so it is an input.`);
      // A plan answers for the session itself.
      else if (!this.later) note(`No earlier task stores \`${name}\`, so it is an input.`);
    }
    return { expression: input.own, type: input.type, mayBeNull: input.default === null, sample: input.default };
  }
}

/** Where a template stands. */
interface Site {
  line: number;
  item?: Typed;
  /** Gains each task that is read. */
  read: Set<string>;
  note: Use['note'];
}
