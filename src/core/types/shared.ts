import type { Type, TypeTable } from './type.ts';

const largestRepeated = 100;
const deepestSpelt = 60;

function partsOf(type: Type): Type[] {
  if (type.kind === 'union') return type.options;
  if (type.kind === 'object') return type.fields.map((field) => field.type);
  return type.kind === 'list' ? [type.item] : type.kind === 'map' ? [type.value] : [];
}

/** These types, and all that they lead to. */
export function typesWithin(roots: Type[], types: TypeTable): Type[] {
  const reached = new Set(roots);
  for (const type of reached) {
    for (const part of type.kind === 'named' ? [types[type.name]!] : partsOf(type)) reached.add(part);
  }
  return [...reached];
}

/**
 * The named types within `root` that must be written once and referred to: those that hold themselves, and those that
 * would make it huge or deep if they were spelt out at each use. All others can stand in place of their names.
 */
export function sharedNames(root: Type, types: TypeTable): Set<string> {
  const shared = new Set<string>();
  /** Undefined while a type is being measured. */
  const sizes = new Map<string, number | undefined>();

  function measure(type: Type, depth: number): number {
    if (type.kind !== 'named') return partsOf(type).reduce((size, part) => size + measure(part, depth + 1), 1);
    const { name } = type;
    if (sizes.has(name) ? (sizes.get(name) ?? Infinity) > largestRepeated : depth > deepestSpelt) shared.add(name);
    else if (!sizes.has(name)) define(name, depth + 1);
    return shared.has(name) ? 1 : sizes.get(name)!;
  }

  function define(name: string, depth: number): void {
    sizes.set(name, undefined);
    sizes.set(name, measure(types[name]!, depth));
  }

  measure(root, 0);
  for (const name of shared) if (!sizes.has(name)) define(name, 0);
  return shared;
}
