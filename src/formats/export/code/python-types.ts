// A prompt's types as Pydantic models.

import type { Program } from '../../../core/compiler/program.ts';
import type { Field, Type } from '../../../core/types/type.ts';
import { literal } from './literal.ts';
import { capitalised, freeName, signatureOf, wordsOf } from './signature.ts';

const words = (text: string): string[] => text.split(/\s+/);

export const keywords =
  words(`False None True and as assert async await break class continue def del elif else except finally
  for from global if import in is lambda nonlocal not or pass raise return try while with yield`);

/** The names that annotations are written with, which a field must not hide. */
const annotating = words('bool dict float int list str datetime pydantic typing');

/** All that `runner.py` imports, defines or takes from the builtins, but for its own names, which start with `_`. */
export const takenInModule = new Set([
  ...keywords,
  ...annotating,
  ...words(`annotations asyncio base64 contextlib json os pathlib shutil subprocess tempfile typing_extensions Inputs Output
  PromptError RunOptions Exception ValueError bytes inputs options isinstance next object self super tuple`),
]);

/** A model has these already. */
const ofModels =
  /^(?:self|Config|construct|copy|from_orm|json|parse_(?:file|obj|raw)|schema|schema_json|update_forward_refs|validate)$/;

const scalars = {
  string: 'str',
  quote: 'str',
  term: 'str',
  document: 'str',
  image: 'str',
  audio: 'str',
  date: 'datetime.date',
  int: 'int',
  number: 'float',
  bool: 'bool',
  any: 'typing.Any',
  null: 'None',
};

/** Python reads a name in its NFKC form, and Pydantic keeps one with a leading underscore private. */
function identifier(name: string, prefix: string): string {
  const plain = name
    .normalize('NFKC')
    .replace(/[^\p{L}\p{Nd}\p{Mn}\p{Mc}]+/gu, (run) => (/^_+$/.test(run) ? run : '_'));
  const trimmed = plain.replace(/^_+/, '');
  return /^\p{L}/u.test(trimmed) && !trimmed.startsWith('model_') ? trimmed : prefix + trimmed;
}

/** `reserved` are the module's functions. */
export function pythonTypes(program: Program, reserved: string[]): string {
  const { inputs, output, named, choiceOf } = signatureOf(program);
  const used = new Set([...takenInModule, ...reserved]);
  function claim(wanted: string): string {
    const name = freeName(identifier(wanted, 'Type_'), (free) => used.has(free));
    used.add(name);
    return name;
  }
  const names = new Map(named.map(([name]) => [name, claim(name)]));
  const models = new Map<Type, string>();
  const classes: { name: string; fields: (Field & { annotation: string })[] }[] = [];

  function declare(type: Type & { kind: 'object' }, name: string): string {
    models.set(type, name);
    const fields = type.fields.map((field) => {
      const options = optionsOf(field.type, name + wordsOf(field.name).map(capitalised).join(''));
      return { ...field, annotation: union(field.optional ? [...options, 'None'] : options) };
    });
    classes.push({ name, fields });
    return name;
  }

  /** An object with no name gets `place` for one. */
  function optionsOf(type: Type, place: string): string[] {
    switch (type.kind) {
      case 'named':
        return [names.get(type.name)!];
      case 'literal': {
        const { value } = type;
        if (typeof value === 'number' && !Number.isSafeInteger(value)) return ['float'];
        return [`typing.Literal[${typeof value === 'string' ? literal(value) : capitalised(String(value))}]`];
      }
      case 'oneof':
        return optionsOf(choiceOf(type.source), place);
      case 'union':
        return type.options.flatMap((option) => optionsOf(option, place));
      case 'list':
        return [`list[${union(optionsOf(type.item, `${place}Item`))}]`];
      case 'map':
        return [`dict[str, ${union(optionsOf(type.value, `${place}Value`))}]`];
      case 'object':
        return [models.get(type) ?? declare(type, claim(place))];
      default:
        return [scalars[type.kind]];
    }
  }

  const roots = [
    ...named.map(([name, type]) => [names.get(name)!, type] as const),
    ['Inputs', inputs],
    ['Output', output],
  ] as const;
  const pending = new Set(roots.flatMap(([name, type]) => (type.kind === 'object' ? [] : name)));
  const aliases = roots.flatMap(([name, type]) => {
    if (type.kind === 'object') return (declare(type, name), []);
    const value = union(optionsOf(type, name));
    const looksAhead = value.split(/[^\p{L}\p{N}\p{M}_]+/u).some((word) => pending.has(word));
    pending.delete(name);
    return looksAhead
      ? `${name} = typing_extensions.TypeAliasType(${literal(name)}, ${literal(value)})\n`
      : `${name}: typing.TypeAlias = ${value}\n`;
  });

  const typeNames = [...used].filter((name) => !takenInModule.has(name) && !reserved.includes(name));
  const unfit = new Set([...keywords, ...annotating, ...typeNames, 'Inputs', 'Output']);
  return [
    ...classes.map(({ name, fields }) => printClass(name, fields, unfit)),
    [aliases.join(''), classes.map(({ name }) => `${name}.model_rebuild()\n`).join('')].filter(Boolean).join('\n'),
  ].join('\n\n');
}

function union(options: string[]): string {
  const all = [...new Set(options)];
  const choices = all.flatMap((option) => /^typing\.Literal\[(.*)\]$/s.exec(option)?.[1] ?? []);
  const rest = all.filter((option) => !option.startsWith('typing.Literal['));
  return [...(choices.length ? [`typing.Literal[${choices.join(', ')}]`] : []), ...rest].join(' | ');
}

/** A field whose name Python cannot have gets another, and keeps its own in JSON. */
function printClass(name: string, fields: (Field & { annotation: string })[], unfit: ReadonlySet<string>): string {
  const siblings = new Set(fields.map((field) => field.name));
  const lines = fields.map(({ name: own, optional, help, annotation }) => {
    const isTaken = (free: string): boolean =>
      unfit.has(free) || ofModels.test(free) || (free !== own && siblings.has(free));
    const attribute = freeName(identifier(own, 'field_'), isTaken);
    siblings.add(attribute);
    const given = [
      ...(attribute === own ? [] : [`validation_alias=${literal(own)}`, `serialization_alias=${literal(own)}`]),
      ...(help ? [`description=${literal(help)}`] : []),
    ];
    const value = given.length
      ? `pydantic.Field(${[...(optional ? ['default=None'] : []), ...given].join(', ')})`
      : optional && 'None';
    return `    ${attribute}: ${annotation}${value ? ` = ${value}` : ''}\n`;
  });
  return `class ${name}(${name === 'Inputs' ? '_Inputs' : '_Model'}):\n${lines.join('') || '    pass\n'}`;
}
