// Handlebars' tree, as text, values, conditions, loops and turns. A partial is written out where it is used.

import { limits } from '../../../core/base/limits.ts';
import type { Role } from '../../../core/base/message.ts';
import { excerpt } from '../../../core/base/source.ts';
import { anyType, boolType, intType, listOf, stringType } from '../../../core/types/type.ts';
import type { Inputs } from '../template/inputs.ts';
import type { Notes, Tell } from '../template/notes.ts';
import { parseTemplate } from './parse.ts';
import {
  constantOf,
  negation,
  nothing,
  tight,
  turnsOf,
  valueOf,
  type Node,
  type RoleChoice,
  type Value,
} from '../template/nodes.ts';
import { Values, type Context, type Loop } from './values.ts';

type Call = Pick<hbs.AST.SubExpression, 'params' | 'loc'> & { path: hbs.AST.Expression; hash?: hbs.AST.Hash };

/** The template that is being read, and for a partial the line of the file that led to it. */
interface Place {
  lines: string[];
  partials: readonly string[];
  linesBefore: number;
  usedOn?: number;
  /** What `{{> @partial-block}}` gives. */
  block?: (context: Context) => Node[];
}

const roles: Record<string, Role> = { system: 'system', user: 'user', model: 'assistant', assistant: 'assistant' };
const roleChoices = (role: string): RoleChoice[] => [{ test: `${role} == "model"`, role: 'assistant' }];
const deepestPartial = 20;

const isPath = (node: hbs.AST.Node): node is hbs.AST.PathExpression => node.type === 'PathExpression';
const nameOf = (node: hbs.AST.Node): string => String((node as hbs.AST.PathExpression).original ?? '');

export class Translator {
  private readonly values: Values;
  private readonly parsed = new Map<string, { program: hbs.AST.Program; lines: string[] }>();
  private place: Place = { lines: [], partials: [], linesBefore: 0 };
  /** Partials that use each other twice over would fill any memory. */
  private allowance = limits.sourceCharacters;

  constructor(
    private readonly inputs: Inputs,
    private readonly readPartial: (name: string) => string | undefined,
    private readonly notes: Notes,
  ) {
    this.values = new Values(inputs);
  }

  file(template: string, linesBefore: number): Node[] {
    this.place = { lines: template.split('\n'), partials: [], linesBefore };
    const program = parseTemplate(template, (line, message) => this.notes.add(linesBefore + line, message));
    return this.program(program, { locals: new Map(), loops: [] });
  }

  private lineOf({ loc }: Pick<hbs.AST.Node, 'loc'>): number {
    return this.place.usedOn ?? this.place.linesBefore + loc.start.line;
  }

  private teller(node: Pick<hbs.AST.Node, 'loc'>): Tell {
    const partial = this.place.partials.at(-1);
    const where = partial ? `In the partial \`${partial}\`, line ${node.loc.start.line}: ` : '';
    const line = this.lineOf(node);
    return (message) => this.notes.add(line, where + message);
  }

  private written({ loc: { start, end } }: Pick<hbs.AST.Node, 'loc'>): string {
    const lines = this.place.lines.slice(start.line - 1, end.line);
    lines.push(lines.pop()!.slice(0, end.column));
    return lines.join('\n').slice(start.column);
  }

  private program(program: hbs.AST.Program | undefined, context: Context): Node[] {
    for (const statement of program?.body ?? []) {
      const { type, params, program: inner } = statement as hbs.AST.BlockStatement;
      if ((type as string) === 'DecoratorBlock' && params[0])
        this.parsed.set(nameOf(params[0]), { program: inner, lines: this.place.lines });
    }
    return (program?.body ?? []).flatMap((statement) => this.statement(statement, context));
  }

  private statement(node: hbs.AST.Statement, context: Context): Node[] {
    if (this.place.partials.length) this.allowance -= 10 + ((node as hbs.AST.ContentStatement).value?.length ?? 0);
    switch (node.type) {
      case 'ContentStatement':
        return [{ kind: 'text', text: (node as hbs.AST.ContentStatement).value }];
      case 'CommentStatement':
        return [{ kind: 'comment', text: (node as hbs.AST.CommentStatement).value }];
      case 'MustacheStatement':
        return this.mustache(node as hbs.AST.MustacheStatement, context);
      case 'BlockStatement':
        return this.block(node as hbs.AST.BlockStatement, context);
      case 'PartialStatement':
      case 'PartialBlockStatement':
        return this.partial(node as hbs.AST.PartialStatement, context);
      default:
        return node.type === 'DecoratorBlock' ? [] : this.asText(node, 'is a decorator, which Parlance has not');
    }
  }

  private asText(node: Pick<hbs.AST.Node, 'loc'>, why: string): Node[] {
    const text = this.written(node);
    this.teller(node)(`\`${excerpt(text)}\` ${why}, so it is kept as text.`);
    return [{ kind: 'text', text }];
  }

  private option(call: Pick<Call, 'hash'>, key: string): hbs.AST.Expression | undefined {
    return call.hash?.pairs.find((pair) => pair.key === key)?.value;
  }

  private value(node: hbs.AST.Expression | undefined, context: Context): Value {
    if (!node) return nothing;
    if (isPath(node)) return this.values.path(node, context, this.teller(node));
    if (node.type !== 'SubExpression') {
      const { value } = node as hbs.AST.StringLiteral;
      return value == null ? nothing : constantOf(value);
    }
    const call = node as hbs.AST.SubExpression;
    const found = this.helper(call, context);
    if (!found)
      this.teller(node)(`The helper \`${nameOf(call.path)}\` is your program's own, so it gives nothing here.`);
    return found ?? nothing;
  }

  private helper(call: Call, context: Context): Value | undefined {
    const name = nameOf(call.path);
    if (name !== 'json' && name !== 'lookup') return undefined;
    const [first = nothing, second = nothing] = call.params.map((param) => this.value(param, context));
    if (name === 'json') {
      const indent = this.option(call, 'indent');
      return { code: `json(${first.code}${indent ? `, ${this.value(indent, context).code}` : ''})`, type: stringType };
    }
    if (second.constant !== undefined) return this.values.field(first, String(second.constant), this.teller(call));
    return { code: `${tight(first)}${first.mayLack ? '?.' : ''}[${second.code}]`, type: anyType, mayLack: true };
  }

  private mustache(node: hbs.AST.MustacheStatement, context: Context): Node[] {
    const name = nameOf(node.path);
    const tell = this.teller(node);
    const line = this.lineOf(node);
    if (name === 'history') {
      const input = this.inputs.add('@history', 'history', {
        written: '{ role: "user" | "model", text: string }[]',
        default: [],
      });
      tell(`The earlier turns are the input \`${input.name}\`.`);
      return [
        turnsOf(valueOf(input), `${input.name}_turn`, 'text', roleChoices, line),
        { kind: 'role', role: 'assistant', line },
      ];
    }
    if (!node.params.length && !node.hash) {
      const path = isPath(node.path)
        ? node.path
        : { ...node.path, type: 'PathExpression', parts: [name], original: name, depth: 0 };
      return this.shown(this.value(path, context), tell);
    }
    if (name === 'role') {
      const value = this.value(node.params[0], context);
      const role =
        value.constant === undefined
          ? roleChoices(tight(value))
          : Object.hasOwn(roles, String(value.constant)) && roles[String(value.constant)];
      if (!role) tell(`Parlance has no role \`${value.constant}\`, so this is a turn of the user.`);
      return [{ kind: 'role', role: role || 'user', line }];
    }
    if (name === 'media') {
      const { input, code } = this.value(this.option(node, 'url'), context);
      if (!input || input.default !== undefined)
        return this.asText(node, 'is no input of its own, and only an input can be an image');
      input.written = /^audio\//.test(nameOf(this.option(node, 'contentType') ?? node)) ? 'audio' : 'image';
      tell(`\`${code}\` is an \`${input.written}\` input, which is a file of the workspace and not an address.`);
      return [{ kind: 'value', value: valueOf(input) }];
    }
    if (name === 'section' || name === 'log') {
      tell(`\`${excerpt(this.written(node))}\` sends no text of its own, and is only a comment here.`);
      return [{ kind: 'comment', text: this.written(node) }];
    }
    const value = this.helper(node, context);
    return value ? this.shown(value, tell) : this.asText(node, 'calls a helper of your own program');
  }

  /** As JavaScript prints it. */
  private shown(value: Value, tell: Tell): Node[] {
    if (value.constant !== undefined) return [{ kind: 'text', text: String(value.constant) }];
    const shape = this.values.shape(value);
    const isNested = (kind: string): boolean => kind === 'object' || kind === 'map';
    if (shape.kind === 'null') return [];
    if (
      isNested(shape.kind) ||
      (shape.kind === 'list' && isNested(this.values.shape({ code: '', type: shape.item }).kind))
    )
      tell(`\`${value.code}\` is sent as JSON, where Dotprompt sends \`[object Object]\`.`);
    else if (shape.kind === 'list')
      return [
        {
          kind: 'value',
          value: {
            ...value,
            code: `${tight(value)}${value.mayLack ? '?' : ''}.join(",")`,
            type: stringType,
            input: undefined,
          },
        },
      ];
    return [{ kind: 'value', value }];
  }

  private block(node: hbs.AST.BlockStatement, context: Context): Node[] {
    const name = nameOf(node.path);
    const isSection = !node.params.length;
    const [first = nothing, second = nothing] = (isSection ? [node.path] : node.params).map((param) =>
      this.value(param, context),
    );
    const choice = (test: Value, within = context): Node[] => {
      const [then, otherwise] = [this.program(node.program, within), this.program(node.inverse, context)];
      if (test.constant !== undefined || test === nothing) return test.constant ? then : otherwise;
      return [{ kind: 'if', test, then, otherwise, line: this.lineOf(node) }];
    };
    const { kind } = this.values.shape(first);
    if (isSection ? kind === 'list' : name === 'each') return this.loop(node, first, context);
    if (isSection && kind === 'any')
      this.teller(node)(`\`{{#${name}}}\` is read as a condition. For a list, it would have to be a loop.`);
    if (isSection ? /^(object|map)$/.test(kind) : name === 'with') {
      const value = first;
      const locals = new Map([
        ...context.locals,
        ...(node.program?.blockParams ?? []).map((local) => [local, value] as const),
      ]);
      const within = { value, outer: context, locals, loops: context.loops };
      return first.mayLack || kind !== 'object'
        ? choice(this.values.truth(first), within)
        : this.program(node.program, within);
    }
    const [, word, compares] = /^(if|unless)(Equals)?$/.exec(isSection ? 'if' : name) ?? [];
    if (!word) {
      this.teller(node)(
        `The helper \`${name}\` is your program's own. Its block is always sent here${node.inverse ? ', and its `else` never' : ''}.`,
      );
      return this.program(node.program, context);
    }
    const equality = (right: Value): Value => ({
      code: `${tight(first)} == ${tight(right)}`,
      type: boolType,
      isLoose: true,
    });
    let test = compares ? equality(second) : this.values.truth(first);
    if (compares && first.constant !== undefined && second.constant !== undefined)
      test = constantOf(first.constant === second.constant);
    else if (compares && this.values.neverEqual(first, second)) {
      this.teller(node)(`By the schema \`${test.code}\` never holds, so only the text for that outcome is kept.`);
      test = constantOf(false);
    }
    if (!compares && this.option(node, 'includeZero'))
      test = { ...equality(constantOf(0)), code: `${tight(test)} || ${tight(first)} == 0` };
    if (word === 'if') return choice(test);
    return choice(test.constant !== undefined || test === nothing ? constantOf(!test.constant) : negation(test));
  }

  private loop(node: hbs.AST.BlockStatement, over: Value, context: Context): Node[] {
    const shape = this.values.shape(over);
    const otherwise = this.program(node.inverse, context);
    if (!/^(list|object|map|any)$/.test(shape.kind)) {
      this.teller(node)(`\`${over.code}\` is no list, so this loop sends nothing.`);
      return otherwise;
    }
    const readsKey = (): boolean => /\{\{[^{}]*@key\b/.test(this.written(node));
    const isEntries = shape.kind === 'any' ? readsKey() : shape.kind !== 'list';
    if (shape.kind === 'any' && !isEntries && over.input && !over.input.schema && over.input.default === undefined)
      over.input.written = 'any[]';
    const list: Value = isEntries
      ? { code: `entries(${over.code}${over.mayLack ? ' ?? {}' : ''})`, type: listOf(anyType) }
      : { ...over, type: shape.kind === 'any' ? listOf(anyType) : over.type };

    const [itemName, indexName] = node.program?.blockParams ?? [];
    const singular = /\b(\w{3,}?)(?:(ies)|(?<![sui])s)$/.exec(over.code);
    const item = this.inputs.local(
      itemName ?? (isEntries ? 'entry' : singular ? singular[1] + (singular[2] ? 'y' : '') : 'item'),
    );
    let index: string | undefined;
    const key = isEntries ? { code: `${item}.key`, type: stringType } : undefined;
    // Taken now, since a loop within may be open when it is first read.
    const reserved = this.inputs.local((!key && indexName) || 'i');
    const loop: Loop = { list, item, key, index: () => (index = reserved) };
    const type = isEntries ? (shape.kind === 'map' ? shape.value : anyType) : this.values.itemOf(list);
    const value: Value = { code: isEntries ? `${item}.value` : item, type };
    const locals = new Map(context.locals);
    if (itemName) locals.set(itemName, value);
    if (indexName) locals.set(indexName, () => key ?? { code: loop.index(), type: intType });
    const body = this.program(node.program, { value, outer: context, locals, loops: [...context.loops, loop] });
    this.inputs.release(item);
    this.inputs.release(reserved);
    const line = this.lineOf(node);
    const then: Node[] = [{ kind: 'for', list, item, index, body, line }];
    return otherwise.length ? [{ kind: 'if', test: this.values.truth(list), then, otherwise, line }] : then;
  }

  private partial(node: hbs.AST.PartialStatement & { program?: hbs.AST.Program }, context: Context): Node[] {
    const name = nameOf(node.name);
    const outer = this.place;
    const at = (place: Place, work: () => Node[]): Node[] => {
      const before = this.place;
      this.place = place;
      const nodes = work();
      this.place = before;
      return nodes;
    };
    if (name === '@partial-block' && outer.block) return outer.block(context);
    if (outer.partials.includes(name)) return this.asText(node, 'is used within itself');
    if (outer.partials.length >= deepestPartial || this.allowance < 0)
      return this.asText(node, 'would make the prompt too long');
    const text = name && !this.parsed.has(name) ? this.readPartial(name) : undefined;
    const line = this.lineOf(node);
    if (text !== undefined) {
      const fault = (within: number, message: string): void =>
        this.notes.add(line, `In the partial \`${name}\`, line ${within}: ${message}`);
      this.parsed.set(name, { program: parseTemplate(text, fault), lines: text.split('\n') });
    }
    const found = this.parsed.get(name);
    if (!found && node.program) return this.program(node.program, context);
    if (!found)
      return this.asText(
        node,
        name ? `needs the file \`_${name}.prompt\`, which is not beside this one` : 'chooses its partial as it runs',
      );

    const given = new Map(node.params.length ? [] : context.given);
    for (const { key, value } of node.hash?.pairs ?? []) given.set(key, this.value(value, context));
    const isRoot = (param: hbs.AST.Expression): boolean =>
      nameOf(param) === '@root' || (!context.value && /^(this|\.)$/.test(nameOf(param)));
    const [param] = node.params;
    const value = !param ? context.value : isRoot(param) ? undefined : this.value(param, context);
    this.notes.once(line, `The partial \`${name}\` is written out where it is used.`);
    const block = node.program && ((within: Context) => at(outer, () => this.program(node.program, within)));
    const place = { lines: found.lines, partials: [...outer.partials, name], linesBefore: 0, usedOn: line, block };
    const nodes = at(place, () =>
      this.program(found.program, { value, given, locals: new Map(), loops: context.loops }),
    );
    return node.indent ? indented(nodes, node.indent) : nodes;
  }
}

/** A partial that has its line to itself is indented as that line is. */
function indented(nodes: readonly Node[], indent: string): Node[] {
  let isAtStart = true;
  const walk = (list: readonly Node[]): Node[] =>
    list.flatMap((node): Node[] => {
      if (node.kind === 'if') {
        const before = isAtStart;
        const otherwise = walk(node.otherwise);
        isAtStart = before;
        return [{ ...node, otherwise, then: walk(node.then) }];
      }
      if (node.kind === 'for') return [{ ...node, body: walk(node.body) }];
      if (node.kind !== 'value' && (node.kind !== 'text' || !node.text)) return [node];
      const start: Node[] = isAtStart ? [{ kind: 'text', text: indent }] : [];
      isAtStart = node.kind === 'text' && node.text.endsWith('\n');
      return [
        ...start,
        node.kind === 'text' ? { ...node, text: node.text.replace(/\n(?=[^])/g, `\n${indent}`) } : node,
      ];
    });
  return walk(nodes);
}
