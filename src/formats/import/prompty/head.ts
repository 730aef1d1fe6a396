// The inputs and samples of a Prompty file's front matter.

import { own, type Json, type JsonObject } from '../../../core/base/json.ts';
import { anyType, boolType, intType, listOf, numberType, stringType, type Type } from '../../../core/types/type.ts';
import type { Foreign } from '../importer.ts';
import { fieldsOf, itemsOf, readData } from '../template/data.ts';
import type { FrontMatter } from '../template/front-matter.ts';
import type { Hint } from '../template/infer.ts';
import type { Notes } from '../template/notes.ts';
import { kindOf, propertiesOf, schemaOf } from './properties.ts';

const types: Record<string, Type> = {
  string: stringType,
  integer: intType,
  number: numberType,
  boolean: boolType,
  array: listOf(anyType),
};
const reference = /^\$\{(\w+):(.*)\}$/;

export class Head {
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
      const tell = (message: string): void =>
        notes.add(front.lineOf(`inputs.${name}`) ?? front.lineOf('inputs'), message);
      const kind = kindOf(property);
      if (kind === 'thread') this.threads.push(name);
      if (/^(image|audio|file)$/.test(kind))
        tell(
          `The input \`${name}\` is text here. Give it the type \`image\`, \`audio\` or \`document\` to send a file.`,
        );
      const { type, description } = schemaOf(property);
      const [value, sample] = [property.default, property.sample ?? property.example].map((each) =>
        this.resolved(each, tell),
      );
      const help = typeof description === 'string' ? description : undefined;
      this.hints.set(name, {
        type: own(types, String(type)),
        default: value,
        help,
        isOptional: property.required === false,
      });
      if (sample != null) Object.assign(example, { [name]: sample });
    }
    const tell = (message: string): void => notes.add(front.lineOf('sample'), message);
    const { sample } = front.fields;
    const written = itemsOf(
      this.resolved(typeof sample === 'string' && !reference.test(sample) ? `\${file:${sample}}` : sample, tell),
    );
    const resolve = (values: Json): JsonObject =>
      Object.fromEntries(
        Object.entries(fieldsOf(values)).map(([key, value]) => [key, this.resolved(value, tell) ?? null]),
      );
    this.samples = (written.length ? written : [{}])
      .map((each) => ({ ...example, ...resolve(each) }))
      .filter((each) => Object.keys(each).length);
  }

  properties(side: 'input' | 'output'): [string, JsonObject][] {
    const { fields, lineOf } = this.front;
    const written = this.resolved(fields[`${side}s`] ?? fields[`${side}Schema`], (message) =>
      this.notes.add(lineOf(`${side}s`), message),
    );
    return propertiesOf(fields[`${side}s`] ? written : (fieldsOf(written).properties ?? written));
  }

  /** `${file:…}` is read, and `${env:…}` never is. */
  private resolved(value: Json | undefined, tell: (message: string) => void): Json | undefined {
    const [, source, path = ''] = (typeof value === 'string' && reference.exec(value)) || [];
    if (!source) return value;
    if (source !== 'file') return void tell('A value that comes from the environment is left out.');
    const text = this.files.read(path);
    const content = text !== undefined && /\.(jsonl?|ya?ml)$/i.test(path) ? readData(path, text) : text;
    if (content === undefined)
      tell(`\`${path}\` ${text === undefined ? 'is not beside this file' : 'cannot be read'}, so it is left out.`);
    return content;
  }
}
