import { Option } from 'commander';
import { catalogue } from '../core/base/catalogue.ts';
import type { Json, JsonObject } from '../core/base/json.ts';
import { nearest } from '../core/base/suggest.ts';
import type { Program } from '../core/compiler/program.ts';
import { readInput } from '../core/types/input.ts';
import { alternatives } from '../core/types/type.ts';
import { readText } from './files.ts';
import { UsageError } from './terminal.ts';

/** Begins the name of a document that was given as `@path`. */
export const givenDocument = '--input ';

export function inputOption(): Option {
  return new Option(
    '-i, --input <name=value>',
    'a value; @path reads a file, @- standard input, and @@ is a plain @',
  ).argParser((pair, pairs: string[] = []) => [...pairs, pair]);
}

/** Reads the `--input` flags by the types that a program declares. A `document` given as `@path` gets a name of its own. */
export async function readInputs(
  pairs: readonly string[],
  program: Program,
  piped?: string,
): Promise<{ inputs: JsonObject; documents: Map<string, string> }> {
  const isSound = program.diagnostics.every(({ severity }) => severity !== 'error');
  const inputs = new Map<string, Json>();
  const documents = new Map<string, string>();

  for (const pair of pairs) {
    const [, name, written] = /^([^=]+)=([^]*)$/.exec(pair) ?? [];
    if (name === undefined || written === undefined) throw new UsageError(`--input takes name=value, not "${pair}".`);
    const input = program.inputs.find((declared) => declared.name === name);
    // The file's own mistake may be why the input is not known, and is the thing to report.
    if (!input && !isSound) continue;
    if (!input) {
      const near = nearest(
        name,
        program.inputs.map((declared) => declared.name),
      );
      throw new UsageError(catalogue['unknown-input'].text(name, near));
    }
    if (inputs.has(name)) throw new UsageError(catalogue['duplicate-binding'].text(name));
    const text = await valueText(written, piped);
    const isDocument =
      /^@(?!@)/.test(written) && alternatives(input.type, program.types).some(({ kind }) => kind === 'document');
    if (isDocument) documents.set(givenDocument + name, text);
    const read = readInput(isDocument ? givenDocument + name : text, input.type, program.types);
    if ('problem' in read) throw new UsageError(catalogue['bad-input'].text(name, read.problem));
    inputs.set(name, read.value);
  }
  return { inputs: Object.fromEntries(inputs), documents };
}

async function valueText(written: string, piped?: string): Promise<string> {
  if (written.startsWith('@@')) return written.slice(1);
  if (!written.startsWith('@')) return written;
  return ((written === '@-' && piped) || (await readText(written.slice(1)))).replace(/\r\n?/g, '\n');
}
