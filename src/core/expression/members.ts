import { either, kindsOf } from '../types/kinds.ts';
import { alternatives, anyType, intType, nullType, type Field, type Type, type TypeTable } from '../types/type.ts';
import type { Builtin } from './builtin.ts';
import { methods } from './methods.ts';

const length: Field = { name: 'length', optional: false, type: intType, help: 'How many characters or items it has.' };

/** The fields that a value of this type is known to have, or may have. */
export function fieldsOf(type: Type, types: TypeTable): Field[] {
  const fields = alternatives(type, types).flatMap((option) => (option.kind === 'object' ? option.fields : []));
  const kinds = kindsOf(type, types);
  return kinds?.has('string') || kinds?.has('list') ? [...fields, length] : fields;
}

/** Nothing, if no value of this type has such a field. */
export function typeOfField(type: Type, name: string, types: TypeTable): Type | undefined {
  const kinds = kindsOf(type, types);
  if (!kinds) return anyType;
  const found: Type[] = name === length.name && (kinds.has('string') || kinds.has('list')) ? [length.type] : [];
  let nullable = kinds.has('null');
  for (const option of alternatives(type, types)) {
    const field = option.kind === 'object' ? option.fields.find((field) => field.name === name) : undefined;
    if (field) found.push(field.type);
    else if (option.kind === 'map') found.push(option.value);
    nullable ||= option.kind === 'map' || !!field?.optional;
  }
  if (!found.length) return undefined;
  return nullable ? either(...found, nullType) : either(...found);
}

/** The tables of methods that may apply to a value of this type. */
export function methodTables(type: Type, types: TypeTable): Record<string, Builtin>[] {
  const kinds = kindsOf(type, types);
  return kinds ? [...kinds].map((kind) => methods[kind]) : Object.values(methods);
}

export function methodsOf(type: Type, types: TypeTable): Record<string, Builtin> {
  return Object.assign({}, ...methodTables(type, types)) as Record<string, Builtin>;
}
