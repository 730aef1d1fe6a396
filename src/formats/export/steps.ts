// Ways over a checked program that several writers need.

import type { Body, Step } from '../../core/compiler/program.ts';
import type { Expression } from '../../core/syntax/ast.ts';
import { partsOf } from '../../core/syntax/parts.ts';

/** Every step of a body, at any depth. */
export function stepsWithin({ steps }: Body): Step[] {
  return steps.flatMap((step) => {
    const bodies = step.kind === 'if' ? step.arms.map(({ body }) => body) : 'body' in step ? [step.body] : [];
    return [step, ...bodies.flatMap(stepsWithin)];
  });
}

/** The names of the values that an expression reads. */
export function namesRead(node: Expression | undefined): string[] {
  if (!node) return [];
  if (node.kind === 'name') return [node.name];
  if (node.kind !== 'arrow') return partsOf(node).flatMap(namesRead);
  return namesRead(node.body).filter((name) => node.parameters.every(({ text }) => text !== name));
}
