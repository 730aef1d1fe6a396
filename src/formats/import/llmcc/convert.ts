import { isObject, own, tryJson, type Json, type JsonObject } from '../../../core/base/json.ts';
import { anyType, stringType, type Field } from '../../../core/types/type.ts';
import type { Converted, Foreign, Note } from '../importer.ts';
import { TypeWriter } from '../write-types.ts';
import { comment, directive, file, lines, Names, paragraphs, text, writeCase } from '../write.ts';
import { finderAmong, type Finder } from './beside.ts';
import { samplesOf, type Sample } from './cases.ts';
import { readContracts, type Contract } from './read.ts';
import { writeRules } from './rules.ts';
import { errorsIn } from './sift.ts';
import { signatureReader, type Signature } from './signature.ts';

/** The first contract is the source, and each further one a file beside it. */
export function convertContracts(foreign: Foreign): Converted {
  const notes: Note[] = [];
  const files: Record<string, string> = {};
  const find = finderAmong(foreign.files);
  const signatureIn = signatureReader(foreign.text);
  const names = new Names();
  const [source = ''] = readContracts(foreign.text, notes).map((contract, index) => {
    const writer = new ContractWriter(contract, signatureIn(contract.code), find, notes);
    const written = writer.write();
    const path = `${names.fresh(writer.name)}.parl`;
    Object.assign(files, writer.schemas);
    if (index > 0) {
      files[path] = written;
      notes.push({ line: contract.line, message: `This contract is a file of its own, \`${path}\`.` });
    }
    return written;
  });
  return { source, files, notes };
}

interface Input {
  name: string;
  /** As the signature has it. */
  parameter: string;
  line: string;
}

class ContractWriter {
  readonly name: string;
  /** The files that the source names. */
  readonly schemas: Record<string, string> = {};
  private readonly types = new TypeWriter();

  constructor(
    private readonly contract: Contract,
    private readonly signature: Signature | undefined,
    private readonly find: Finder,
    private readonly notes: Note[],
  ) {
    this.name = this.field('name') ?? signature?.name ?? 'contract';
  }

  write(): string {
    const { contract, name, notes } = this;
    const samples = samplesOf(contract, this.find(`examples/${name}.examples.jsonl`), notes);
    const inputs = this.inputs(samples);
    const output = this.schemaType('output') ?? this.returnType();
    const head = paragraphs([...this.types.declarations, lines(inputs.map(({ line }) => line)), `@output ${output}`]);
    const errorsOf = (pieces: string[]): (string | undefined)[] => errorsIn(head, pieces, this.schemas);
    const rules = writeRules(contract, this.find(`contracts/${name}.repairs.yaml`), errorsOf, notes);

    const cases = samples.map(({ title, value, expectations }) =>
      writeCase({ title, inputs: valuesFor(inputs, value), expectations }),
    );
    const sound = errorsOf(cases).map((error, index) => {
      if (error) notes.push(samples[index]!.note(`This cannot be a case, and is kept as a comment. ${error}`));
      return error ? comment(cases[index]!) : cases[index]!;
    });
    const intent = this.field('intent');
    if (!intent)
      notes.push({ line: contract.line, message: 'The contract has no `intent`, so only its name says what to do.' });
    return file([
      lines([comment(`${name} ${contract.version}`), ...contract.remarks.map(comment)]),
      lines([head, ...rules]),
      '@temperature 0.2\n@repairs 3',
      directive('description', text(intent ?? `Give what the function ${name} returns for this input.`)),
      ...inputs.map((input) => `{{${input.name}}}`),
      ...sound,
    ]);
  }

  private field(name: string): string | undefined {
    return this.contract.fields.get(name)?.[0]?.text.replace(/^"([^"]*)"$|^'([^']*)'$/, '$1$2');
  }

  /** One named `input`, unless the function has several parameters and there is no schema for them all. */
  private inputs(samples: readonly Sample[]): Input[] {
    const schema = this.schemaType('input');
    if (schema) return [{ name: 'input', parameter: 'input', line: `@input input: ${schema}` }];
    const guessed = samples.every(({ value }) => typeof value === 'string') ? stringType : anyType;
    const known = this.signature?.parameters ?? [];
    const parameters: Field[] = known.length ? known : [{ name: 'input', optional: false, type: guessed }];
    const names = new Names();
    this.noteSignature('input');
    return parameters.map(({ name: parameter, optional, type }) => {
      const name = parameters.length > 1 ? names.fresh(parameter) : 'input';
      const written = this.types.of(type.kind === 'any' ? guessed : type, name);
      return {
        name,
        parameter,
        line: `@input ${name}${optional ? '?' : ''}${written === 'string' ? '' : `: ${written}`}`,
      };
    });
  }

  private returnType(): string {
    this.noteSignature('output');
    return this.types.of(this.signature?.returns ?? anyType, 'result');
  }

  private noteSignature(side: 'input' | 'output'): void {
    const named = this.contract.fields.get(`${side}_schema`)?.[0];
    const why = named
      ? `The schema \`${pathOf(named.text)}\` is missing or cannot be read`
      : `The contract has no \`${side}_schema\``;
    const types = side === 'input' ? this.signature?.parameters.map(({ type }) => type) : [this.signature?.returns];
    const isTold = types?.some((type) => type && type.kind !== 'any');
    const outcome = isTold
      ? "is taken from the function's signature"
      : 'is left open: the signature does not say it either';
    this.notes.push({ line: named?.line ?? this.contract.line, message: `${why}, so the ${side}'s type ${outcome}.` });
  }

  private schemaType(side: 'input' | 'output'): string | undefined {
    const named = this.contract.fields.get(`${side}_schema`)?.[0];
    const usual = side === 'output' && `contracts/${this.signature?.name ?? this.name}.output.schema.json`;
    const wanted = named ? pathOf(named.text) : usual;
    const found = wanted && this.find(wanted);
    if (!found) return undefined;
    const [error] = errorsIn('', ['@output schema("schema.json")'], { 'schema.json': found.text });
    if (!error) {
      // One from above the source's folder is copied, so that the result can be written anywhere.
      const path = found.path.replace(/^(\.\.\/)+/, '');
      this.schemas[path] = found.text;
      return `schema(${JSON.stringify(path)})`;
    }
    const line = named?.line ?? this.contract.line;
    const { type, problem } = this.types.ofSchema(tryJson(found.text) ?? null, side);
    const outcome = problem ? '' : ' Its shape is written out here, and its bounds are not checked.';
    this.notes.push({ line, message: error.replace('schema.json', found.path) + outcome });
    return problem ? undefined : type;
  }
}

function pathOf(reference: string): string {
  return reference.replace(/^["']?(ref:\/\/)?(\.?\/)?|["']$/g, '');
}

/** An example gives several parameters as a list or by their names. */
function valuesFor(inputs: readonly Input[], value: Json): JsonObject {
  const valueAt = ({ parameter }: Input, index: number): Json | undefined => {
    if (inputs.length > 1 && Array.isArray(value)) return value[index];
    if (inputs.length > 1 && isObject(value) && inputs.some((each) => each.parameter in value))
      return own(value, parameter);
    return index ? undefined : value;
  };
  return Object.fromEntries(inputs.map((input, index) => [input.name, valueAt(input, index) ?? null]));
}
