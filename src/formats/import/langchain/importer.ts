// LangChain's prompts, as `save` writes them (`_type`), and as `dumps` and the hub do (`lc`, `id` and `kwargs`).

import { isObject, type Json, type JsonObject } from '../../../core/base/json.ts';
import type { Role } from '../../../core/base/message.ts';
import { translateMustache } from '../dotprompt/mustache.ts';
import type { Converted, Foreign, Importer } from '../importer.ts';
import { Translator as Jinja } from '../jinja/translate.ts';
import { translateFormat } from '../python/translate.ts';
import { fieldsOf, itemsOf, readData } from '../template/data.ts';
import { readYaml } from '../template/front-matter.ts';
import { textNode, turnsOf, type Node, type RoleChoice } from '../template/nodes.ts';
import { Notes } from '../template/notes.ts';
import type { Hint } from '../template/infer.ts';
import { writePrompt } from '../template/prompt.ts';
import type { Reading } from '../template/reading.ts';
import { roleNamed } from '../template/roles.ts';

function recognise({ text }: Foreign): number {
  const isSaved = /^[ \t{]*"?_type"?: *["']?(prompt|few_shot|chat)\b|, *"_type": *"(prompt|few_shot|chat)"/m.test(text);
  const isDumped = /\blc"?: *1\b/.test(text) && /PromptTemplate\b/.test(text);
  const hasKeys = /\binput_variables"?:/.test(text) && /\b(template|template_path|messages)"?:/.test(text);
  return (isSaved || isDumped || hasKeys) &&
    /^\s*(#.*\n\s*)*(---\s*)?(\{\s*"|\w+:\s)/.test(text.slice(0, 2000)) &&
    isPrompt(text)
    ? 0.95
    : 0;
}

/** Words after it make it a prompt about such a file. A long one is not parsed twice. */
function isPrompt(text: string): boolean {
  return text.length > 10_000 || isObject(readData('', text)) || /^\s*\{[^]*[}\]",]\s*$/.test(text);
}

/** The fields of an object, and its class if that is told. */
function opened(value: Json | undefined): { kind: string; fields: JsonObject } {
  const object = fieldsOf(value);
  const kind = object.lc ? itemsOf(object.id).at(-1) : (object._type ?? object.type);
  return { kind: typeof kind === 'string' ? kind : '', fields: object.lc ? fieldsOf(object.kwargs) : object };
}

const placeholderRoles = (role: string): RoleChoice[] => [
  { test: `${role} == "assistant" || ${role} == "ai"`, role: 'assistant' },
  { test: `${role} == "system"`, role: 'system' },
];

class PromptReader {
  constructor(
    private readonly reading: Reading,
    private readonly files: Foreign['files'],
    private readonly hints: Map<string, Hint>,
    private readonly line: number,
  ) {}

  private tell(message: string): [] {
    this.reading.notes.add(this.line, message);
    return [];
  }

  /** A field, or what the file that `field_path` names holds. */
  private field(fields: JsonObject, name: string): Json | undefined {
    const path = fields[`${name}_path`];
    if (typeof path !== 'string') return fields[name];
    return this.file(path, name === 'example_prompt');
  }

  private file(path: string, isData: boolean): Json | undefined {
    const text = this.files.read(path);
    const content = isData && text !== undefined ? readData(path, text) : text;
    if (content === undefined)
      this.tell(`\`${path}\` is not beside this file or cannot be read, so its part is left out.`);
    return content;
  }

  private text(template: Json | undefined, format: Json | undefined): Node[] {
    if (typeof template !== 'string') return [];
    const { reading, line } = this;
    if (format === 'jinja2') return new Jinja(reading, 'Jinja', this.files).template(template, () => line);
    if (format === 'mustache') return translateMustache(template, reading, line - 1);
    return translateFormat(template, reading, () => line);
  }

  prompt(value: Json | undefined): Node[] {
    const { kind, fields } = opened(value);
    for (const [key, given] of Object.entries(fieldsOf(fields.partial_variables)))
      if (!Array.isArray(given) && !fieldsOf(given).lc) this.hints.set(key, { default: given });
    for (const key of ['output_parser', 'example_selector', 'schema_', 'schema'])
      if (fields[key]) this.tell(`\`${key}\` has no counterpart here, and is left out.`);
    if (fields.first) {
      this.tell('Only the prompt of this chain is carried over, and not its model or parser.');
      return this.prompt(fields.first);
    }
    if (fields.example_prompt || fields.example_prompt_path) return this.fewShot(fields);
    if (fields.messages) return itemsOf(fields.messages).flatMap((message) => this.message(message));
    const template = this.field(fields, 'template');
    if (typeof template === 'string') return this.text(template, fields.template_format);
    return this.tell(`${kind ? `\`${kind}\`` : 'A part'} holds no text that can be carried over, and is left out.`);
  }

  /** The examples are written out, as LangChain sends them. */
  private fewShot(fields: JsonObject): Node[] {
    const pattern = this.field(fields, 'example_prompt');
    const examples = itemsOf(typeof fields.examples === 'string' ? this.file(fields.examples, true) : fields.examples);
    const written = examples.map((example) =>
      this.reading.withConstants(fieldsOf(example), () => this.prompt(pattern)),
    );
    if (opened(pattern).fields.messages) return written.flat();
    const [prefix, suffix] = ['prefix', 'suffix'].map((name) =>
      this.text(this.field(fields, name) || null, fields.template_format),
    );
    const separator = typeof fields.example_separator === 'string' ? fields.example_separator : '\n\n';
    return [prefix!, ...written, suffix!]
      .filter(({ length }) => length)
      .flatMap((part, index) => (index ? [textNode(separator), ...part] : part));
  }

  private message(message: Json): Node[] {
    const { line, reading } = this;
    const { kind, fields } = opened(
      Array.isArray(message) ? { role: message[0] ?? '', template: message[1] ?? '' } : message,
    );
    const history = fields.role === 'placeholder' ? String(fields.template).replace(/[{}]/g, '') : fields.variable_name;
    if (typeof history === 'string') {
      const list = reading.use(reading.input(history), 'list');
      if (list.type.kind !== 'any' && list.type.kind !== 'list')
        return this.tell(`\`${history}\` is no list, so its turns are left out.`);
      this.tell(`\`${history}\` is a list of \`{ role, content }\` here.`);
      const item = reading.inputs.local('message');
      reading.inputs.release(item);
      const most = Number.isInteger(fields.n_messages) && Number(fields.n_messages);
      const latest = most ? reading.typing.value(`(${list.code} ?? []).slice(${-most})`) : list;
      return [turnsOf(latest, item, 'content', placeholderRoles, line)];
    }
    // LangChain saves only the name of a class that it cannot write out.
    if (fields.example_prompt || fieldsOf(message).type === 'not_implemented') return this.prompt(message);
    const name = typeof fields.role === 'string' ? fields.role : kind.replace(/Message.*/, '');
    const role: Role | undefined = roleNamed(name);
    if (!role)
      this.tell(
        name
          ? `A prompt has no role \`${name}\`, so this is a turn of the user.`
          : 'The file does not say whose a message is, so it is a turn of the user.',
      );
    const parts = fields.prompt ? itemsOf(fields.prompt) : fields.template ? [fields] : [];
    const content = itemsOf(fields.content).flatMap((part) => {
      const words = isObject(part) ? part.text : part;
      return typeof words === 'string'
        ? [textNode(`${words}\n`)]
        : this.tell('A part of a message is not text, and is left out.');
    });
    return [
      { kind: 'role', role: role ?? 'user', line },
      ...parts.flatMap((part) => [...this.prompt(part), textNode('\n')]),
      ...content,
    ];
  }
}

function convert({ text, files }: Foreign): Converted {
  const notes = new Notes();
  const { fields, lineOf } = readYaml(text, 0, notes);
  const line = ['template', 'messages', 'kwargs.template', 'kwargs.messages'].map(lineOf).find(Boolean) ?? 1;
  const hints = new Map<string, Hint>();
  const read = (reading: Reading): Node[] => new PromptReader(reading, files, hints, line).prompt(fields);
  return { source: writePrompt({ language: 'LangChain', read, hints }, notes).source, notes: notes.list() };
}

export const importer: Importer = {
  format: 'langchain',
  label: 'a LangChain prompt',
  readsParts: true,
  recognise,
  convert,
};
