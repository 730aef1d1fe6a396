import { directiveHelp } from '../../src/core/directives/help.ts';
import { directives } from '../../src/core/directives/table.ts';
import { usageOf } from '../../src/core/expression/builtin.ts';
import { functions } from '../../src/core/expression/functions.ts';
import { methods, regexMethods } from '../../src/core/expression/methods.ts';
import { builtinTypes, schemaType, typeConstructors } from '../../src/core/types/builtin.ts';
import { outputForms } from '../../src/core/types/output.ts';

const table = (rows: string[][]) =>
  [
    '| Name | Meaning |',
    '| --- | --- |',
    ...rows.map(([name, help]) => `| \`${name}\` | ${help.replaceAll('|', '\\|')} |`),
  ].join('\n');
const named = (rows) => table(Object.entries(rows).map(([name, { usage = name, help }]) => [usage, help]));
const callable = (rows) => table(Object.entries(rows).map(([name, row]) => [usageOf(name, row), row.help]));

/** The text of `docs/reference.md`. */
export function reference() {
  const all = Object.entries(directives);
  const groups = [...new Set(all.map(([, { group }]) => group))].flatMap((title) => [
    `## ${title}`,
    ...all
      .filter(([, { group }]) => group === title)
      .flatMap(([name, { usage }]) => [
        `### \`${`@${name} ${usage}`.trim()}\``,
        directiveHelp[name].help,
        `\`\`\`parl\n${directiveHelp[name].example}\n\`\`\``,
      ]),
  ]);
  return `${[
    '# The language',
    '<!-- Made from the tables in the code by `npm run docs`. -->',
    'Some examples use this template, this prompt, this table, and a global lexicon that has the domain `bakery`:',
    '```parl house-style.parl\n@style Warm and plain.\n```',
    '```parl couplet.parl\nWrite two lines on {{topic}}.\n```',
    '```csv opposites.csv\nword,expected\ntall,short\n```',
    '```md library/LEXICON.md\n## Domain: bakery\n\n**Levain**: Flour and water, fermented for one bake.\n```',
    ...groups.map((part) => (part === '## Types' ? '## Naming types' : part)),
    '## Types',
    named({ ...builtinTypes, ...typeConstructors, schema: schemaType }),
    'Only as a whole `@output`:',
    named(outputForms),
    '## Functions',
    callable(functions),
    ...Object.entries({
      text: methods.string,
      lists: methods.list,
      numbers: methods.number,
      'regular expressions': regexMethods,
    }).flatMap(([kind, rows]) => [`## Methods of ${kind}`, callable(rows)]),
  ].join('\n\n')}\n`;
}
