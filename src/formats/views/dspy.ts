// A signature as a class for DSPy, with a Pydantic model for each object within it.

import { isObject, type Json } from '../../core/base/json.ts';
import { sharedNames, typesWithin } from '../../core/types/shared.ts';
import { alternatives, type Field, type Type } from '../../core/types/type.ts';
import type { Signature } from './signature.ts';

const keywords =
  'False None True and as assert async await break class continue def del elif else except finally for from global if ' +
  'import in is lambda nonlocal not or pass raise return try while with yield';
/** In a class's body, a field of one of these names would hide it from the lines after. */
const used = 'dspy pydantic datetime Any Literal Optional Union str int float bool list dict';
const ofPydantic = 'construct copy json schema schema_json validate from_orm parse_file parse_obj parse_raw Config';
/** A signature's own members, the arguments of `Predict`, and the methods of what it returns. */
const ofDspy =
  'instructions fields input_fields output_fields signature append prepend insert delete equals dump_state load_state ' +
  'with_instructions with_updated_fields self demos config lm prediction items keys values get inputs labels completions';
const reserved = `${keywords} ${used} ${ofPydantic}`.split(' ');

const scalars: Partial<Record<Type['kind'], string>> = {
  string: 'str',
  quote: 'str',
  term: 'str',
  document: 'str',
  int: 'int',
  number: 'float',
  bool: 'bool',
  date: 'datetime.date',
  null: 'None',
  image: 'dspy.Image',
  audio: 'dspy.Audio',
};
const isFile = /^(?:document|image|audio)$/;
const deepest = 40;

export function dspyClass(title: string, instructions: string, { inputs, outputs, types }: Signature): string {
  const whole: Type = { kind: 'object', fields: [...inputs, ...outputs] };
  const everyField = typesWithin([whole], types).flatMap((type) => (type.kind === 'object' ? type.fields : []));
  const classNames = new Set([...reserved, ...everyField.map(({ name }) => attribute(name))]);
  const fieldNames = new Set([...reserved, ...ofDspy.split(' ')]);
  const models: string[] = [];
  /** A model's name is in quotes until its class is written. */
  const references = new Map<Type, string>();
  const shared = sharedNames(whole, types);
  const imports = new Set<string>();
  const typing = (name: string): string => (imports.add(name), name);

  function annotation(type: Type, name: string, depth: number): string {
    if (depth > deepest) return typing('Any');
    switch (type.kind) {
      case 'named': {
        const named = types[type.name]!;
        return shared.has(type.name) && named.kind !== 'object'
          ? typing('Any')
          : annotation(named, type.name, depth + 1);
      }
      case 'literal':
      case 'union': {
        const options = type.kind === 'union' ? type.options : [type];
        const values = options.flatMap((option) => (option.kind === 'literal' ? pythonValue(option.value) : []));
        const others = options.flatMap((option) =>
          option.kind === 'literal' ? [] : annotation(option, name, depth + 1),
        );
        const all = [...(values.length ? [`${typing('Literal')}[${values.join(', ')}]`] : []), ...new Set(others)];
        return all.length > 1 ? `${typing('Union')}[${all.join(', ')}]` : all[0]!;
      }
      case 'list':
        return `list[${annotation(type.item, name, depth + 1)}]`;
      case 'map':
        return `dict[str, ${annotation(type.value, name, depth + 1)}]`;
      case 'object':
        return references.get(type) ?? model(type, name, depth);
      case 'oneof': {
        const list = inputs.find((input) => input.name === type.source)?.type;
        const item = list && alternatives(list, types).find((option) => option.kind === 'list')?.item;
        return (item && scalars[item.kind]) ?? typing('Any');
      }
      default:
        if (type.kind === 'date') imports.add('datetime');
        return scalars[type.kind] ?? typing('Any');
    }
  }

  function model(type: Type & { kind: 'object' }, wanted: string, depth: number): string {
    if (!type.fields.length) return `dict[str, ${typing('Any')}]`;
    const name = claim(pascalCase(wanted), classNames);
    references.set(type, `"${name}"`);
    const names = new Set(reserved);
    const lines = type.fields.map((field) => {
      const own = claim(attribute(field.name), names);
      const args = {
        default: field.optional ? null : undefined,
        alias: own === field.name ? undefined : field.name,
        description: describe(field),
      };
      return `${declare(own, field, depth)}${argumentsOf(args) && ` = pydantic.Field(${argumentsOf(args)})`}`;
    });
    models.push([`class ${name}(pydantic.BaseModel):`, ...lines].join('\n'));
    references.set(type, name);
    return name;
  }

  function declare(name: string, field: Signature['inputs'][number], depth: number): string {
    const type = annotation(field.type, field.name, depth + 1);
    return `    ${name}: ${field.optional && field.default === undefined ? `${typing('Optional')}[${type}]` : type}`;
  }

  const name = claim(pascalCase(title), classNames);
  const line = (kind: string) => (field: Signature['inputs'][number]) => {
    // A file's default is its path, where DSPy takes its content.
    const isPath =
      field.default !== undefined && typesWithin([field.type], types).some(({ kind }) => isFile.test(kind));
    const fallback = kind === 'Input' && field.optional && !isPath ? (field.default ?? null) : undefined;
    const args = argumentsOf({ default: fallback, desc: describe(field) });
    return `${declare(claim(attribute(field.name), fieldNames), field, 0)} = dspy.${kind}Field(${args})`;
  };
  const fields = [...inputs.map(line('Input')), ...outputs.map(line('Output'))];

  const fromTyping = [...imports].filter((each) => each !== 'datetime').sort();
  const standard = [
    imports.has('datetime') ? 'import datetime\n' : '',
    fromTyping.length ? `from typing import ${fromTyping.join(', ')}\n` : '',
  ].join('');
  const head = `${standard && `${standard}\n`}import dspy${models.length ? '\nimport pydantic' : ''}`;
  const signature = [
    `class ${name}(dspy.Signature):`,
    ...(instructions ? [docstring(instructions), ''] : []),
    ...fields,
  ];
  return `${[head, ...models, signature.join('\n')].join('\n\n\n')}\n`;
}

function describe({ help, type }: Field): string | undefined {
  const inner = type.kind === 'list' ? type.item : type;
  const rule =
    inner.kind === 'quote'
      ? `Copied exactly from ${inner.source}`
      : inner.kind === 'oneof' && `Chosen from ${inner.source}`;
  return [help?.replace(/\.$/, ''), rule].filter(Boolean).join('. ') || undefined;
}

function argumentsOf(named: Record<string, Json | undefined>): string {
  return Object.entries(named)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${pythonValue(value)}`))
    .join(', ');
}

/** Python reads a name in its compatibility form, so two that differ only there would be one. */
function identifier(text: string): string {
  return text.normalize('NFKC').replace(/[^\p{XID_Continue}]|[\u200c\u200d]/gu, '_');
}

/** Pydantic takes a name that starts with `_` or `model_` for its own. */
function attribute(name: string): string {
  const safe = identifier(name);
  return /^(?!model_)\p{XID_Start}/u.test(safe) ? safe : `field_${safe.replace(/^_+/, '')}`;
}

function pascalCase(name: string): string {
  const joined = identifier(name).replace(/(?:^|_)_*([a-z]?)/g, (_, letter: string) => letter.toUpperCase());
  return /^\p{XID_Start}/u.test(joined) ? joined : `Prompt${joined}`;
}

function claim(wanted: string, taken: Set<string>): string {
  let name = wanted;
  while (taken.has(name)) name += '_';
  taken.add(name);
  return name;
}

function pythonValue(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(pythonValue).join(', ')}]`;
  if (isObject(value))
    return `{${Object.entries(value)
      .map(([key, item]) => `${pythonValue(key)}: ${pythonValue(item)}`)
      .join(', ')}}`;
  // Each escape that JSON writes means the same in Python.
  return value === null ? 'None' : typeof value === 'boolean' ? (value ? 'True' : 'False') : JSON.stringify(value);
}

function docstring(text: string): string {
  const escaped = text
    .replace(/\\|"(?="|$)/g, '\\$&')
    .replace(
      /(?!\n)[\p{Cc}\p{Cs}\u2028\u2029]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  const indented = escaped.replace(/\n(?=[^\n])/g, '\n    ');
  return `    """${indented}${text.includes('\n') ? '\n    ' : ''}"""`;
}
