import { Option } from 'commander';
import { basename } from 'node:path';
import {
  catalogue,
  isObject,
  limits,
  nearest,
  parseJson,
  type Json,
  type JsonObject,
} from '../../api/internal/base.ts';
import { alternatives, isMedia, readInput, type Program } from '../../api/internal/language.ts';
import { UsageError } from '../print/terminal.ts';
import { nameOf, readBytes, readMaterial, readText } from './read.ts';

/** Begins the name of a file that was given as `@path`. */
export const givenDocument = '--input ';

const nameFor = (input: string, path: string): string => `${givenDocument}${input}/${basename(nameOf(path))}`;

export function inputOption(): Option {
  return new Option(
    '-i, --input <name=value>',
    'a value; @path reads a file, @- standard input, and @@ is a plain @',
  ).argParser((pair, pairs: string[] = []) => [...pairs, pair]);
}

export function inputsOption(): Option {
  return new Option('--inputs <file>', 'all values as one JSON object, or - for standard input; --input beats it');
}

/** A prompt may be opened several times, and standard input can be read only once. */
let jsonInputs: Promise<JsonObject> | undefined;

/** The values of `--inputs`, which are taken as they are. */
export async function readJsonInputs(path: string, program: Program): Promise<JsonObject> {
  const values = await (jsonInputs ??= readText(path).then((text) => objectIn(text, nameOf(path))));
  return Object.fromEntries(Object.entries(values).filter(([name]) => inputNamed(name, program)));
}

function objectIn(text: string, name: string): JsonObject {
  let value: Json;
  try {
    value = parseJson(text);
  } catch (error) {
    throw new UsageError(
      `The inputs in ${name} are not JSON: ${text.trim() ? (error as Error).message : 'it is empty'}.`,
    );
  }
  if (isObject(value)) return value;
  throw new UsageError(`The inputs in ${name} must be one JSON object, such as {"name": "value"}.`);
}

function inputNamed(name: string, { inputs, diagnostics }: Program): Program['inputs'][number] | undefined {
  const input = inputs.find((declared) => declared.name === name);
  // The file's own mistake may be why the input is not known, and is the thing to report.
  if (input || diagnostics.some(({ severity }) => severity === 'error')) return input;
  const names = inputs.map((declared) => declared.name);
  throw new UsageError(catalogue['unknown-input'].text(name, nearest(name, names)));
}

/** Reads the `--input` flags by the types that a program declares. A document, image or recording given as `@path` gets a name of its own. */
export async function readInputs(
  pairs: readonly string[],
  program: Program,
  piped?: string,
): Promise<{ inputs: JsonObject; documents: Map<string, string | Uint8Array> }> {
  const inputs = new Map<string, Json>();
  const documents = new Map<string, string | Uint8Array>();

  for (const pair of pairs) {
    const [, name, written] = /^([^=]+)=([^]*)$/.exec(pair) ?? [];
    if (name === undefined || written === undefined) throw new UsageError(`--input takes name=value, not "${pair}".`);
    const input = inputNamed(name, program);
    if (!input) continue;
    if (inputs.has(name)) throw new UsageError(catalogue['duplicate-binding'].text(name));
    const path = /^@(?!@)([^]*)/.exec(written)?.[1];
    const kinds = alternatives(input.type, program.types);
    let text = written.replace(/^@@/, '@');
    if (path !== undefined && kinds.some(isMedia)) {
      text = nameFor(name, path);
      documents.set(text, await readBytes(path, limits.documentBytes));
    } else if (path !== undefined) {
      const isDocument = kinds.some(({ kind }) => kind === 'document');
      const said = ((path === '-' && piped) || (await readMaterial(path, isDocument))).replace(/\r\n?/g, '\n');
      text = isDocument ? nameFor(name, path) : said;
      if (isDocument) documents.set(text, said);
    }
    const read = readInput(text, input.type, program.types);
    if ('problem' in read) throw new UsageError(catalogue['bad-input'].text(name, read.problem));
    inputs.set(name, read.value);
  }
  return { inputs: Object.fromEntries(inputs), documents };
}
