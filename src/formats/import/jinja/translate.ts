// Jinja's tags, as text, values, conditions and loops. Includes and macros are written out where they are used.

import { resolvePath } from '../../../core/base/files.ts';
import type { Foreign } from '../importer.ts';
import { joined } from '../template/inline.ts';
import { constantOf, nothing, textNode, tight, turnsOf, type Node, type Value } from '../template/nodes.ts';
import type { Reading } from '../template/reading.ts';
import { roleChoices, withRoles } from '../template/roles.ts';
import { giveUp, Untranslatable } from '../template/typing.ts';
import { Expressions } from './expressions.ts';
import { translateLoop } from './loop.ts';
import { withOwnLines } from './own-lines.ts';
import { Operations, type Dialect } from '../template/operations.ts';
import { callOf, inOrder, nameOf, parseExpression, parseSet, type Expression, type Of } from './parse.ts';
import { Scope } from './scope.ts';
import { readTags, shown, type Block, type Part, type Tag } from './tags.ts';

const deepestInclude = 10;
/** Includes and macros that use each other twice over would fill any memory. */
const mostWrittenOut = 2_000_000;
const mostArms = 100;

export class Translator {
  private readonly on: Operations;
  private readonly lines = new Map<Node, number>();
  private readonly macros = new Map<string, Block['arms'][number]>();
  /** The `{% block %}`s of the templates that extend the one being read. */
  private readonly blocks = new Map<string, Part[]>();
  /** The includes and macros that are being written out. */
  private readonly within: string[] = [];
  private allowance = mostWrittenOut;
  /** In the file itself. All that an include brings is on the line of its tag. */
  private line = 1;
  private lineIn = (line: number): number => line;

  constructor(
    private readonly reading: Reading,
    dialect: Dialect,
    private readonly files: Foreign['files'],
  ) {
    this.on = new Operations(reading, dialect, (message) => reading.notes.once(this.line, message));
  }

  /** `lineIn` gives the line of the file for one of the template. */
  template(text: string, lineIn = this.lineIn): Node[] {
    this.lineIn = lineIn;
    return this.file(text, new Scope(this.reading));
  }

  /** The same, divided into messages at its role lines. */
  messages(text: string, lineIn?: (line: number) => number): Node[] {
    return withRoles(this.template(text, lineIn), this.reading.notes, (node) => this.lines.get(node) ?? this.line);
  }

  private tell(message: string): void {
    const where = this.within.at(-1);
    this.reading.notes.add(this.line, where ? `In \`${where}\`: ${message}` : message);
  }

  private goTo(line: number): void {
    if (!this.within.length) this.line = this.lineIn(line);
  }

  private file(text: string, scope: Scope): Node[] {
    const parts = readTags(text, (line, message) => {
      this.goTo(line);
      this.reading.losses++;
      this.tell(message);
    });
    const parent = parts.find((part): part is Tag => part.kind === 'statement' && part.word === 'extends');
    if (!parent) return this.parts(parts, scope);
    const sendsNothing = (part: Part): boolean =>
      part.kind === 'block'
        ? /^(macro|set)$/.test(part.arms[0]!.tag.word)
        : part.kind === 'statement' && /^(set|from|import)$/.test(part.word);
    for (const part of parts) {
      const [arm] = part.kind === 'block' ? part.arms : [];
      if (arm?.tag.word === 'block' && !this.blocks.has(arm.tag.code)) this.blocks.set(arm.tag.code, arm.body);
    }
    this.parts(parts.filter(sendsNothing), scope);
    this.goTo(parent.line);
    return this.attempt(parent, () => this.include(parent.code, scope)) ?? this.parts(parts, scope);
  }

  private attempt<T>(tag: Tag, work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Untranslatable)) throw thrown;
      this.goTo(tag.line);
      this.reading.losses++;
      this.tell(`${shown(tag)} ${thrown.reason}, so it is kept as text.`);
      return undefined;
    }
  }

  private parts(parts: readonly Part[], scope: Scope): Node[] {
    const nodes = parts.flatMap((part) => {
      this.goTo((part.kind === 'block' ? part.arms[0]!.tag : part).line);
      const { line } = this;
      if (this.within.length) this.allowance -= 20 + (part.kind === 'text' ? part.text.length : 0);
      const made = this.part(part, scope);
      for (const node of made) if (!this.lines.has(node)) this.lines.set(node, line);
      return made;
    });
    return withOwnLines(nodes.filter((node) => node.kind !== 'text' || node.text));
  }

  private part(part: Part, scope: Scope): Node[] {
    if (part.kind === 'text') return [textNode(part.text)];
    if (part.kind === 'comment') return [{ kind: 'comment', text: part.code }];
    if (part.kind !== 'block')
      return (
        this.attempt(part, () => (part.kind === 'output' ? this.output(part, scope) : this.statement(part, scope))) ?? [
          textNode(part.written),
        ]
      );
    const asText = (): Node[] => [
      ...part.arms.flatMap(({ tag, body }) => [textNode(`${tag.written}\n`), ...this.parts(body, scope.within())]),
      textNode(part.end ? `${part.end.written}\n` : ''),
    ];
    return this.attempt(part.arms[0]!.tag, () => this.block(part, scope)) ?? asText();
  }

  private expressions(scope: Scope): Expressions {
    const call = (node: Of<'CallExpression'>): Value | undefined => {
      const nodes = this.macro(node, scope);
      return nodes && this.textOf(nodes);
    };
    return new Expressions(this.on, { named: (name) => scope.get(name), loop: scope.loop, call });
  }

  private textOf(nodes: readonly Node[]): Value {
    const { code, isLoose } = joined(nodes);
    return this.reading.typing.value(code, { isLoose });
  }

  private printed(value: Value, written?: string): Node[] {
    if (typeof value.constant === 'string') return [textNode(value.constant)];
    return value === nothing ? [] : [{ kind: 'value', value: this.on.printed(value), written }];
  }

  private output({ code }: Tag, scope: Scope): Node[] {
    const node = parseExpression(code);
    return (
      (node.type === 'CallExpression' && this.macro(node, scope)) ||
      this.printed(this.expressions(scope).value(node), code)
    );
  }

  private statement({ word, code }: Tag, scope: Scope): Node[] {
    if (word === 'include') return this.include(code, scope.within());
    if (word === 'thread') return this.thread(code, scope);
    if (word === 'from' || word === 'import') return this.importMacros(word, code, scope);
    if (word !== 'set') return giveUp(/^(end|el)/.test(word) ? 'belongs to no block' : 'has no counterpart here');
    const { assignee, value } = parseSet(code);
    this.assign(nameOf(assignee), this.expressions(scope).value(value), scope);
    return [];
  }

  /** No tag of Jinja's: the importer of Prompty writes it for a line that stands for earlier turns. */
  private thread(name: string, scope: Scope): Node[] {
    const { inputs } = this.reading;
    const list = this.expressions(scope).value(parseExpression(name));
    this.on.requireList(list);
    const item = inputs.local('message');
    inputs.release(item);
    this.tell(`The earlier turns are the input \`${name}\`, a list of \`{ role, content }\`.`);
    return [turnsOf(list, item, 'content', roleChoices, this.line)];
  }

  private assign(name: string | undefined, value: Value, scope: Scope): void {
    if (name && !this.on.isPython && scope.isSetOutsideLoop(name)) giveUp('changes a name from outside its loop');
    scope.set(name ?? giveUp('sets something other than one name'), value);
  }

  private writtenOut(name: string, work: () => Node[]): Node[] {
    if (this.within.includes(name)) giveUp('is used within itself');
    if (this.within.length >= deepestInclude || this.allowance < 0) giveUp('would make the prompt too long');
    this.within.push(name);
    try {
      return work();
    } finally {
      this.within.pop();
    }
  }

  private include(code: string, scope: Scope): Node[] {
    const [, , name, rest] =
      /^(["'])([^"']+)\1\s*(ignore missing)?\s*(?:with context)?$/.exec(code) ?? giveUp('does not name one file');
    const beside = resolvePath(this.within.at(-1) ?? '_', name!);
    const path = [name!, beside, name!.replace(/.*\//, '')].find((each) => this.files.read(each) !== undefined);
    if (!path && rest) return (this.tell(`\`${name}\` is not beside this file, so nothing is included.`), []);
    const text = (path && this.files.read(path)) ?? giveUp(`needs the file \`${name}\`, which is not beside this one`);
    this.reading.notes.once(this.line, `\`${name}\` is written out where it is used.`);
    this.allowance -= text.length;
    return this.writtenOut(path!, () => this.file(this.on.isPython ? text.replace(/\n$/, '') : text, scope));
  }

  private importMacros(word: string, code: string, scope: Scope): Node[] {
    const form =
      word === 'from' ? /^(\S+) import \w+(?:, ?\w+)*(?: with context)?$/ : /^(\S+) as (\w+)(?: with context)?$/;
    const [, file, prefix] = form.exec(code) ?? giveUp('has no counterpart here');
    this.include(file!, scope.within());
    for (const [name, macro] of prefix ? [...this.macros] : [])
      if (!name.includes('.')) this.macros.set(`${prefix}.${name}`, macro);
    return [];
  }

  private macro({ callee, args }: Of<'CallExpression'>, scope: Scope): Node[] | undefined {
    const name =
      callee.type === 'MemberExpression' ? `${nameOf(callee.object)}.${nameOf(callee.property)}` : nameOf(callee);
    const macro = this.macros.get(name ?? '');
    if (!macro) return undefined;
    const parameters = callOf(parseExpression(macro.tag.code)).args.map((node): [string, Expression?] =>
      node.type === 'KeywordArgumentExpression' ? [node.key.value, node.value] : [callOf(node).name],
    );
    const given = inOrder(
      args,
      parameters.map(([key]) => key),
    );
    const inner = scope.top.within();
    for (const [index, [key, fallback]] of parameters.entries()) {
      const argument = given[index];
      inner.set(
        key,
        argument
          ? this.expressions(scope).value(argument)
          : fallback
            ? this.expressions(inner).value(fallback)
            : nothing,
      );
    }
    this.reading.notes.once(this.line, `The macro \`${name}\` is written out where it is used.`);
    return this.writtenOut(name!, () => this.parts(macro.body, inner));
  }

  private block({ arms }: Block, scope: Scope): Node[] {
    const { tag, body } = arms[0]!;
    const inner = scope.within();
    switch (tag.word) {
      case 'if':
        return arms.length > mostArms ? giveUp('has too many branches') : this.condition(arms, scope);
      case 'for':
        return translateLoop(arms, scope, {
          on: this.on,
          line: this.line,
          expressions: (within) => this.expressions(within),
          parts: (parts, within) => this.parts(parts, within),
        });
      case 'raw':
      case 'verbatim':
      case 'generation':
        return this.parts(body, scope);
      case 'block':
        return this.blocks.has(tag.code)
          ? this.writtenOut(tag.code, () => this.parts(this.blocks.get(tag.code)!, inner))
          : this.parts(body, inner);
      case 'macro':
        this.macros.set(callOf(parseExpression(tag.code)).name, arms[0]!);
        return [];
      case 'set':
        this.assign(nameOf(parseExpression(tag.code)), this.textOf(this.parts(body, inner)), scope);
        return [];
      case 'with':
        for (const node of callOf(parseExpression(`names(${tag.code})`)).args)
          if (node.type === 'KeywordArgumentExpression')
            inner.set(node.key.value, this.expressions(scope).value(node.value));
        return this.parts(body, inner);
      case 'filter': {
        const filter = parseExpression(tag.code);
        // Tried first, so that a filter that is refused does not have its block read twice.
        this.expressions(scope).filtered(constantOf(''), filter);
        return [
          ...this.printed(this.expressions(scope).filtered(this.textOf(this.parts(body, inner)), filter)),
          textNode(/\n$/.test(tag.before.text) ? '\n' : ''),
        ];
      }
      default:
        return giveUp('has no counterpart here');
    }
  }

  private condition(arms: Block['arms'], scope: Scope): Node[] {
    const [{ tag, body }, ...others] = arms as [Block['arms'][number], ...Block['arms']];
    if (tag.word === 'else') return this.parts(body, scope);
    this.goTo(tag.line);
    const { line } = this;
    const test = this.expressions(scope).test(parseExpression(tag.code));
    const scopes = [scope.within(), scope.within()] as const;
    // The rest comes first, so that nothing is read twice if one of its tests is refused.
    const otherwise = others.length ? this.condition(others, scopes[1]) : [];
    const then = this.parts(body, scopes[0]);
    const asBool: Value = { ...test, type: { kind: 'bool' }, input: undefined };
    scope.merge(...scopes, (one, other) => this.on.choice(asBool, one, other));
    if (!then.length && !otherwise.length) return [];
    // Within a line, this test opens a `? :` of its own.
    const code = test.code.includes(' ? ') ? tight(test) : test.code;
    return [{ kind: 'if', test: { ...test, code }, then, otherwise, line }];
  }
}
