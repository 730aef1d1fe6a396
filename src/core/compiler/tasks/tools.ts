import { nearest } from '../../base/suggest.ts';
import { builtinTools, type ToolSpec } from '../../directives/tools.ts';
import { reportDuplicates, suggest } from '../../expression/context.ts';
import type { DirectiveNode, Word } from '../../syntax/ast.ts';
import { isName } from '../../syntax/words.ts';
import { toSchema } from '../../types/to-schema.ts';
import type { Checker, Visitor } from '../checks/checker.ts';
import { checkInput } from '../checks/inputs.ts';

/** What every provider takes for the name of a function. */
const portableName = /^[A-Za-z_]\w{0,63}$/;

/** Fills the catalogue. A tool that the file declares takes the place of any other of its name. */
export function declareTools(nodes: readonly DirectiveNode[], checker: Checker): void {
  const { tools, reporter } = checker;
  for (const spec of [...(checker.options.tools ?? []), ...builtinTools]) tools.set(spec.name, spec);
  for (const node of nodes.filter(({ name, block }) => name === 'tool' && block.length)) {
    const name = checker.text(node.args);
    const spec = declaredTool(name, node, checker);
    const earlier = tools.get(name);
    // Two tasks may well describe one tool alike.
    if (earlier?.origin === 'declared' && JSON.stringify(earlier) !== JSON.stringify(spec))
      reporter.report('duplicate-name', node.args, name);
    else tools.set(name, spec);
  }
}

function declaredTool(name: string, { block }: DirectiveNode, checker: Checker): ToolSpec {
  const inputs = block.flatMap((item) => {
    if (item.kind !== 'directive') return [];
    if (item.name === 'input') return checkInput(item, checker) ?? [];
    checker.reporter.report('misplaced-directive', item, `@${item.name}`, 'in the block of `@tool`');
    return [];
  });
  reportDuplicates(
    inputs.map((input) => ({ ...input, text: input.name })),
    checker.reporter,
  );
  const fields = inputs.map(({ name, type, required, help }) => ({ name, type, optional: !required, help }));
  const parameters = toSchema({ kind: 'object', fields }, checker.types);
  const properties = parameters.properties as Record<string, object>;
  for (const input of inputs) {
    if (input.default !== undefined) properties[input.name] = { ...properties[input.name], default: input.default };
  }
  const description = block.flatMap((item) => (item.kind === 'text' ? checker.text(item) : [])).join('\n');
  return { name, description, parameters, origin: 'declared' };
}

/** The tool of this name. Gives nothing if it had to report a mistake. */
export function useTool(name: Word, checker: Checker): ToolSpec | undefined {
  const spec = checker.tools.get(name.text);
  if (spec) checker.usedTools.add(spec.name);
  else {
    const near = nearest(name.text, checker.tools.keys());
    suggest(checker.reporter.report('unknown-tool', name, name.text, near), near);
  }
  return spec;
}

export const visitTool: Visitor = (node, { checker, task }) => {
  const text = checker.text(node.args);
  if (!text) return void checker.reporter.report('missing-arguments', node, '@tool name');
  if (!portableName.test(text)) {
    const usage = '@tool name';
    return void (/\s/.test(text) && isName(text.split(/\s/)[0]!)
      ? checker.reporter.report('syntax', node.args, text.split(/\s+/)[1], usage)
      : checker.reporter.report('bad-name', node.args, text));
  }
  if (!useTool({ ...node.args, text }, checker)) return undefined;
  task?.tools.push(text);
  return { kind: 'tool', name: text };
};
