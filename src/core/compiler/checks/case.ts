import { Names } from '../../expression/scope.ts';
import { labelOf } from '../../syntax/text.ts';
import { checkBindings } from './bindings.ts';
import type { Visitor } from './checker.ts';

export const visitCase: Visitor = (node, { checker, scope }, checkBlock) => {
  const { reporter } = checker;
  const title = labelOf(checker.text(node.args));
  if (!title) reporter.report('untitled-case', node);
  const text = node.block.find((item) => item.kind === 'text');
  if (text) reporter.report('unexpected-text', text, '@case');

  const inputs = checkBindings(
    node.block.filter((item) => item.kind === 'binding'),
    checker,
  );
  checkBlock(
    node.block.filter((item) => item.kind === 'directive'),
    { checker, scope: new Names(scope), place: 'case', owner: node, conditional: false },
  );
  checker.cases.push({ title, inputs });
  return undefined;
};
