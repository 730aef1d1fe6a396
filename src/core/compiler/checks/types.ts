import { own } from '../../base/json.ts';
import { nearest } from '../../base/suggest.ts';
import { checkExpression } from '../../expression/check.ts';
import { expectKind, reportDuplicates, suggest } from '../../expression/context.ts';
import type { ChoiceSyntax, DirectiveNode, FieldSyntax, TypeSyntax, Word } from '../../syntax/ast.ts';
import { builtinTypes, schemaType, typeConstructors } from '../../types/builtin.ts';
import { describeKinds } from '../../types/kinds.ts';
import { alternatives, anyType, isMedia, type Type } from '../../types/type.ts';
import type { Checker } from './checker.ts';
import { resolveSchema } from './schema.ts';

/** What other languages call our types, where the spelling is no guide. */
const synonyms: Record<string, string> = {
  str: 'string',
  text: 'string',
  integer: 'int',
  float: 'number',
  double: 'number',
  boolean: 'bool',
  list: 'string[]',
  array: 'string[]',
  object: '{ [string]: any }',
};

/** Fills the checker's table of types. They may name each other in any order. */
export function declareTypes(nodes: readonly DirectiveNode[], checker: Checker): void {
  const { reporter, types } = checker;
  const declarations = nodes.flatMap((node) => {
    const read = reporter.full ? undefined : checker.argumentsOf('type', node);
    const name = read?.name ?? checker.salvageName(node.args);
    if (!name) return [];
    const taken = name.text in types || Object.hasOwn(builtinTypes, name.text) || /^(true|false)$/.test(name.text);
    if (taken) reporter.report('duplicate-name', name, name.text);
    else types[name.text] = anyType;
    checker.onSight?.({ kind: 'type', ...name, declares: true });
    return read ? [{ node, taken, ...read }] : [];
  });

  for (const { node, taken, name, type } of declarations) {
    if (type && node.block.length) reporter.report('unexpected-block', node, `@type ${name.text} = …`);
    const resolved = type ? resolveType(type, checker) : resolveBlock(node, name, checker);
    if (!taken) types[name.text] = resolved;
  }
  const circular = circularNames(types);
  for (const { name } of declarations.filter(({ name }) => circular.has(name.text))) {
    reporter.report('circular-type', name, name.text);
    types[name.text] = anyType;
  }
}

/** At least one name of each cycle that passes through no list, map or object. */
function circularNames(types: Record<string, Type>): Set<string> {
  const direct = (type: Type): string[] =>
    type.kind === 'named' ? [type.name] : type.kind === 'union' ? type.options.flatMap(direct) : [];
  const circular = new Set<string>();
  const state = new Map<string, 'open' | 'done'>();
  const path: { name?: string; next: string[] }[] = [{ next: Object.keys(types).reverse() }];
  while (path.length) {
    const top = path.at(-1)!;
    const name = top.next.pop();
    if (name === undefined) {
      path.pop();
      if (top.name !== undefined) state.set(top.name, 'done');
    } else if (state.get(name) === 'open') {
      circular.add(name);
    } else if (!state.has(name)) {
      state.set(name, 'open');
      path.push({ name, next: direct(types[name]!) });
    }
  }
  return circular;
}

function resolveBlock(node: DirectiveNode, name: Word, checker: Checker): Type {
  const { reporter } = checker;
  const fields: FieldSyntax[] = [];
  const choices: ChoiceSyntax[] = [];
  const lines: number[] = [];
  const sound = checker.passes(() => {
    for (const item of node.block) {
      if (item.kind === 'directive') {
        reporter.report('misplaced-directive', item, `@${item.name}`, 'in the block of `@type`');
      }
      const line =
        item.kind === 'field' && !reporter.full ? checker.read('field', item, 'name: type "help"') : undefined;
      if (line) lines.push(item.line);
      if (line?.kind === 'field') fields.push(line);
      else if (line) choices.push(line);
    }
  });
  if (!node.block.length) reporter.report('empty-type', name, name.text);
  if (fields.length && choices.length) reporter.report('mixed-type-block', choices[0]!.name);
  reportDuplicates(
    choices.map((choice) => choice.name),
    reporter,
  );

  const object = resolveObject(fields, checker);
  if (!sound || !!fields.length === !!choices.length) return anyType;
  const options = choices.map(({ name, help }): Type => ({ kind: 'literal', value: name.text, ...(help && { help }) }));
  const parts = object.kind === 'object' && fields.length ? object.fields : options;
  parts.forEach((part, index) => checker.lines.set(part, lines[index]!));
  return fields.length ? object : { kind: 'union', options };
}

function resolveObject(fields: readonly FieldSyntax[], checker: Checker): Type {
  reportDuplicates(
    fields.map((field) => field.name),
    checker.reporter,
  );
  return {
    kind: 'object',
    fields: fields.map(({ name, optional, type, help }) => ({
      name: name.text,
      optional,
      type: resolveType(type, checker),
      ...(help && { help }),
    })),
  };
}

/** A `whole` type is all of an `@output`. */
export function resolveType(node: TypeSyntax, checker: Checker, whole = false): Type {
  switch (node.kind) {
    case 'name':
      return resolveName({ from: node.from, to: node.to, text: node.name }, checker, whole);
    case 'literal':
      return { kind: 'literal', value: node.value };
    case 'union':
      return { kind: 'union', options: node.options.map((option) => resolveType(option, checker)) };
    case 'list':
      return { kind: 'list', item: resolveType(node.item, checker) };
    case 'object':
      return resolveObject(node.fields, checker);
    case 'map':
      if (node.key.text !== 'string') checker.reporter.report('bad-map-key', node.key);
      return { kind: 'map', value: resolveType(node.value, checker) };
    case 'call':
      return resolveCall(node, checker);
  }
}

function resolveName(word: Word, checker: Checker, whole: boolean): Type {
  const { reporter, types, onSight } = checker;
  const name = word.text;
  onSight?.({ kind: 'type', ...word, whole });
  if (name in types) return { kind: 'named', name };
  if (name === 'true' || name === 'false') return { kind: 'literal', value: name === 'true' };
  const builtin = own(builtinTypes, name);
  checker.takesDocuments ||= name === 'document' || (!!builtin && isMedia(builtin.type));
  if (name === 'term')
    checker.deferred.push(() => checker.scoped?.vocabulary.terms.length || reporter.report('no-lexicon', word));
  if (builtin) return builtin.type;

  const constructor = own(typeConstructors, name);
  if (constructor) reporter.report('type-needs-argument', word, constructor.usage);
  else if (name === 'schema') reporter.report('missing-arguments', word, schemaType.usage);
  else if (!reporter.full) {
    const near =
      own(synonyms, name.toLowerCase()) ?? nearest(name, [...Object.keys(types), ...Object.keys(builtinTypes)]);
    suggest(reporter.report('unknown-type', word, name, near), near);
  }
  return anyType;
}

function resolveCall({ name, argument }: Extract<TypeSyntax, { kind: 'call' }>, checker: Checker): Type {
  const { reporter } = checker;
  checker.onSight?.({ kind: 'type', ...name });
  if (name.text === 'schema') return resolveSchema(argument, checker);
  const constructor = own(typeConstructors, name.text);
  if (!constructor) {
    const near = nearest(name.text, Object.keys(typeConstructors));
    suggest(reporter.report('unknown-type', name, name.text, near), near);
    return anyType;
  }
  const isOutput = argument.kind === 'member' && argument.property.text === 'output';
  const root = isOutput ? argument.object : argument;
  if (root.kind !== 'name' || (isOutput && !checker.hasTasks)) {
    reporter.report('type-needs-argument', argument, constructor.usage);
    return anyType;
  }
  checker.deferred.push(() => {
    // To be quoted from, a value must also be sent.
    const scope = checker.localScopes.find((local) => local.get(root.name)) ?? checker.scope;
    const declared = scope.get(root.name);
    const wasUsed = declared?.used;
    const type = checkExpression(argument, scope, checker);
    expectKind(argument, type, constructor.takes, checker);
    if (alternatives(type, checker.types).some(({ kind }) => kind === 'image'))
      reporter.report('wrong-type', argument, `\`${root.name}\``, describeKinds(constructor.takes), 'an image');
    if (isOutput && declared && declared.kind !== 'task')
      reporter.report('type-needs-argument', argument, constructor.usage);
    if (declared && constructor.kind === 'quote') declared.used = wasUsed;
  });
  return { kind: constructor.kind, source: isOutput ? `${root.name}.output` : root.name };
}
