import { isObject, own, type Json, type JsonObject } from '../../../core/base/json.ts';
import { boolType, intType, numberType, stringType, type Type } from '../../../core/types/type.ts';
import { Translator as Mustache } from '../dotprompt/translate.ts';
import type { Converted, Foreign, Importer } from '../importer.ts';
import { Translator as Jinja } from '../jinja/translate.ts';
import { fieldsOf, itemsOf, readData } from '../template/data.ts';
import { partsOf, readFile, type FrontMatter } from '../template/front-matter.ts';
import type { Node } from '../template/nodes.ts';
import { Notes } from '../template/notes.ts';
import { writePrompt, type Hint, type Reading } from '../template/prompt.ts';
import { roleLine, withRoles } from '../template/roles.ts';
import { TypeWriter } from '../write-types.ts';
import { comments, file, lines, paragraphs, writeCase } from '../write.ts';
import { readModel } from './model.ts';
import { kindOf, propertiesOf, schemaOf } from './properties.ts';

const scalars: Record<string, Type> = { string: stringType, integer: intType, number: numberType, boolean: boolType };
const known = /^(\$schema|name|description|model|(in|out)put(s|Schema)|sample|template)$/;
const reference = /^\$\{(\w+):(.*)\}$/;

function recognise({ text, fileName }: Foreign): number {
  if (/\.prompty$/i.test(fileName)) return 1;
  const { yaml, template } = partsOf(text);
  if (!yaml || /\.prompt$/i.test(fileName)) return 0;
  const hasModel = /^model:[ \t]*\n/m.test(yaml) && /^[ \t]+(api|apiType|configuration|connection|parameters):/m.test(yaml);
  const hasInputs = /^(inputs|inputSchema|sample):/m.test(yaml);
  return hasModel || (roleLine.test(template) && (hasInputs || /^(name|model):/m.test(yaml)) && !/^(input|config):/m.test(yaml)) ? 0.97 : 0;
}

class Head {
  readonly hints = new Map<string, Hint>();
  /** The inputs that hold a conversation. */
  readonly threads: string[] = [];
  readonly samples: JsonObject[];

  constructor(
    private readonly front: FrontMatter,
    private readonly files: Foreign['files'],
    private readonly notes: Notes,
  ) {
    const example: JsonObject = {};
    for (const [name, property] of this.properties('input')) {
      const tell = (message: string): void => notes.add(front.lineOf(`inputs.${name}`) ?? front.lineOf('inputs'), message);
      const kind = kindOf(property);
      if (kind === 'thread') this.threads.push(name);
      if (/^(image|audio|file)$/.test(kind)) tell(`The input \`${name}\` is text here. Give it the type \`image\`, \`audio\` or \`document\` to send a file.`);
      const { type, description } = schemaOf(property);
      const [value, sample] = [property.default, property.sample ?? property.example].map((each) => this.resolved(each, tell));
      const help = typeof description === 'string' ? description : undefined;
      this.hints.set(name, { type: own(scalars, String(type)), default: value, help, isOptional: property.required === false });
      if (sample != null) Object.assign(example, { [name]: sample });
    }
    const tell = (message: string): void => notes.add(front.lineOf('sample'), message);
    const { sample } = front.fields;
    const written = itemsOf(this.resolved(typeof sample === 'string' && !reference.test(sample) ? `\${file:${sample}}` : sample, tell));
    const resolve = (values: Json): JsonObject =>
      Object.fromEntries(Object.entries(fieldsOf(values)).map(([key, value]) => [key, this.resolved(value, tell) ?? null]));
    this.samples = (written.length ? written : [{}]).map((each) => ({ ...example, ...resolve(each) })).filter((each) => Object.keys(each).length);
  }

  properties(side: 'input' | 'output'): [string, JsonObject][] {
    const { fields, lineOf } = this.front;
    const written = this.resolved(fields[`${side}s`] ?? fields[`${side}Schema`], (message) => this.notes.add(lineOf(`${side}s`), message));
    return propertiesOf(fields[`${side}s`] ? written : (fieldsOf(written).properties ?? written));
  }

  /** `${file:…}` is read, and `${env:…}` never is. */
  private resolved(value: Json | undefined, tell: (message: string) => void): Json | undefined {
    const [, source, path = ''] = (typeof value === 'string' && reference.exec(value)) || [];
    if (!source) return value;
    if (source !== 'file') return void tell('A value that comes from the environment is left out.');
    const text = this.files.read(path);
    const content = text !== undefined && /\.(jsonl?|ya?ml)$/i.test(path) ? readData(path, text) : text;
    if (content === undefined) tell(`\`${path}\` ${text === undefined ? 'is not beside this file' : 'cannot be read'}, so it is left out.`);
    return content;
  }
}

function writeOutput(properties: [string, JsonObject][], format: JsonObject, tell: (message: string) => void): string {
  const given = fieldsOf(format.json_schema).schema;
  const wantsJson = String(format.type).startsWith('json');
  const [only, other] = properties;
  // Prompt flow names the one text that a prompt gives.
  if (!wantsJson && (!only || (!other && kindOf(only[1]) === 'string'))) {
    if (only) tell(`The one output, \`${only[0]}\`, is the reply as text.`);
    return '';
  }
  if (!only && !isObject(given)) return '@output json';
  const writer = new TypeWriter();
  const { type, problem } = writer.ofSchema(isObject(given) ? given : schemaOf({ type: 'object', properties: Object.fromEntries(properties) }), 'Reply');
  tell(problem ? `The schema cannot be used, so any JSON is taken: ${problem}.` : '`@output` tells the model the fields of the reply, and checks their types.');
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
  const { head: front, template, linesBefore } = readFile(text, notes);
  const { fields, lineOf } = front;
  const { lines: settings, format } = readModel(front, notes);
  const head = new Head(front, files, notes);
  for (const key of Object.keys(fields))
    if (!known.test(key)) notes.add(lineOf(key), `\`${key}\` has no counterpart here, and is left out.`);
  const image = /!\[[^\]\n]{0,100}\]\(/.exec(template);
  if (image) notes.add(linesBefore + template.slice(0, image.index).split('\n').length, 'An image is sent as its Markdown here. To show it, use an input of the type `image`.');

  const read = (reading: Reading): Node[] =>
    JSON.stringify(fields.template ?? '').includes('mustache')
      ? withRoles(new Mustache(reading.inputs, () => undefined, reading.notes).file(template, linesBefore), reading.notes, () => linesBefore + 1)
      : new Jinja(reading, 'Jinja', files).messages(withThreads(template, head.threads), (line) => linesBefore + line);
  const about = comments([fields.name, fields.description].filter((each) => typeof each === 'string'));
  const contract = writeOutput(head.properties('output'), format, (message) => notes.add(lineOf('outputs') ?? lineOf('outputSchema') ?? lineOf('model'), message));
  const { hints, samples } = head;
  const prompt = writePrompt({ language: 'Prompty', read, hints, samples, head: paragraphs([about, lines(settings)]), contract }, notes);
  const cases = samples.map((sample, index) => {
    const inputs = prompt.bind(sample);
    if (Object.keys(inputs).length < Object.keys(sample).length) notes.add(lineOf('sample'), 'Values of the sample that the template does not read are left out.');
    return writeCase({ title: samples.length > 1 ? `Sample ${index + 1}` : 'Sample', inputs });
  });
  return { source: file([prompt.source.trimEnd(), ...cases]), notes: notes.list() };
}

export const importer: Importer = { format: 'prompty', label: 'a Prompty file', recognise, convert };
