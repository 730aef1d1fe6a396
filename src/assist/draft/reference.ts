// The language as a model is told it. Each list is made from the table that the compiler itself reads.

import { isPromptPath, libraryFolder, noFiles, relativePath } from '../../core/base/files.ts';
import { isObject, type Json, type JsonObject } from '../../core/base/json.ts';
import { excerpt } from '../../core/base/source.ts';
import { check, type CheckOptions } from '../../core/compiler/check.ts';
import { describeTerm } from '../../core/compiler/rendering/terms.ts';
import type { Directive, Group } from '../../core/directives/directive.ts';
import { directiveHelp } from '../../core/directives/help.ts';
import { directives, type DirectiveName } from '../../core/directives/table.ts';
import { usageOf } from '../../core/expression/builtin.ts';
import { functions } from '../../core/expression/functions.ts';
import { methods } from '../../core/expression/methods.ts';
import { summaryOf, templatesInReach } from '../../core/services/templates.ts';
import { toolsInReach } from '../../core/services/workspace-words.ts';
import { builtinTypes, typeConstructors } from '../../core/types/builtin.ts';
import { outputForms } from '../../core/types/output.ts';

/** Their names say enough, and a modest model has little room. */
const namedOnly: Group[] = ['Code brief', 'Model', 'Vocabulary', 'Size'];

/** A workspace or a server may have hundreds. Those that the request mentions come first. */
const most = { tools: 40, templates: 40, files: 30, terms: 50 };
const longestRemark = 160;

export function referenceFor(request: string, options: CheckOptions & { path: string }): JsonObject {
  const { path, files = noFiles } = options;
  const said = request.toLowerCase();
  const chosen = <Item>(items: Item[], limit: number, namesOf: (item: Item) => string[]): Item[] => {
    const mentioned = new Set(items.filter((item) => namesOf(item).some((name) => said.includes(name.toLowerCase()))));
    return [...new Set([...mentioned, ...items])].slice(0, limit);
  };
  // As prose, the request brings in the domains that the prompt will have.
  const terms = check(request.replace(/[@{]/g, ' '), options).scoped?.vocabulary.terms ?? [];
  const documents = files.list().filter((each) => !isPromptPath(each) && !each.startsWith(libraryFolder));
  return {
    directives: directiveLines(),
    types: [
      ...Object.entries({ ...builtinTypes, ...typeConstructors }).map(
        ([name, row]) => `${'usage' in row ? row.usage : name}: ${row.help}`,
      ),
      `Only as a whole @output: ${Object.keys(outputForms).join(', ')}`,
    ],
    functions: [
      `Functions: ${Object.entries(functions)
        .map(([name, row]) => usageOf(name, row))
        .join(', ')}`,
      `Of text: length, ${Object.keys(methods.string).join(', ')}`,
      `Of lists: length, ${Object.keys(methods.list).join(', ')}`,
    ],
    tools: chosen(toolsInReach('', options), most.tools, ({ name }) => [name]).map(
      ({ name, description, parameters, returns }) =>
        `${name}(${fieldsOf(parameters)})${returns ? ` gives ${typeOf(returns)}` : ''}: ${remark(description)}`,
    ),
    templates: chosen(templatesInReach(options), most.templates, ({ name }) => [name]).map((template) => {
      const { inputs } = check(template.text, { ...options, path: template.path, visitTable: undefined });
      const names = inputs.map(({ name, required }) => name + (required ? '' : '?')).join(', ');
      return [template.name + (names && `(${names})`), remark(summaryOf(template))].filter(Boolean).join(': ');
    }),
    files: chosen(documents, most.files, (each) => [each.split('/').at(-1)!]).map((each) => relativePath(path, each)),
    terms: chosen(terms, most.terms, ({ term, aliases }) => [term, ...aliases]).map((term) =>
      excerpt(describeTerm(term).slice('- '.length), 2 * longestRemark),
    ),
  };
}

function directiveLines(): string[] {
  const built = Object.entries<Directive>(directives);
  const written = ([name, { usage }]: [string, Directive]): string => `@${name} ${usage}`.trim();
  const placeOf = ({ places }: Directive): string =>
    places.includes('file') ? '' : ` (under @${places[0] === 'requirement' ? 'require' : places[0]})`;
  return [
    ...built
      .filter(([, { group }]) => !namedOnly.includes(group))
      .map((row) => `${written(row)}${placeOf(row[1])}: ${directiveHelp[row[0] as DirectiveName].help}`),
    ...namedOnly.map((title) => {
      const rows = built.filter(([, { group }]) => group === title);
      return `${title}: ${rows.map(written).join('; ')}`;
    }),
  ];
}

function remark(text: string): string {
  return excerpt(text.replace(/\s+/g, ' ').trim(), longestRemark);
}

function fieldsOf({ properties, required }: JsonObject, depth = 0): string {
  const mark = (name: string): string => (Array.isArray(required) && required.includes(name) ? '' : '?');
  return Object.entries(isObject(properties) ? properties : {})
    .map(([name, schema]) => `${name}${mark(name)}: ${typeOf(schema, depth + 1)}`)
    .join(', ');
}

const scalars: Record<string, string> = { string: 'string', integer: 'int', number: 'number', boolean: 'bool' };

/** A schema in outline. A mistake in a detail comes back from the compiler. */
function typeOf(schema: Json | undefined, depth = 0): string {
  if (!isObject(schema) || depth > 3) return 'any';
  if (Array.isArray(schema.enum)) return remark(schema.enum.map((value) => JSON.stringify(value)).join(' | '));
  if (schema.type === 'array') return `${typeOf(schema.items, depth + 1).replace(/^".* \| .*/, '($&)')}[]`;
  if (schema.properties) return `{ ${fieldsOf(schema, depth)} }`;
  return Object.entries(scalars).find(([type]) => type === schema.type)?.[1] ?? 'any';
}
