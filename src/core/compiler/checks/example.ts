import { Names } from '../../expression/scope.ts';
import type { DirectiveNode, Item } from '../../syntax/ast.ts';
import { holdsTurn, isContent } from '../../syntax/lines.ts';
import { labelOf } from '../../syntax/text.ts';
import { checkBindings } from './bindings.ts';
import type { Checker, Visitor } from './checker.ts';

export const visitExample: Visitor = (node, { checker, scope }, checkBlock) => {
  const bindings = node.block.filter((item) => item.kind === 'binding');
  reportShape(node, checker);
  const inputs = bindings.length ? checkBindings(bindings, checker) : undefined;
  const body = checkBlock(node.block, {
    checker,
    scope: new Names(scope),
    place: 'example',
    owner: node,
    conditional: false,
  });
  const label = checker.text(node.args);
  const { from, to, line } = node;
  return { kind: 'example', from, to, line, label: labelOf(label), inputs, body };
};

function holdsReply(items: readonly Item[]): boolean {
  return items.some((item) => item.kind === 'directive' && (item.name === 'assistant' || holdsReply(item.block)));
}

function reportShape(node: DirectiveNode, { reporter, inputs }: Checker): void {
  const first = node.block.find(isContent);
  const setsInputs =
    node.bindingsReadAsText?.every(({ name }) => inputs.has(name)) && node.bindingsReadAsText[0]!.line === first?.line;
  if (!first) reporter.report('missing-block', node, '@example');
  else if (setsInputs || (holdsTurn(node.block) && !holdsReply(node.block)))
    reporter.report('example-needs-reply', node);
  else if (
    first.kind === 'directive' &&
    first.name === 'assistant' &&
    !node.block.some(({ kind }) => kind === 'binding')
  ) {
    reporter.report('example-needs-question', node);
  }
}
