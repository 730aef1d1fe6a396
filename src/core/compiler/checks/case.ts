import { Names } from '../../expression/scope.ts';
import type { Binding } from '../../syntax/ast.ts';
import { labelOf } from '../../syntax/text.ts';
import { anyType } from '../../types/type.ts';
import { bindingValue, checkBindings } from './bindings.ts';
import type { Checker, Visitor } from './checker.ts';
import { checkCondition, scopeWith } from './contract.ts';

export const visitCase: Visitor = (node, { checker, scope }, checkBlock) => {
  const { reporter } = checker;
  const title = labelOf(checker.text(node.args));
  if (!title) reporter.report('untitled-case', node);
  const text = node.block.find((item) => item.kind === 'text');
  if (text) reporter.report('unexpected-text', text, '@case');

  const bindings = node.block.filter((item) => item.kind === 'binding');
  const isReply = ({ name }: Binding): boolean => name === 'output' && !checker.inputs.has(name);
  const inputs = checkBindings(
    bindings.filter((binding) => !isReply(binding)),
    checker,
  );
  const reply = suppliedReply(bindings.filter(isReply), checker);
  const { steps } = checkBlock(
    node.block.filter((item) => item.kind === 'directive'),
    { checker, scope: new Names(scope), place: 'case', owner: node, conditional: false },
  );
  checker.cases.push({
    title,
    line: node.line,
    inputs,
    reply,
    expectations: steps.filter((step) => step.kind === 'expect'),
  });
  return undefined;
};

/** A string is the reply's raw text, and any other value stands for its JSON. */
function suppliedReply([first, second]: Binding[], checker: Checker): string | undefined {
  if (second) checker.reporter.report('duplicate-binding', second, 'output');
  const value = first && bindingValue(first, checker);
  return value === undefined || typeof value === 'string' ? value : JSON.stringify(value, null, 2);
}

export const visitExpect: Visitor = (node, { checker, scope }) => {
  const rule = checker.argumentsOf('rule', node);
  if (!rule) return undefined;
  const { test, code, message } = rule;
  const expectation = { kind: 'expect', line: node.line, text: message?.text ?? checker.text(node.args) } as const;
  if (test.kind === 'name' && test.name === 'fails' && !scope.get('fails')) {
    return { ...expectation, code: code?.text, readsReply: true };
  }
  if (code) checker.reporter.report('syntax', code, code.text, '@expect condition');
  const withCompiled = scope.get('compiled')
    ? scope
    : scopeWith(scope, 'compiled', anyType, 'The result of `compile()`.');
  const names = checkCondition(test, scopeWith(withCompiled, 'output', checker.output.type), checker);
  return names && { ...expectation, test, readsReply: names.includes('output') };
};
