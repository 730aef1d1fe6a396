// What is read of a value tells the shape that it must have.

import { anyType, listOf, type Type } from '../../../core/types/type.ts';
import type { Pipeline, Step } from './pipeline.ts';
import { literalOf, referencesIn, soleReference, withinOutput, type Reference } from './templates.ts';

/** The segments that are read of a value, each with what is read of it in turn. */
export type Reads = Map<string, Reads>;

/** The segment for each item of a fan-out. */
const eachItem = '*';
const deepest = 20;

export function isPosition(segment: string): boolean {
  return /^(first|last|\*|\d+)$/.test(segment);
}

export function at(reads: Reads, path: readonly string[]): Reads {
  return path.slice(0, deepest).reduce((node, key) => node.get(key) ?? node.set(key, new Map()).get(key)!, reads);
}

export function merge(into: Reads, from: Reads | undefined): Reads {
  for (const [key, inner] of from ?? []) merge(at(into, [key]), inner);
  return into;
}

export function ofItems(reads: Reads): Reads {
  return [...reads].reduce((all: Reads, [key, inner]) => (isPosition(key) ? merge(all, inner) : all), new Map());
}

export function impliedType(reads: Reads): Type {
  if (reads.size === 0) return anyType;
  if ([...reads.keys()].every(isPosition)) return listOf(impliedType(ofItems(reads)));
  return {
    kind: 'object',
    fields: Array.from(reads, ([name, inner]) => ({ name, type: impliedType(inner), optional: false })),
  };
}

/** The key that a task stores under, if it is written out. */
export function storedKey({ tool, inputs }: Step): string | undefined {
  return tool === 'store' ? literalOf(inputs.key) : undefined;
}

function pathOf(reference: Reference): string[] {
  const [first = '', ...rest] = reference;
  if (first === 'pipeline') return rest;
  return first === 'params' || first === 'session' ? reference : ['tasks', first, ...withinOutput(reference)];
}

/** Under `tasks`, `params`, `inputs` and `session`. `later` is what other pipelines read of the session. */
export function readsOf({ steps }: Pipeline, later?: Reads): Reads {
  const reads: Reads = new Map();
  merge(at(reads, ['session']), later);
  for (const { inputs, over } of steps.values()) {
    const list = soleReference(over);
    const item: Reads = list ? at(reads, [...pathOf(list), eachItem]) : new Map();
    for (const reference of referencesIn(inputs)) {
      if (reference[0] === 'item') at(item, reference.slice(1));
      else at(reads, pathOf(reference));
    }
  }
  for (const step of steps.values()) {
    const [key, source] = [storedKey(step), soleReference(step.inputs.value)];
    if (key === undefined || !source || source[0] === 'item' || source[0] === 'session') continue;
    const stored = at(reads, ['session', key]);
    merge(at(reads, pathOf(source)), step.inputs.append ? ofItems(stored) : stored);
  }
  return reads;
}
