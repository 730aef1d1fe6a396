import { isObject, type JsonObject } from '../../../core/base/json.ts';
import { translateMustache } from '../dotprompt/mustache.ts';
import type { Converted, Foreign, Importer } from '../importer.ts';
import { Translator as Jinja } from '../jinja/translate.ts';
import { fieldsOf } from '../template/data.ts';
import { partsOf, readFile } from '../template/front-matter.ts';
import { changesRole } from '../template/layout.ts';
import type { Node } from '../template/nodes.ts';
import { Notes } from '../template/notes.ts';
import { writePrompt } from '../template/prompt.ts';
import type { Reading } from '../template/reading.ts';
import { roleLine, withRoles } from '../template/roles.ts';
import { TypeWriter } from '../write-types.ts';
import { comments, file, lines, paragraphs, writeCase } from '../write.ts';
import { Head } from './head.ts';
import { readModel } from './model.ts';
import { schemaOf } from './properties.ts';

const known = /^(\$schema|name|displayName|description|model|(in|out)put(s|Schema)|sample|template)$/;

/**
 * With its front matter between lines of `---`. Prompty also takes `+++`, and white space before the first. One that is
 * not closed ends at the first role, since a key in it must not be taken for text.
 */
function delimited(text: string): { text: string; isClosed: boolean } {
  const [opening, blank = ''] = /^(\s*\n)?[ \t]*(?:---|\+\+\+)[ \t]*\n/.exec(text) ?? [];
  if (!opening) return { text, isClosed: true };
  const rest = text.slice(opening.length);
  const closing = /^(?:---|\+\+\+)[ \t]*$/m.exec(rest);
  const end = (closing ?? roleLine.exec(rest))?.index ?? rest.length;
  const template = closing ? rest.slice(end + closing[0].length + 1) : rest.slice(end);
  return {
    text: `${blank}---\n${rest.slice(0, end).replace(/(?<=[^\n])$/, '\n')}---\n${template}`,
    isClosed: !!closing,
  };
}

function recognise({ text, fileName }: Foreign): number {
  if (/\.prompty$/i.test(fileName)) return 1;
  const { yaml, template } = partsOf(delimited(text).text);
  if (!yaml) return 0;
  const hasModel =
    /^model:[ \t]*\n/m.test(yaml) && /^[ \t]+(api|apiType|configuration|connection|parameters):/m.test(yaml);
  const hasInputs = /^(inputs|inputSchema|sample):/m.test(yaml);
  const isDotprompt = /\.prompt$/i.test(fileName) || /^(input|config):/m.test(yaml);
  const hasRoles = roleLine.test(template) && (hasInputs || /^(name|model):/m.test(yaml));
  return hasModel || (!isDotprompt && (hasRoles || (hasInputs && template.includes('{{')))) ? 0.97 : 0;
}

function writeOutput(properties: [string, JsonObject][], format: JsonObject, tell: (message: string) => void): string {
  const given = fieldsOf(format.json_schema).schema;
  const wantsJson = String(format.type).startsWith('json');
  const [only, other] = properties;
  // Prompt flow names the one text that a prompt gives.
  if (!wantsJson && (!only || (!other && only[1].type === 'string'))) {
    if (only) tell(`The one output, \`${only[0]}\`, is the reply as text.`);
    return '';
  }
  if (!only && !isObject(given)) {
    tell('`@output` also tells the model to reply with JSON.');
    return '@output json';
  }
  const writer = new TypeWriter();
  const { type, problem } = writer.ofSchema(
    isObject(given) ? given : schemaOf({ type: 'object', properties: Object.fromEntries(properties) }),
    'Reply',
  );
  tell(
    problem
      ? `The schema cannot be used, so any JSON is taken: ${problem}.`
      : '`@output` tells the model the fields of the reply, and checks their types.',
  );
  return paragraphs([...writer.declarations, `@output ${problem ? 'json' : type}`]);
}

/** A line that stands for earlier turns, as a loop over them. It stays one line, so that notes count right. */
function withThreads(template: string, threads: readonly string[]): string {
  return template.replace(/^[ \t]*(?:!\[thread\]|\{\{ *(\w+) *\}\})[ \t]*$/gm, (line, name?: string) =>
    name && !threads.includes(name) ? line : `{% thread ${name ?? threads[0] ?? 'thread'} %}`,
  );
}

function convert({ text, files }: Foreign): Converted {
  const notes = new Notes();
  const { text: whole, isClosed } = delimited(text);
  if (!isClosed) notes.add(1, 'No `---` closes the front matter, so it is taken to end at the first role.');
  const { head: front, template, linesBefore: counted } = readFile(whole, notes);
  const linesBefore = isClosed ? counted : counted - 1;
  const { fields, lineOf } = front;
  const { lines: settings, format } = readModel(front, notes);
  const head = new Head(front, files, notes);
  for (const key of Object.keys(fields))
    if (!known.test(key)) notes.add(lineOf(key), `\`${key}\` has no counterpart here, and is left out.`);
  const image = /!\[[^\]\n]{0,100}\]\(/.exec(template);
  if (image)
    notes.add(
      linesBefore + template.slice(0, image.index).split('\n').length,
      'An image is sent as its Markdown here. To show it, use an input of the type `image`.',
    );

  const translate = (reading: Reading): Node[] =>
    JSON.stringify(fields.template ?? '').includes('mustache')
      ? withRoles(translateMustache(template, reading, linesBefore), reading.notes, () => linesBefore + 1)
      : new Jinja(reading, 'Jinja', files).messages(withThreads(template, head.threads), (line) => linesBefore + line);
  const read = (reading: Reading): Node[] => {
    const nodes = translate(reading);
    return nodes.some(changesRole) ? nodes : [{ kind: 'role', role: 'system', line: linesBefore + 1 }, ...nodes];
  };
  const about = comments(
    [fields.displayName ?? fields.name, fields.description].filter((each) => typeof each === 'string'),
  );
  const contract = writeOutput(head.properties('output'), format, (message) =>
    notes.add(lineOf('outputs') ?? lineOf('outputSchema') ?? lineOf('model'), message),
  );
  const { hints, samples } = head;
  const prompt = writePrompt(
    { language: 'Prompty', read, hints, samples, head: paragraphs([about, lines(settings)]), contract },
    notes,
  );
  const cases = samples.map((sample, index) => {
    const inputs = prompt.bind(sample);
    if (Object.keys(inputs).length < Object.keys(sample).length)
      notes.add(lineOf('sample'), 'Values of the sample that the template does not read are left out.');
    return writeCase({ title: samples.length > 1 ? `Sample ${index + 1}` : 'Sample', inputs });
  });
  return { source: file([prompt.source.trimEnd(), ...cases]), notes: notes.list() };
}

export const importer: Importer = { format: 'prompty', label: 'a Prompty file', readsParts: true, recognise, convert };
