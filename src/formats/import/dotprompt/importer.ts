import { isObject, type Json, type JsonObject } from '../../../core/base/json.ts';
import { BadSchema, fromSchema } from '../../../core/types/from-schema.ts';
import type { Converted, Foreign, Importer } from '../importer.ts';
import { TypeWriter } from '../write-types.ts';
import { file, lines, paragraphs } from '../write.ts';
import { partsOf, readFile, type FrontMatter } from '../template/front-matter.ts';
import { Inputs } from '../template/inputs.ts';
import { Layout } from '../template/layout.ts';
import { Notes } from '../template/notes.ts';
import { isJsonSchema, isPlainType, toJsonSchema } from './picoschema.ts';
import { writeSettings } from './settings.ts';
import { Translator } from './translate.ts';

function recognise({ text, fileName }: Foreign): number {
  if (/\.parl$/i.test(fileName) || /^@(input|role|output|task|system|case) /m.test(text))
    return /\.prompt$/i.test(fileName) && partsOf(text).yaml ? 0.6 : 0;
  const yaml = partsOf(text).yaml ?? (text.startsWith('---\n') ? text : '');
  if (/^(model: *["']?[\w-]+\/|(input|output):\s+(schema|default|format):|config:\s+\w+:)/m.test(yaml)) return 0.95;
  if (/\{\{~?\s*(role ["'](system|user|model)["']|#(if|unless)Equals |media url=)/.test(withoutCode(text))) return 0.9;
  if (/\.prompt$/i.test(fileName)) return 0.7;
  if (/^(model|config|input|output):/m.test(yaml) && text.includes('{{')) return 0.7;
  return !text.includes('```') && usesHandlebars(withoutCode(text)) ? 0.5 : 0;
}

/** Many plain prompts quote Handlebars, as code. */
function withoutCode(text: string): string {
  return text.replace(/^ {0,3}(```|~~~)[^]*?^ {0,3}\1|`[^`\n]*`/gm, '');
}

/** It has a partial, a name in three braces, or a block that is also closed. Prose that speaks of a tag names only the one that opens. */
function usesHandlebars(text: string): boolean {
  const opens = /\{\{~?#(if|unless|each) [\w@.]+~?\}\}/.test(text);
  return (opens && /\{\{~?\/(if|unless|each)/.test(text)) || /\{\{~?> ?[\w-]+[ }]|\{\{\{ ?[\w.]+ ?\}\}\}/.test(text);
}

/** Beside the file, or in any folder below it. */
function readNear({ files }: Foreign, name: string): string | undefined {
  const below = (): string | undefined => files.list().find((path) => path.endsWith(`/${name}`));
  return files.read(name) ?? files.read(below() ?? name);
}

/** `input` or `output`. */
class Section {
  readonly fields: JsonObject;

  constructor(
    private readonly name: string,
    private readonly head: FrontMatter,
    private readonly foreign: Foreign,
    private readonly notes: Notes,
  ) {
    const fields = head.fields[name];
    this.fields = isObject(fields) ? fields : {};
  }

  readonly tell = (message: string, key = 'schema'): void =>
    this.notes.add(this.head.lineOf(`${this.name}.${key}`), message);

  schema(isExact: boolean): JsonObject | undefined {
    const { schema } = this.fields;
    return schema ? toJsonSchema(schema, { named: (name) => this.named(name), tell: this.tell, isExact }) : undefined;
  }

  private named(name: string): JsonObject | undefined {
    try {
      const schema: Json = JSON.parse(readNear(this.foreign, `${name}.schema.json`) ?? 'null');
      return isObject(schema) ? schema : undefined;
    } catch {
      this.tell(`\`${name}.schema.json\` is not valid JSON.`);
      return undefined;
    }
  }
}

/** As a type if that says it all, and otherwise as a file of JSON Schema. */
function writeOutput(output: Section, writer: TypeWriter, stem: string): { line?: string; files?: Converted['files'] } {
  const { format = 'text', schema: written = null } = output.fields;
  const schema = output.schema(false);
  if (!/^(text|json)$/.test(String(format)))
    output.tell(
      `Parlance has no format \`${String(format)}\`, so the reply is read as ${schema ? 'JSON' : 'text'}.`,
      'format',
    );
  if (!schema) return { line: format === 'json' ? '@output json' : undefined };
  const exact = output.schema(true)!;
  try {
    fromSchema(exact, {}, () => {});
  } catch (error) {
    if (!(error instanceof BadSchema)) throw error;
    output.tell(`The schema cannot be used, so any JSON is taken: ${error.reason}.`);
    return { line: '@output json' };
  }
  if (!isPlainType(schema)) {
    const path = `${stem}.output.schema.json`;
    return {
      line: `@output schema(${JSON.stringify(path)})`,
      files: { [path]: `${JSON.stringify(exact, null, 2)}\n` },
    };
  }
  if (!isJsonSchema(written) && /,("null"|null)\]/.test(JSON.stringify(exact)))
    output.tell('An optional field may still be `null` in a reply, but the schema says only that it may be left out.');
  return { line: `@output ${writer.ofSchema(schema, 'Reply').type}` };
}

function convert(foreign: Foreign): Converted {
  const notes = new Notes();
  const { head, template, linesBefore } = readFile(foreign.text, notes);
  const [input, output] = ['input', 'output'].map((name) => new Section(name, head, foreign, notes)) as [
    Section,
    Section,
  ];
  const defaults = input.fields.default ?? {};
  if (!isObject(defaults)) input.tell('The defaults are not keys and values, and are left out.', 'default');
  const inputs = new Inputs(input.schema(false), isObject(defaults) ? defaults : {}, input.tell);

  const readPartial = (name: string): string | undefined => {
    const text = readNear(foreign, name.replace(/[^/]*$/, '_$&.prompt')) ?? foreign.files.read(`${name}.prompt`);
    return text && partsOf(text).template;
  };
  const nodes = new Translator(inputs, readPartial, notes).file(template, linesBefore);
  const settings = writeSettings(head, notes);
  const writer = new TypeWriter();
  const { line: outputLine, files } = writeOutput(
    output,
    writer,
    foreign.fileName.replace(/\.prompt$/i, '') || 'prompt',
  );

  // A template of bare placeholders is Parlance as it stands.
  const trial = new Layout(new Notes(), false, '');
  trial.turns(nodes, true);
  const declares = !trial.isSimple || !inputs.needNoLines || !trial.hasTurn || writer.declarations.length > 0;
  const layout = new Layout(notes, declares, 'Dotprompt');
  const body = [layout.turns(nodes, true)];
  if (!layout.hasTurn) {
    const { name } = inputs.add('@message', 'message', { written: 'string', isRequired: true });
    notes.add(undefined, `The template has no turn of the user, so the input \`${name}\` is sent as one.`);
    body.push(`@user {{${name}}}`);
  }
  const inputLines = inputs.write(writer, input.tell);
  return {
    source: file([settings, declares && lines(inputLines), paragraphs(writer.declarations), outputLine, ...body]),
    files,
    notes: notes.list(),
  };
}

export const importer: Importer = { format: 'dotprompt', label: 'a Dotprompt file', recognise, convert };
