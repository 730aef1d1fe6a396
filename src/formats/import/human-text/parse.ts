import { excerpt, nextColumn } from '../../../core/base/source.ts';
import { isName } from '../../../core/syntax/words.ts';
import type { Note } from '../importer.ts';
import { directiveWords, type Choice, type Item, type Script, type Task, type Tool, type Variable } from './script.ts';

/** Well within the nesting that the compiler takes. */
const deepest = 30;

export interface Line {
  line: number;
  column: number;
  text: string;
  /** The `@word` that opens it, unless it is in a code fence, and what follows that. */
  word?: string;
  rest: string;
}

/** A branch that is being read. One that an `@endif` closes need not be indented. */
interface Branch {
  choice: Choice;
  column: number;
  isClosed: boolean;
}

export function linesOf(source: string): Line[] {
  let fence: number | undefined;
  return source.split('\n').map((whole, index) => {
    const text = whole.trim();
    let column = 0;
    for (const space of whole.slice(0, whole.length - whole.trimStart().length))
      column = nextColumn(column, space.charCodeAt(0));
    if (fence !== undefined && text && column < fence) fence = undefined;
    if (/^```[^`]*$/.test(text)) fence = fence === undefined && column > 0 ? column : undefined;
    const word = fence === undefined ? /^@(\w+)(?=[\s(]|:$|$)/.exec(text)?.[1] : undefined;
    return { line: index + 1, column, text, word, rest: word ? text.slice(word.length + 1).trim() : '' };
  });
}

export function parseScript(source: string, notes: Note[]): Script {
  return new Parser(linesOf(source), notes).parse();
}

function variableOf(written: string, line: number): Variable {
  const isNumber = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(written) && Math.abs(Number(written)) < 2 ** 53;
  if (isNumber) return { line, value: Number(written), isFloat: /[.e]/i.test(written) };
  const word = written.toLowerCase();
  const value = /^(true|false)$/.test(word)
    ? word === 'true'
    : /^(null|none|)$/.test(word)
      ? null
      : written.replace(/^(["'])([^]*)\1$/, '$2');
  return { line, value, isFloat: false };
}

/** The `@if` lines that an `@endif` of the same indentation closes. */
function closedIn(lines: readonly Line[]): Set<Line | undefined> {
  const closed = new Set<Line | undefined>();
  const open = new Map<number, Line[]>();
  for (const line of lines) {
    if (line.word === 'task') open.clear();
    else if (line.word === 'endif') closed.add(open.get(line.column)?.pop());
    else if (line.word === 'if') (open.get(line.column) ?? open.set(line.column, []).get(line.column)!).push(line);
  }
  return closed;
}

class Parser {
  private readonly script: Script = {
    header: [],
    footer: [],
    variables: new Map(),
    tools: [],
    includes: [],
    tasks: [],
  };
  private readonly closed: Set<Line | undefined>;
  private comments = this.script.header;
  private task?: { task: Task; column: number };
  private branches: Branch[] = [];
  private described?: { tool: Tool; column: number };
  private wasLoose = false;
  private isInFence = false;

  constructor(
    private readonly lines: readonly Line[],
    private readonly notes: Note[],
  ) {
    this.closed = closedIn(lines);
  }

  parse(): Script {
    for (const line of this.lines) this.read(line);
    if (this.comments !== this.script.header) this.script.footer = this.comments;
    return this.script;
  }

  private get items(): Item[] {
    return this.branches.at(-1)?.choice.arms.at(-1)!.items ?? this.task!.task.items;
  }

  private note({ line }: Line, message: string): void {
    this.notes.push({ line, message });
  }

  private read(line: Line): void {
    const { column, text, word = '' } = line;
    if (!text) return void (this.task && this.items.at(-1)?.kind === 'text' && this.text(line));
    const isDirective = directiveWords.has(word);
    if (this.described && !isDirective && column > this.described.column) {
      const { tool } = this.described;
      tool.description += (tool.description && '\n') + text;
      return;
    }
    this.described = undefined;
    // A comment at the margin may stand in the middle of a task.
    const isOutside = !this.task || column <= this.task.column;
    if (isOutside && text.startsWith('#')) return void this.comments.push(text.replace(/^#+ ?/, ''));
    if (isOutside) this.task = undefined;
    if (isDirective && this.comments === this.script.header) this.comments = [];
    const continues = /^(else|elif|endif)$/.test(word);
    while (this.branches.length) {
      const last = this.branches.at(-1)!;
      if (this.task && (column > last.column || (column === last.column && (continues || last.isClosed)))) break;
      this.branches.pop();
    }
    if (this.directive(line)) this.wasLoose = false;
    else if (this.task) this.text(line);
    else this.loose(line);
  }

  private text(line: Line): void {
    const { text, column, word } = line;
    if (/^```[^`]*$/.test(text) && (this.isInFence = !this.isInFence))
      this.note(line, 'human-text refuses a code fence. It is kept as text.');
    const fault = directiveWords.has(word ?? '') ? 'is malformed or out of place' : 'is no directive of human-text';
    if (word) this.note(line, `\`${excerpt(text)}\` ${fault}, and is kept as text.`);
    this.items.push({ kind: 'text', line: line.line, column, text });
  }

  private loose(line: Line): void {
    if (!this.wasLoose || line.word)
      this.note(
        line,
        `\`${excerpt(line.text)}\` stands outside the tasks, where nothing is sent. It is kept as a comment.`,
      );
    this.wasLoose = true;
    this.comments.push(line.text);
  }

  /** Says whether the line was one. */
  private directive(line: Line): boolean {
    const { word, rest } = line;
    const [, name = '', tail = ''] = /^([\p{ID_Continue}.-]+)[:：]?(?:\s+([^]*))?$/u.exec(rest) ?? [];
    switch (word) {
      case 'task':
        return this.beginTask(line, name, tail);
      case 'var':
        return this.variable(line);
      case 'tool': {
        if (!name) return false;
        const tool: Tool = { kind: 'tool', line: line.line, name, description: tail };
        this.described = { tool, column: line.column };
        return !!(this.task ? this.items : this.script.tools).push(tool);
      }
      case 'lang':
        return !!name && !tail && !!((this.task?.task ?? this.script).language = name);
      case 'include': {
        const path = rest.replace(/^(["'])(.*)\1$/, '$2');
        return (
          !!path && !!(this.task ? this.items : this.script.includes).push({ kind: 'include', line: line.line, path })
        );
      }
      default:
        return !!this.task && this.step(line, name, tail);
    }
  }

  private step(line: Line, name: string, tail: string): boolean {
    const { word, rest, column } = line;
    const open = this.branches.at(-1);
    const choice = open?.column === column ? open.choice : undefined;
    switch (word) {
      case 'next':
        if (name && tail) this.note(line, `\`${excerpt(tail)}\` after the jump's target is left out.`);
        return !!name && !!this.items.push({ kind: 'next', line: line.line, target: name });
      case 'agent': {
        const [, agent, args = ''] = /^([\p{ID_Continue}-]+)\s*(?:\((.*)\))?$/u.exec(rest) ?? [];
        return !!agent && !!this.items.push({ kind: 'agent', line: line.line, name: agent, args });
      }
      case 'if': {
        if (!rest || this.branches.length >= deepest) return false;
        const opened: Choice = { kind: 'if', arms: [{ line: line.line, condition: rest, items: [] }] };
        this.items.push(opened);
        return !!this.branches.push({ choice: opened, column, isClosed: this.closed.has(line) });
      }
      case 'elif':
      case 'else': {
        const condition = word === 'elif' ? rest : /^if\s+(.+)/.exec(rest)?.[1];
        if (!choice?.arms.at(-1)!.condition || (!condition && (word === 'elif' || !/^:?$/.test(rest)))) return false;
        if (condition) this.note(line, 'human-text has no `@elif`. Here it is the branch that it looks like.');
        return !!choice.arms.push({ line: line.line, condition, items: [] });
      }
      case 'endif':
        if (choice) this.branches.pop();
        else this.note(line, 'This `@endif` closes nothing, and is left out.');
        return true;
      default:
        return false;
    }
  }

  private beginTask(line: Line, name: string, title: string): true {
    if (!name) this.note(line, 'This `@task` has no id, and was given one.');
    const task = {
      id: name || 'task',
      line: line.line,
      title: name ? title : line.rest,
      comments: this.comments,
      items: [],
    };
    this.script.tasks.push(task);
    this.task = { task, column: line.column };
    this.comments = [];
    this.branches = [];
    this.isInFence = false;
    return true;
  }

  private variable(line: Line): boolean {
    const [, name, written = ''] = /^([\p{ID_Continue}-]+)\s*(?:=([^]*))?$/u.exec(line.rest) ?? [];
    if (!name) return false;
    if (!isName(name)) this.note(line, `\`${name}\` is no valid name, and was given another.`);
    if (this.script.variables.has(name)) this.note(line, `\`${name}\` is declared again. The last value counts.`);
    this.script.variables.set(name, variableOf(written.trim(), line.line));
    return true;
  }
}
