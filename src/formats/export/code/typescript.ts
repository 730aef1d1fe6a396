import type { PackedFile } from '../../../core/compiler/packed.ts';
import type { Program } from '../../../core/compiler/program.ts';
import { alternatives, type Field, type Type, type TypeTable } from '../../../core/types/type.ts';
import type { Exported, NotExported } from '../formats.ts';
import { titleOf, type ExportInput } from '../subject.ts';
import { generatedMark, lineLiterals, literal } from './literal.ts';
import { pack } from './pack.ts';
import { capitalised, freeName, signatureOf, wordsOf } from './signature.ts';

/** Names that TypeScript, or the code written here, has another use for. */
const taken = new Set(
  `Inputs Output RunOptions PromptOptions PromptError Promise runPacked packed console any arguments as await bigint
  boolean break case catch class const continue debugger default delete do else enum eval export exports extends false
  finally for function if implements import in infer instanceof interface intrinsic keyof let never new null number object
  package private protected public readonly require return static string super switch symbol then this throw true try
  typeof undefined unique unknown var void while with yield`.split(/\s+/),
);

const scalars = {
  string: 'string',
  quote: 'string',
  term: 'string',
  document: 'string',
  image: 'string',
  audio: 'string',
  date: 'string',
  int: 'number',
  number: 'number',
  bool: 'boolean',
  any: 'unknown',
  null: 'null',
};

/** TypeScript for what a prompt takes, as `Inputs`, and for what a run of it gives, as `Output`. */
export function typeScriptTypes(program: Program): string {
  const { inputs, output, named, choiceOf } = signatureOf(program);
  const nameOf = (name: string): string =>
    freeName(name, (free) => taken.has(free) || (free !== name && Object.hasOwn(program.types, free)));

  function print(type: Type, indent = ''): string {
    switch (type.kind) {
      case 'named':
        return nameOf(type.name);
      case 'literal':
        return typeof type.value === 'string' ? literal(type.value) : String(type.value);
      case 'oneof':
        return print(choiceOf(type.source));
      case 'union':
        return type.options.map((option) => print(option, indent)).join(' | ');
      case 'list':
        return type.item.kind === 'union' ? `(${print(type.item, indent)})[]` : `${print(type.item, indent)}[]`;
      case 'map':
        return `{ [key: string]: ${print(type.value, indent)} }`;
      case 'object':
        if (!type.fields.length) return '{ [key: string]: never }';
        return `{\n${type.fields.map((field) => printField(field, `${indent}  `)).join('')}${indent}}`;
      default:
        return scalars[type.kind];
    }
  }

  function printField({ name, optional, type, help }: Field, indent: string): string {
    const key = /^[A-Za-z_]\w*$/.test(name) ? name : literal(name);
    const comment = help ? `${indent}/** ${help.replaceAll('*/', '*\\/').replace(/\s+/g, ' ')} */\n` : '';
    return `${comment}${indent}${key}${optional ? '?' : ''}: ${print(type, indent)};\n`;
  }

  const declarations: [string, Type][] = [
    ...named.map(([name, type]): [string, Type] => [nameOf(name), type]),
    ['Inputs', inputs],
    ['Output', output],
  ];
  return declarations.map(([name, type]) => `export type ${name} = ${print(type)};\n`).join('\n');
}

function functionName(program: Program): string {
  const [first, ...rest] = wordsOf(titleOf(program));
  return freeName(first + rest.map(capitalised).join(''), (name) => taken.has(name));
}

function printFile(file: PackedFile): string {
  const fields = Object.entries(file).map(([key, text]) => {
    const lines = lineLiterals(text);
    const value =
      lines.length > 1 ? `[\n${lines.map((line) => `        ${line},\n`).join('')}      ].join("")` : lines[0];
    return `      ${key}: ${value},\n`;
  });
  return `    {\n${fields.join('')}    },\n`;
}

function moduleOf(subject: ExportInput, head: string, tail = '', more: string[] = []): Exported | NotExported {
  const packed = pack(subject, false, more);
  if ('problem' in packed) return packed;
  const text = `${head}import { runPacked, type PromptOptions } from "parlance/run";

export { PromptError } from "parlance/run";

${typeScriptTypes(subject.program)}
export type RunOptions = PromptOptions<Output>;

const packed = {
  path: ${literal(packed.path)},
  files: [
${packed.files.map(printFile).join('')}  ],
};

/** Runs the prompt. It gives only a value that has passed the prompt's checks, and otherwise throws a \`PromptError\`. */
export function ${functionName(subject.program)}(inputs: Inputs, options?: RunOptions): Promise<Output> {
  return runPacked(packed, inputs, options);
}
${tail}`;
  return { text, notes: packed.notes };
}

/** A prompt's types, and one function that runs it. */
export function typeScriptModule(subject: ExportInput): Exported | NotExported {
  return moduleOf(subject, `// ${generatedMark}\n\n`);
}

/** That module, with a call whose value it prints. */
export function snippet(subject: ExportInput): Exported | NotExported {
  const { program, inputs, model, compiled } = subject;
  const values = program.inputs.flatMap(({ name, required, type }) => {
    if (inputs[name] != null && Object.hasOwn(inputs, name)) return [[name, inputs[name]]];
    return required ? [[name, blank(type, program.types, 0)]] : [];
  });
  const given = [
    JSON.stringify(Object.fromEntries(values), null, 2),
    ...(model ? [`{ model: ${literal(model)} }`] : []),
  ];
  const call = `\nconsole.log(await ${functionName(program)}(${given.join(', ')}));\n`;
  // The documents of its inputs go with it, so that it runs as it is.
  return moduleOf(subject, '', call, compiled.documents);
}

/** A value of the type, for the person to replace. */
function blank(type: Type, types: TypeTable, depth: number): unknown {
  const options = alternatives(type, types);
  const first = options.find(({ kind }) => kind !== 'object') ?? options[0];
  if (!first || depth > 4) return null;
  if (first.kind === 'literal') return first.value;
  if (first.kind === 'object') {
    return Object.fromEntries(
      first.fields.flatMap(({ name, optional, type }) => (optional ? [] : [[name, blank(type, types, depth + 1)]])),
    );
  }
  const blanks: Record<string, unknown> = {
    int: 0,
    number: 0,
    bool: false,
    list: [],
    map: {},
    null: null,
    date: '2000-01-01',
  };
  return first.kind in blanks ? blanks[first.kind] : '';
}
