import { Option } from 'commander';
import { catalogue } from '../core/base/catalogue.ts';
import type { Json, JsonObject } from '../core/base/json.ts';
import { nearest } from '../core/base/suggest.ts';
import { check } from '../core/compiler/check.ts';
import { compiledOf } from '../core/compiler/compile.ts';
import type { Compiled } from '../core/compiler/compiled.ts';
import { engines } from '../core/compiler/engines.ts';
import type { Program } from '../core/compiler/program.ts';
import { prepare } from '../core/compiler/render.ts';
import { readInput } from '../core/types/input.ts';
import { readText } from './files.ts';
import { UsageError } from './terminal.ts';

export function inputOption(): Option {
  return new Option(
    '-i, --input <name=value>',
    'a value; @path reads a file, @- standard input, and @@ is a plain @',
  ).argParser((pair, pairs: string[] = []) => [...pairs, pair]);
}

/** Reads a prompt file, and the `--input` flags by the types that it declares. */
export async function openPrompt(
  path: string,
  pairs: readonly string[] = [],
): Promise<{ source: string; program: Program; inputs: JsonObject; compiled: Compiled }> {
  if ([path === '-', ...pairs.map((pair) => /^[^=]*=@-$/.test(pair))].filter(Boolean).length > 1) {
    throw new UsageError('Standard input can be read only once.');
  }
  const source = await readText(path);
  const program = check(source, { path, ...engines });
  const isSound = program.diagnostics.every(({ severity }) => severity !== 'error');
  const inputs = new Map<string, Json>();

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
    const read = readInput(await valueText(written), input.type, program.types);
    if ('problem' in read) throw new UsageError(catalogue['bad-input'].text(name, read.problem));
    inputs.set(name, read.value);
  }
  const values = Object.fromEntries(inputs);
  return {
    source,
    program,
    inputs: values,
    compiled: compiledOf(program, prepare(program, values, engines).rendering),
  };
}

async function valueText(written: string): Promise<string> {
  if (written.startsWith('@@')) return written.slice(1);
  return written.startsWith('@') ? (await readText(written.slice(1))).replace(/\r\n?/g, '\n') : written;
}
