import { relativePath } from '../../core/base/files.ts';
import type { JsonObject } from '../../core/base/json.ts';
import type { Compiled } from '../../core/compiler/compiled.ts';
import { typesWithin } from '../../core/types/shared.ts';
import { alternatives, type Field, type Type, type TypeTable } from '../../core/types/type.ts';

type Signature = Pick<Compiled, 'inputs' | 'types' | 'output' | 'uses' | 'documents'>;

/** Names that TypeScript, or the code written here, has another use for. */
const taken =
  /^(?:Inputs|Output|run|readFile|URL|Error|await|bigint|boolean|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|finally|for|function|if|implements|import|in|infer|instanceof|interface|keyof|let|never|new|object|package|private|protected|public|readonly|return|static|super|switch|symbol|this|throw|try|typeof|undefined|unique|unknown|var|void|while|with|yield|as)$/;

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
export function typeScriptTypes({ inputs, types, output }: Signature): string {
  const fields = inputs.map(({ name, required, type, help }) => ({ name, optional: !required, type, help }));
  const given: Type = { kind: 'object', fields };

  function nameOf(name: string): string {
    let free = name;
    while (taken.test(free) || (free !== name && free in types)) free += '_';
    return free;
  }

  function print(type: Type, indent = ''): string {
    switch (type.kind) {
      case 'named':
        return nameOf(type.name);
      case 'literal':
        return JSON.stringify(type.value);
      case 'oneof': {
        const source = inputs.find(({ name }) => name === type.source);
        const item = source && alternatives(source.type, types).find((option) => option.kind === 'list')?.item;
        return item && item.kind in scalars ? print(item) : 'unknown';
      }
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
    const key = /^[A-Za-z_]\w*$/.test(name) ? name : JSON.stringify(name);
    const comment = help ? `${indent}/** ${help.replaceAll('*/', '*\\/').replace(/\s+/g, ' ')} */\n` : '';
    return `${comment}${indent}${key}${optional ? '?' : ''}: ${print(type, indent)};\n`;
  }

  const declarations: [string, Type][] = [
    ...namesWithin([given, output.type], types).map((name): [string, Type] => [nameOf(name), types[name]!]),
    ['Inputs', given],
    ['Output', output.type],
  ];
  return declarations.map(([name, type]) => `export type ${name} = ${print(type)};\n`).join('\n');
}

/** The named types that these lead to, in the order of the source. */
function namesWithin(roots: Type[], types: TypeTable): string[] {
  const names = new Set(typesWithin(roots, types).flatMap((type) => (type.kind === 'named' ? type.name : [])));
  return Object.keys(types).filter((name) => names.has(name));
}

export interface SnippetOptions {
  /** The prompt's path in its workspace. The snippet is to stand beside it. */
  path: string;
  inputs: JsonObject;
  model?: string;
}

/** A TypeScript module that runs the prompt's file through the library, and prints its value. */
export function snippet(signature: Signature, { path, inputs, model }: SnippetOptions): string {
  const url = (file: string): string => JSON.stringify(`./${file.split('/').map(encodeURIComponent).join('/')}`);
  const uses = [...signature.uses, ...signature.documents].map((file) => relativePath(path, file));
  const values = signature.inputs.flatMap(({ name, required, type }) => {
    if (Object.hasOwn(inputs, name)) return [[name, inputs[name]]];
    return required ? [[name, blank(type, signature.types, 0)]] : [];
  });
  const options = ['inputs', ...(uses.length ? ['files'] : []), ...(model ? [`model: ${JSON.stringify(model)}`] : [])];
  return `import { readFile } from "node:fs/promises";
import { decodeText, run } from "parlance";

${typeScriptTypes(signature)}
export async function ask(inputs: Inputs): Promise<Output> {
  const source = decodeText(await readFile(new URL(${url(relativePath(path, path))}, import.meta.url)));
${uses.length ? `  const files = {\n${uses.map((file) => `    ${JSON.stringify(file)}: await readFile(new URL(${url(file)}, import.meta.url)),\n`).join('')}  };\n` : ''}  const result = await run(source, { ${options.join(', ')} });
  if (!result.ok) throw new Error(result.error?.message);
  return result.output as Output;
}

console.log(await ask(${JSON.stringify(Object.fromEntries(values), null, 2)}));
`;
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
