import { isObject } from '../../core/base/json.ts';
import type { Problem } from '../../core/base/problem.ts';
import { Reporter } from '../../core/base/reporter.ts';
import { check } from '../../core/compiler/check.ts';
import { isContent, readLines } from '../../core/syntax/lines.ts';
import type { Assignment } from './assignment.ts';
import * as said from './problems.ts';
import { sourceBlocks, type Drafted } from './read-files.ts';

/** A tool alone is no prompt. */
const bareRequest = '{{request}}\n';

/** Takes a reply's `@tool`s, and puts them into the file. The rest of it is never in a model's hands. */
export function readTool(reply: string, { path, source = '', request }: Assignment): Drafted {
  const found = sourceBlocks(reply);
  if ('code' in found) return { files: [], problems: [found], warnings: [] };
  const block = found.blocks.map(({ content }) => content.trim()).join('\n\n');
  const items = readLines(block, new Reporter()).filter(isContent);
  const tools = check(block).tools.filter(({ origin }) => origin === 'declared');
  const isOnlyTools = items.every(
    (item) => item.kind === 'directive' && (item.name === 'type' || (item.name === 'tool' && item.block.length > 0)),
  );
  if (!isOnlyTools || !items.some((item) => item.kind === 'directive' && item.name === 'tool'))
    return { files: [], problems: [said.notOnlyTools()], warnings: [] };

  const help = request.toLowerCase();
  const isNamed = (name: string): boolean =>
    name
      .split(/_|(?<=[a-z])(?=[A-Z])/)
      .some((word) => word !== '' && help.includes(word.toLowerCase().replace(/(?<=..)(ies|s)$/, '')));
  const warnings = tools.flatMap(({ name: tool, parameters: { properties } }): Problem[] =>
    Object.keys(isObject(properties) ? properties : {}).flatMap((name) =>
      isNamed(name) ? [] : said.inventedOption(tool, name),
    ),
  );
  // The comment that a file opens with is its summary.
  const [opening] = /^(?:@#.*\n)*/.exec(source)!;
  const rest = source.slice(opening.length).replace(/^\s*\n/, '');
  return {
    files: [{ path, content: `${opening}${block}\n\n${rest.trim() ? rest : bareRequest}` }],
    problems: tools.flatMap(({ name, description }) => (description.trim() ? [] : said.noDescription(name))),
    warnings,
  };
}
