import { namePattern } from '../../../core/syntax/words.ts';
import type { Foreign, Note } from '../importer.ts';
import { ToolNames } from '../tool-names.ts';
import { TypeWriter } from '../write-types.ts';
import { block, comments, directive, file, lines, text, type Names, type Piece } from '../write.ts';
import { Findings } from './findings.ts';
import { Inputs } from './inputs.ts';
import { jumpsOf } from './order.ts';
import {
  allOf,
  titleOf,
  type Choice,
  type Include,
  type Item,
  type Script,
  type Task,
  type Text,
  type Tool,
} from './script.ts';

const path = `${namePattern}(?:[.-]\\p{ID_Continue}+)*`;
const mention = new RegExp(`\\{\\{ *(${path}) *\\}\\}|[$@]\\{(${path})\\}`, 'gu');

function style(language: string | undefined): string | undefined {
  return language && directive('style', `Write in the language ${language}.`);
}

export class ScriptWriter {
  private readonly inputs: Inputs;
  private readonly types = new TypeWriter();
  private readonly toolNames = new ToolNames();
  private readonly tools = new Map<string, Tool>();
  private readonly declaredTools = new Set<string>();
  private readonly tasks: Map<string, Task>;
  private readonly findings: Map<Task, Findings>;
  private readonly chosen: Set<string>;
  /** The tasks that those below can read, and for each name that one of them finds out, where it stands. */
  private readonly earlier = new Set<string>();
  private readonly foundEarlier = new Map<string, string>();
  /** Of the task that is being written. */
  private task!: Task;
  private offered = new Set<string>();
  private mentioned = new Set<string>();
  private hasJumps = false;

  constructor(
    private readonly script: Script,
    private readonly onward: ReadonlySet<string>,
    private readonly files: Foreign['files'],
    names: Names,
    private readonly notes: Note[],
  ) {
    const { tasks } = script;
    this.inputs = new Inputs(script.variables, names, notes);
    this.tasks = new Map(tasks.map((task) => [task.id, task]));
    this.findings = new Map(tasks.map((task) => [task, new Findings(task, this.inputs, notes)]));
    this.chosen = new Set(tasks.flatMap(jumpsOf).map(({ target }) => target));
    for (const task of tasks) if (task.after && this.chosen.has(task.after.id)) this.chosen.add(task.id);
    for (const tool of [...script.tools, ...tasks.flatMap(({ items }) => allOf(items, 'tool'))]) this.define(tool);
  }

  write(): string {
    const { header, footer, language, includes, tools, tasks } = this.script;
    const written = tasks.map((task) => this.writeTask(task));
    const unused = tools.filter(({ name }) => !this.declaredTools.has(name));
    for (const { line, name } of unused)
      this.notes.push({ line, message: `No task uses the tool \`${name}\`, so it is kept as a comment.` });
    return file([
      comments(header),
      lines([...this.inputs.declarations(), style(language), ...includes.map((each) => this.include(each))]),
      comments(unused.map(({ name, description }) => `@tool ${name} ${description}`)),
      ...this.types.declarations,
      ...written,
      comments(footer),
    ]);
  }

  private define(tool: Tool): void {
    const { line, name, description } = tool;
    const first = this.tools.get(name);
    if (!first) {
      this.tools.set(name, { ...tool });
      const own = this.toolNames.of(name);
      if (own !== name) this.notes.push({ line, message: `The tool \`${name}\` is \`${own}\` here.` });
    } else if (description && description !== first.description) {
      first.description = lines([first.description, description]);
      this.notes.push({ line, message: `The tool \`${name}\` is described again, and has both descriptions.` });
    }
  }

  private writeTask(task: Task): string {
    const { id, title, after, items, agent, line } = task;
    const findings = this.findings.get(task)!;
    this.task = task;
    this.offered = new Set();
    this.mentioned = new Set();
    this.hasJumps = jumpsOf(task).length > 0;
    const hasText = items.some((item) => item.kind === 'text' && item.text);
    const opening = agent
      ? `@agent ${agent.name}(${agent.args.map(([name, value]) => `${name} = ${this.argument(value, line)}`).join(', ')})`
      : !hasText && text(this.pieces(title || titleOf(id), line, false));
    const steps = this.steps(items, 'task');
    const told = [...findings.told].filter((name) => !this.mentioned.has(name)).map((name) => this.tell(name));
    const body = [
      after && `@after ${after.id}`,
      findings.found.size > 0 && `@output ${this.types.of(findings.type, `${id}_result`)}`,
      style(task.language),
      ...Array.from(this.offered, (name) => this.tool(name)),
      after &&
        !agent &&
        !jumpsOf(after).some(({ target }) => target !== 'END') &&
        this.handOver(after, `${after.id}.output`),
      ...told,
      opening,
      steps,
    ];
    if (this.onward.has(id)) {
      this.earlier.add(id);
      for (const [name, { field }] of findings.found) this.foundEarlier.set(name, `${id}.output.${field}`);
    }
    return lines([comments(task.comments), block(`@task ${id} ${title}`.trim(), body)]);
  }

  private tell(name: string): string {
    const own = this.inputs.use(name, this.task.line);
    const said = `${name} is given as {{${own}}}.`;
    return this.inputs.isBlank(name) ? block(`@if ${own}`, [said]) : said;
  }

  private handOver({ id, title }: Task, expression: string): string {
    return text([`Result of the step "${title || titleOf(id)}": `, { expression }]);
  }

  private argument(value: string, line: number): string {
    if (/^(-?\d+(\.\d+)?|true|false)$/.test(value)) return value;
    const pieces = this.pieces(value, line, false).filter(Boolean);
    return (
      pieces.map((piece) => (typeof piece === 'string' ? JSON.stringify(piece) : piece.expression)).join(' + ') || '""'
    );
  }

  /** `place` is the task's own block, a branch that is decided before the call, or one that is decided after it. */
  private steps(items: readonly Item[], place: 'task' | 'before' | 'after'): string {
    const parts: (string | false)[] = [];
    let run: Text[] = [];
    const flush = (): void => {
      if (run.length) parts.push(this.paragraph(run, place === 'after'));
      run = [];
    };
    for (const item of items) {
      if (item.kind === 'text') run.push(item);
      else if (item.kind === 'tool' && place !== 'before') this.offered.add(item.name);
      else {
        flush();
        if (item.kind === 'tool') parts.push(this.tool(item.name));
        else if (item.kind === 'include') parts.push(this.include(item));
        else if (item.kind === 'if') parts.push(this.choice(item, place === 'after'));
        else if (item.kind === 'next') {
          const isRead = this.tasks.has(item.target) && !this.tasks.get(item.target)!.agent;
          parts.push(block(`@next ${item.target}`, [isRead && this.handOver(this.task, 'output')]));
        }
      }
    }
    flush();
    return lines(parts);
  }

  private paragraph(run: readonly Text[], isAfterCall: boolean): string {
    const margin = run.reduce(
      (least, { column, text }) => (text && column >= 0 ? Math.min(least, column) : least),
      Infinity,
    );
    const pieces = run.flatMap(({ line, column, text }) => [
      ' '.repeat(text ? Math.max(0, column - margin) : 0),
      ...this.pieces(text, line, isAfterCall),
      '\n',
    ]);
    return text(pieces).trim();
  }

  private pieces(written: string, line: number, isAfterCall: boolean): Piece[] {
    const pieces: Piece[] = [];
    let from = 0;
    for (const { index, 0: whole, 1: value, 2: reference } of written.matchAll(mention)) {
      pieces.push(
        written.slice(from, index),
        (reference && this.reference(reference, line)) || this.value(value ?? reference!, line, isAfterCall),
      );
      from = index + whole.length;
    }
    return [...pieces, written.slice(from)];
  }

  /** Nothing, unless `${name}` names a task or a tool. */
  private reference(name: string, line: number): Piece | undefined {
    if (this.inputs.variables.has(name)) return undefined;
    if (this.earlier.has(name)) return { expression: `${name}.output${this.chosen.has(name) ? ' ?? ""' : ''}` };
    const task = this.tasks.get(name);
    if (task) {
      this.notes.push({ line, message: `\`${name}\` has not run by this line, so it is named and not read.` });
      return task.title || titleOf(name);
    }
    if (this.tools.has(name)) this.offered.add(name);
    return this.tools.has(name) ? this.toolNames.of(name) : undefined;
  }

  private value(written: string, line: number, isAfterCall: boolean): Piece {
    const { inputs } = this;
    const name = written.replace(/^result\./, '');
    const isOpen = name !== written || !inputs.kindOf(name) || inputs.isBlank(name);
    const own = this.findings.get(this.task)!.found.get(name);
    if (isOpen && own && isAfterCall) return { expression: `output.${own.field}` };
    if (isOpen && own && !inputs.kindOf(name)) return `[${own.field}]`;
    const earlier = isOpen && !own && this.foundEarlier.get(name);
    this.mentioned.add(name);
    if (!earlier) return { expression: inputs.use(written, line) };
    return { expression: `${earlier} ?? ${inputs.kindOf(name) ? inputs.use(name, line) : '""'}` };
  }

  private choice(choice: Choice, isWithinAfter: boolean): string {
    const { tests } = this.findings.get(this.task)!;
    const isAfter = isWithinAfter || choice.arms.some((arm) => tests.get(arm.line)?.readsOutput);
    // Text under a condition on the output is a note for the next task. Work that this task has to do is told it.
    const isOwnWork =
      isAfter &&
      !isWithinAfter &&
      (!this.hasJumps ||
        allOf([choice], 'tool').length > 0 ||
        (!this.tasks.has('END') && allOf([choice], 'next').some(({ target }) => target === 'END')));
    if (!isOwnWork) return this.arms(choice, isWithinAfter);
    for (const { line, name } of allOf([choice], 'tool'))
      this.notes.push({ line, message: `This branch is decided after the call, so the whole task has \`${name}\`.` });
    return lines([this.inWords(choice), this.arms(onlyJumps(choice), false)]);
  }

  private arms({ arms }: Choice, isWithinAfter: boolean): string {
    const { tests } = this.findings.get(this.task)!;
    let isAfter = isWithinAfter;
    const bodies = arms.map(({ line, items }) => {
      isAfter ||= !!tests.get(line)?.readsOutput;
      return this.steps(items, isAfter ? 'after' : 'before');
    });
    const count = bodies.findLastIndex(Boolean) + 1;
    return lines(
      arms.slice(0, count).map((arm, index) => {
        const head = arm.condition ? `@${index ? 'elif' : 'if'} ${tests.get(arm.line)!.source}` : '@else';
        return block(head, [bodies[index] || '{{""}}']);
      }),
    );
  }

  private inWords({ arms }: Choice): string {
    const said = arms.map(({ condition, items, line }, index) => {
      const parts = items.map((item) => {
        if (item.kind === 'text') return item.text && text(this.pieces(item.text, item.line, false));
        if (item.kind === 'if') return this.inWords(item);
        if (item.kind !== 'tool') return item.kind === 'include' && this.include(item);
        this.offered.add(item.name);
        return `Use the tool ${this.toolNames.of(item.name)}.`;
      });
      const test = condition?.replace(/@var\s+(\p{ID_Continue}+)/gu, '{{$1}}');
      const head = test ? [index ? 'Or else, if ' : 'If ', ...this.pieces(test, line, false), ':'] : 'Otherwise:';
      for (const name of test?.match(/\p{ID_Continue}+/gu) ?? [])
        if (this.inputs.kindOf(name)) this.findings.get(this.task)!.told.add(name);
      return { head: text(head), body: lines(parts) };
    });
    const count = said.findLastIndex(({ body }) => body) + 1;
    return lines(said.slice(0, count).map(({ head, body }) => block(head, [body || 'Do nothing.'])));
  }

  /** The first task to use a tool declares it. */
  private tool(name: string): string {
    const head = `@tool ${this.toolNames.of(name)}`;
    if (this.declaredTools.has(name)) return head;
    this.declaredTools.add(name);
    return block(head, [text(this.tools.get(name)!.description || titleOf(name))]);
  }

  private include({ line, path }: Include): string {
    if (this.files.read(path) !== undefined) return `@include ${JSON.stringify(path)}`;
    this.notes.push({ line, message: `There is no file \`${path}\` to include.` });
    return '';
  }
}

function onlyJumps({ arms }: Choice): Choice {
  const kept = (item: Item): Item[] => (item.kind === 'if' ? [onlyJumps(item)] : item.kind === 'next' ? [item] : []);
  return { kind: 'if', arms: arms.map((arm) => ({ ...arm, items: arm.items.flatMap(kept) })) };
}
